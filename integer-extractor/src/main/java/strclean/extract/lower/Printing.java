package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.extract.steps.Address;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.models.PrintFormat;

/** What a call of the {@code printf} family reads and prints under one format. */
final class Printing {
  private static final String UNKNOWN = "a format that is not known";

  /** Enough for any {@code long double} before the point, with its sign and groups. */
  private static final int WIDEST_NUMBER = 8000;

  private final Frame frame;
  private final Code code;
  private final Values values;
  private final @Nullable PrintFormat format;
  private final boolean isTranslated;
  private final List<Value> arguments;

  private Printing(
      Frame frame, @Nullable PrintFormat format, boolean isTranslated, List<Value> arguments) {
    this.isTranslated = isTranslated;
    this.frame = frame;
    this.code = frame.code;
    this.values = frame.values;
    this.format = format;
    this.arguments = arguments;
  }

  static Printing of(Frame frame, Knowns.@Nullable Known format, List<Value> arguments) {
    Knowns.Known known = format;
    boolean isTranslated = known instanceof Knowns.Translation;
    if (known instanceof Knowns.Translation translation) {
      frame.lowering.assumptions.add("a translated format has the conversions of its original");
      known = translation.original();
    }
    int word = frame.lowering.target.pointerSize();
    PrintFormat parsed =
        known instanceof Knowns.Text text
            ? PrintFormat.parse(text.units())
                .filter(found -> found.argumentCount() <= arguments.size())
                .filter(
                    found ->
                        found.findsArguments(
                            word, (index, way) -> mayTravel(arguments.get(index), way, word)))
                .orElse(null)
            : null;
    return new Printing(frame, parsed, isTranslated, arguments);
  }

  private static boolean mayTravel(Value value, PrintFormat.Passing way, int word) {
    if (value instanceof Value.Int integer) {
      return way == PrintFormat.Passing.ofInteger(integer.expr().type().bits() / 8, word);
    }
    return switch (way) {
      case WORD -> value instanceof Value.Ptr;
      case DOUBLE, LONG_DOUBLE -> value instanceof Value.None;
      default -> false;
    };
  }

  /** Whether each string is there and ends, and nothing is stored. */
  IntExpr suits() {
    return allStrings(
        (conversion, string) -> {
          IntExpr room = values.ask(Step.Question.ALLOC, string);
          IntExpr limit = amount(conversion.precision());
          return Exprs.and(
              Exprs.lt(Exprs.FALSE, values.ask(Step.Question.BUFFER, string)),
              Exprs.or(
                  Exprs.lt(values.ask(Step.Question.LEN, string), room),
                  Exprs.between(number(0), limit, room)));
        });
  }

  /** Whether no string is in the buffer that the address is in. */
  IntExpr isApartFrom(Address target) {
    return allStrings(
        (conversion, string) -> Exprs.not(values.compare(Step.Relation.OVERLAPS, target, string)));
  }

  private IntExpr allStrings(BiFunction<PrintFormat.Conversion, Address, IntExpr> test) {
    if (format == null) {
      return Code.maybe(UNKNOWN);
    }
    IntExpr all = Exprs.TRUE;
    for (PrintFormat.Conversion conversion : format.conversions()) {
      boolean string = conversion.letter() == 's';
      if (conversion.letter() == 'n' || (string && !conversion.length().isEmpty())) {
        return Code.maybe("%n or %ls in a format that is passed on");
      }
      if (string) {
        all = Exprs.and(all, test.apply(conversion, values.address(argument(conversion))));
      }
    }
    return all;
  }

  /** The effect of {@code %n}. An unknown format is assumed to have none. */
  void storeCounts() {
    for (PrintFormat.Conversion conversion :
        format == null ? List.<PrintFormat.Conversion>of() : format.conversions()) {
      if (conversion.letter() == 'n') {
        values.overwrite(
            values.address(argument(conversion)), integerType(conversion, true).bits() / 8);
      }
    }
  }

  /** Writes that many of the bytes, and a terminator. */
  void write(Address to, IntExpr length) {
    // The text of a pointer can be read back as one.
    Stream.ofNullable(format)
        .flatMap(known -> known.conversions().stream())
        .filter(conversion -> conversion.letter() == 'p')
        .map(this::argument)
        .forEach(values::escape);
    // The check before the call counted the bytes on its own.
    code.assume(Exprs.lt(length, values.ask(Step.Question.ALLOC, to)));
    code.when(
        printsNoTerminator(),
        () -> code.add(new Step.Write(to, Exprs.plus(length, number(1)), Step.Content.TEXT, 1)),
        () -> {
          code.add(new Step.Write(to, length, Step.Content.INPUT, 1));
          code.add(new Step.Write(to.plus(length), number(1), Step.Content.ZEROS, 1));
        });
  }

  private IntExpr printsNoTerminator() {
    return format == null
        ? Exprs.FALSE
        : Exprs.and(
            format.conversions().stream()
                .filter(conversion -> conversion.letter() == 'c')
                .map(conversion -> values.integer(argument(conversion), new IntType(8, false)))
                .toArray(IntExpr[]::new));
  }

  IntExpr length() {
    IntExpr largest = number(frame.lowering.largest);
    if (format == null || isTranslated) {
      return code.any(isTranslated ? "the length of a translation" : UNKNOWN, number(0), largest);
    }
    IntExpr total = number(format.plainBytes());
    for (PrintFormat.Conversion conversion : format.conversions()) {
      IntExpr length = code.snapshot(unpadded(conversion));
      if (conversion.width() != null) {
        IntExpr width = amount(conversion.width());
        length = code.snapshot(Exprs.max(length, Exprs.max(width, Exprs.minus(number(0), width))));
      }
      total = Exprs.plus(total, length);
    }
    IntExpr length = code.snapshot(total);
    code.assume(Exprs.le(length, number(Integer.MAX_VALUE)));
    return length;
  }

  private IntExpr unpadded(PrintFormat.Conversion conversion) {
    IntExpr precision = amount(conversion.precision());
    IntExpr largest = number(frame.lowering.largest);
    boolean wide = conversion.length().equals("l");
    return switch (conversion.letter()) {
      case 'd', 'i', 'u', 'o', 'x', 'X' -> digits(conversion, precision);
      case 'c' -> wide ? code.any("a wide character", number(0), number(16)) : number(1);
      case 's' -> {
        IntExpr whole =
            wide
                ? code.any("a wide string", number(0), largest)
                : values.ask(Step.Question.LEN, values.address(argument(conversion)));
        yield Exprs.conditional(Exprs.lt(precision, number(0)), whole, Exprs.min(whole, precision));
      }
      case 'n' -> number(0);
      case 'p' -> {
        IntExpr digits = Exprs.max(precision, number(2L * frame.lowering.target.pointerSize()));
        boolean signed = conversion.flags().contains("+") || conversion.flags().contains(" ");
        yield code.any(null, number(1), Exprs.plus(digits, number(signed ? 3 : 2)));
      }
      case 'm' -> code.any("the length of an error's message", number(0), largest);
      default -> {
        long most = Character.toLowerCase(conversion.letter()) == 'f' ? WIDEST_NUMBER : 24;
        yield code.any(
            "the width of a floating number",
            number(1),
            Exprs.plus(number(most + 6), Exprs.max(precision, number(0))));
      }
    };
  }

  private IntExpr digits(PrintFormat.Conversion conversion, IntExpr precision) {
    char letter = conversion.letter();
    IntType type = integerType(conversion, letter == 'd' || letter == 'i');
    // The bits beyond an argument that is too narrow are whatever was there.
    boolean narrow =
        argument(conversion) instanceof Value.Int given && given.expr().type().bits() < type.bits();
    IntExpr value =
        code.snapshot(
            narrow ? new IntExpr.Any(type, null) : values.integer(argument(conversion), type));
    BigInteger base =
        BigInteger.valueOf(letter == 'o' ? 8 : letter == 'x' || letter == 'X' ? 16 : 10);
    List<BigInteger> limits = new ArrayList<>();
    for (BigInteger limit = base; limit.compareTo(type.max()) <= 0; limit = limit.multiply(base)) {
      limits.add(limit);
    }
    IntExpr count = number(limits.size() + 1L);
    for (int i = limits.size() - 1; i >= 0; i--) {
      BigInteger limit = limits.get(i);
      IntExpr above =
          type.signed() ? Exprs.lt(Exprs.constant(limit.negate(), type), value) : Exprs.TRUE;
      count =
          Exprs.conditional(
              Exprs.and(above, Exprs.lt(value, Exprs.constant(limit, type))),
              number(i + 1L),
              count);
    }
    IntExpr shown = code.snapshot(count);
    if (conversion.precision() != null) {
      IntExpr none = Exprs.and(Exprs.not(precision), Exprs.not(value));
      shown = code.snapshot(Exprs.conditional(none, number(0), Exprs.max(shown, precision)));
    }
    return Exprs.plus(shown, marks(conversion.flags(), type, value));
  }

  /** The bytes of a number besides its digits. */
  private IntExpr marks(String flags, IntType type, IntExpr value) {
    boolean alwaysSigned = flags.contains("+") || flags.contains(" ");
    IntExpr sign =
        !type.signed()
            ? number(0)
            : alwaysSigned ? number(1) : Exprs.cast(IntType.LONG, Exprs.lt(value, Exprs.FALSE));
    long most = (flags.contains("#") ? 2L : 0) + (flags.contains("'") ? 64 : 0);
    return most == 0 ? sign : Exprs.plus(sign, code.any(null, number(0), number(most)));
  }

  private IntType integerType(PrintFormat.Conversion conversion, boolean signed) {
    return new IntType(bitsOf(frame, conversion.length()), signed);
  }

  /** The width of the integer that a length modifier stands for. */
  static int bitsOf(Frame frame, String length) {
    var target = frame.lowering.target;
    return 8
        * (int)
            switch (length) {
              case "hh" -> 1;
              case "h" -> 2;
              case "" -> target.intType().size();
              case "l" -> target.longType().size();
              case "z", "t" -> target.sizeType().size();
              default -> 8;
            };
  }

  /** A width or precision as a {@code long}; negative where there is none. */
  private IntExpr amount(PrintFormat.@Nullable Amount amount) {
    if (amount == null || !amount.isArgument()) {
      return number(amount == null ? -1 : amount.value());
    }
    return Exprs.cast(IntType.LONG, values.integer(arguments.get(amount.value()), IntType.INT));
  }

  private Value argument(PrintFormat.Conversion conversion) {
    return arguments.get(conversion.argument());
  }
}
