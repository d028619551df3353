package strclean.instrument;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Span;
import strclean.c.Type;
import strclean.check.CheckKind;
import strclean.instrument.Names.Shadow;
import strclean.models.Need;
import strclean.models.PrintFormat;
import strclean.models.PrintFormat.Passing;
import strclean.models.ScanFormat;
import strclean.models.Term;

/** The checks of the arguments that follow a format of {@code printf} or {@code scanf}. */
final class Formats {
  private final Context c;
  private final LibraryCall call;
  private final Span at;
  private final @Nullable Need need;

  /** The index of the format; -1 if the function has none. */
  private final int format;

  private final boolean takesList;
  private final Optional<PrintFormat> prints;
  private final Optional<ScanFormat> scans;

  Formats(Context context, LibraryCall call) {
    this.call = call;
    c = context;
    at = call.call.span();
    need =
        call.model.needs().stream()
            .filter(each -> each.kind() == Need.Kind.PRINTS || each.kind() == Need.Kind.SCANS)
            .findFirst()
            .orElse(null);
    format = need == null ? -1 : call.indexOf(need.arguments().get(0));
    takesList = !call.model.variadic();
    Optional<List<Integer>> units =
        Optional.ofNullable(format < 0 || takesList ? null : Syntax.literal(call.argument(format)))
            .map(Expr.Literal::units);
    prints = isScan() ? Optional.empty() : units.flatMap(PrintFormat::parse).filter(this::isSure);
    scans = isScan() ? units.flatMap(ScanFormat::parse) : Optional.empty();
  }

  private boolean isScan() {
    return need != null && need.kind() == Need.Kind.SCANS;
  }

  /** Whether it is plain from the call which pointers the format follows. */
  private boolean isSure(PrintFormat parsed) {
    return parsed.conversions().stream().noneMatch(Formats::followsPointer)
        || parsed.argumentCount() > rest().count()
        || parsed.findsArguments(
            c.unit.target.pointerSize(),
            (index, expected) -> passing(call.argument(format + 1 + index).type()) == expected);
  }

  private static boolean followsPointer(PrintFormat.Conversion conversion) {
    return conversion.letter() == 's' || conversion.letter() == 'n';
  }

  private Passing passing(Type type) {
    if (type instanceof Type.Opaque number) {
      return switch (number.spelling()) {
        case "float", "double" -> Passing.DOUBLE;
        case "long double" -> Passing.LONG_DOUBLE;
        default -> Passing.OTHER;
      };
    }
    return type instanceof Type.Int || type instanceof Type.Pointer
        ? Passing.ofInteger(type.size(), c.unit.target.pointerSize())
        : Passing.OTHER;
  }

  private IntStream rest() {
    return IntStream.range(format + 1, format < 0 ? 0 : call.call.arguments().size());
  }

  /** The arguments after the format that checks speak of. */
  Set<Integer> arguments() {
    Set<Integer> needed = new HashSet<>();
    if (prints.isEmpty()) {
      rest()
          .filter(i -> !takesList && Syntax.isDataPointer(call.argument(i).type()))
          .forEach(needed::add);
      return needed;
    }
    for (PrintFormat.Conversion each : prints.get().conversions()) {
      if (followsPointer(each)) {
        needed.add(format + 1 + each.argument());
        if (each.precision() != null && each.precision().isArgument()) {
          needed.add(format + 1 + each.precision().value());
        }
      }
    }
    return needed;
  }

  boolean readsText(int index) {
    return format >= 0 && index > format && !isScan();
  }

  boolean readsWideText(int index) {
    return prints.stream()
        .flatMap(known -> known.conversions().stream())
        .anyMatch(
            each ->
                each.letter() == 's'
                    && each.length().equals("l")
                    && format + 1 + each.argument() == index);
  }

  /** How many bytes the call prints. */
  Num printed() {
    return Num.named(withArguments("PRINTED"));
  }

  private String withArguments(String macro, Object... first) {
    List<Object> all = new ArrayList<>(List.of(first));
    all.add(call.code(format));
    rest().forEach(i -> all.add(takesList ? c.edits.plain(call.argument(i).span()) : call.code(i)));
    return c.names.call(takesList ? "V" + macro : macro, all.toArray());
  }

  void check(ModelChecks checks) {
    if (prints.isPresent()) {
      prints.get().conversions().forEach(each -> printed(each, checks));
      prints.get().conversions().forEach(each -> apart(each, checks));
    } else if (scans.isPresent()) {
      for (int i = 0; i < scans.get().conversions().size(); i++) {
        scanned(scans.get().conversions().get(i), i, checks);
      }
    } else if (isScan()) {
      c.steps.add(
          c.checks.unknown(at, "the format of " + call.model.name() + " is not a plain literal"));
      rest()
          .filter(i -> call.isBuiltIn() && call.pointer(i).isPresent())
          .forEach(this::scannedSomehow);
    } else {
      unknownFormat();
    }
  }

  /** Whether the conversion has a pointer to work on; if not, the call is always unclean. */
  private boolean hasPointer(int index, char letter, ModelChecks checks) {
    if (call.pointer(index).isEmpty()) {
      String message = "the format of " + call.model.name() + " has no pointer for its %" + letter;
      c.checks.add(CheckKind.CAPACITY, at, Num.ZERO, null, message);
      return false;
    }
    checks.valid(index, Num.ONE);
    return true;
  }

  private void printed(PrintFormat.Conversion conversion, ModelChecks checks) {
    int index = format + 1 + conversion.argument();
    char letter = conversion.letter();
    if (!followsPointer(conversion) || !hasPointer(index, letter, checks)) {
      return;
    }
    Shadows p = call.shadowsOf(index);
    if (letter == 'n') {
      checks.writable(p, Num.ONE);
      checks.room(p, Num.of(integerSize(conversion.length())), Num.ONE, "writes {0} bytes into ");
    } else {
      boolean wide = conversion.length().equals("l");
      Num most = precision(conversion);
      checks.string(
          p,
          wide,
          wide && most != null ? most.times(Num.of(c.unit.target.wcharType().size())) : most,
          Num.ONE);
    }
  }

  /** A negative precision is none, as is a huge one. */
  private @Nullable Num precision(PrintFormat.Conversion conversion) {
    PrintFormat.Amount amount = conversion.precision();
    if (amount == null || !amount.isArgument()) {
      return amount == null ? null : Num.of(amount.value());
    }
    Num given = call.number(format + 1 + amount.value());
    return given.constant() != null && given.constant() < 0 ? null : given.cast("unsigned long");
  }

  private void apart(PrintFormat.Conversion conversion, ModelChecks checks) {
    Optional<Shadows> text = call.pointer(format + 1 + conversion.argument());
    Optional<Need> write = write();
    if (conversion.letter() != 's' || text.isEmpty() || write.isEmpty()) {
      return;
    }
    Num most = precision(conversion);
    Num whole = LibraryCall.length(text.get(), most).plus(Num.ONE);
    Shadows target = call.shadowsOf(call.indexOf(write.get().arguments().get(0)));
    Num written = call.number(write.get().arguments().get(1));
    checks.disjoint(
        target, written, text.get(), most == null ? whole : call.least(most, whole), Num.ONE);
  }

  /** The need that says how much of the output is written, if it goes to a buffer. */
  private Optional<Need> write() {
    return call.model.needs().stream()
        .filter(each -> each.kind() == Need.Kind.WRITABLE)
        .filter(each -> need != null && need.arguments().contains(each.arguments().get(0)))
        .reduce((first, last) -> last);
  }

  private void unknownFormat() {
    String name = call.model.name();
    rest()
        .filter(i -> i < Calls.SLOTS && call.pointer(i).filter(p -> p.stem() != null).isPresent())
        .forEach(
            i ->
                c.steps.add(
                    c.names.call(
                        "PASS", 0, i, call.shadowsOf(i).code(), call.shadowsOf(i).buffer().get())));
    String message =
        "a string that " + name + " prints is missing, null, freed or has no terminator";
    String holds = takesList ? withArguments("PRINTS") : withArguments("PRINTS", rest().count());
    c.checks.add(CheckKind.TERMINATOR, at, Num.named(holds), null, message);
    Optional<Shadows> target =
        write().flatMap(write -> call.pointer(call.indexOf(write.arguments().get(0))));
    if (target.isPresent() && target.get().stem() != null) {
      String overlap =
          name + " writes to " + target.get().shown() + " while it prints a string that is there";
      c.checks.add(
          CheckKind.OVERLAP,
          at,
          Num.named(withArguments("APART", target.get().code())),
          null,
          overlap);
    }
  }

  /** The runtime finds out what an unknown format stores through the argument. */
  private void scannedSomehow(int index) {
    Shadows p = call.shadowsOf(index);
    boolean fromText = Objects.requireNonNull(need).arguments().size() > 1;
    String source = format == 0 ? "0, 0" : fromText ? "0, " + call.code(0) : call.code(0) + ", 0";
    String holds =
        c.names.call("SCAN_FITS", source, call.code(format), index - format - 1, p.alloc());
    String message = call.model.name() + " writes beyond " + p.shown() + ", which has room for {0}";
    c.checks.add(CheckKind.CAPACITY, at, Num.named(holds), p, message, p.alloc());
  }

  private void scanned(ScanFormat.Conversion conversion, int number, ModelChecks checks) {
    int index = format + 1 + number;
    if (!hasPointer(index, conversion.letter(), checks)) {
      return;
    }
    Shadows p = call.shadowsOf(index);
    checks.writable(p, Num.ONE);
    Num amount = Num.of(storedSize(conversion));
    if (conversion.storesString()) {
      Num characters = stringRead(conversion, number, p).plus(Num.ONE);
      amount = characters.times(Num.of(unitSize(conversion)));
    }
    checks.room(p, amount, Num.ONE, "writes {0} bytes into ");
  }

  /** How long a string the conversion stores, which the runtime finds by a dry run. */
  private Num stringRead(ScanFormat.Conversion conversion, int number, Shadows target) {
    List<Term> terms = Objects.requireNonNull(need).arguments();
    Num most = conversion.width() > 0 ? Num.of(conversion.width()) : Num.named(c.names.unbounded());
    Num room = target.alloc().over(Num.of(unitSize(conversion)));
    if (terms.size() > 1) {
      Shadows input = call.shadowsOf(call.indexOf(terms.get(1)));
      Num length = input.get(Shadow.LEN);
      Num bound =
          conversion.width() > 0 ? call.least(most, LibraryCall.length(input, most)) : length;
      return Num.named(
          c.names.call("SCANNED", input.code(), call.code(format), number, bound, room));
    }
    if (!call.isBuiltIn()) {
      return Num.named(c.names.call("AT_MOST", most)); // Only the callee knows its input.
    }
    String stream = format == 0 ? "0" : call.code(0);
    return Num.named(c.names.call("SCANNED_FROM", stream, call.code(format), number, most, room));
  }

  private long unitSize(ScanFormat.Conversion conversion) {
    return conversion.length().equals("l") ? c.unit.target.wcharType().size() : 1;
  }

  private long storedSize(ScanFormat.Conversion conversion) {
    char letter = conversion.letter();
    if (conversion.allocates() || letter == 'p') {
      return c.unit.target.pointerSize();
    } else if (letter == 'c') {
      return Math.max(conversion.width(), 1) * unitSize(conversion);
    } else if ("eEfFgGaA".indexOf(letter) >= 0) {
      return switch (conversion.length()) {
        case "" -> Float.BYTES;
        case "l" -> Double.BYTES;
        default -> Double.BYTES + c.unit.target.pointerSize();
      };
    }
    return integerSize(conversion.length());
  }

  private long integerSize(String length) {
    Type.Int sized = length.isEmpty() ? c.unit.target.intType() : c.unit.target.longType();
    return switch (length) {
      case "hh" -> 1;
      case "h" -> Short.BYTES;
      case "ll", "j", "q", "L" -> Long.BYTES;
      default -> sized.size();
    };
  }
}
