package strclean.instrument;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Type;
import strclean.instrument.Names.Shadow;
import strclean.models.Model;
import strclean.models.Need;
import strclean.models.Term;

/** One call of a library function: its arguments as checks see them, and its model's terms as C. */
final class LibraryCall {
  final Expr.Call call;
  final Model model;

  private final Context c;
  private final Map<Integer, Shadows> pointers = new HashMap<>();
  private final Map<Integer, Num> integers = new HashMap<>();

  LibraryCall(Context context, Expr.Call call, Model model) {
    this.call = call;
    this.model = model;
    c = context;
  }

  /** Adds the call's checks and bookkeeping, and gives the buffer of its result. */
  Buffer check() {
    Formats formats = new Formats(c, this);
    LibraryBuffers bookkeeping = new LibraryBuffers(c, this);
    Set<Integer> needed = new HashSet<>(formats.arguments());
    needed.addAll(bookkeeping.arguments());
    terms().filter(term -> !(term instanceof Term.Number)).map(this::indexOf).forEach(needed::add);
    List<Expr> arguments = call.arguments();
    Map<Expr, Integer> indexes = new IdentityHashMap<>();
    IntStream.range(0, arguments.size()).forEach(i -> indexes.put(arguments.get(i), i));
    c.expressions.operands(
        arguments,
        needed.stream().anyMatch(index -> index >= 0),
        argument -> {
          int index = Objects.requireNonNull(indexes.get(argument));
          evaluate(index, needed.contains(index), formats.readsText(index));
        });
    ModelChecks checks = new ModelChecks(c, this);
    int sites = c.unit.sites.all().size();
    model.needs().forEach(need -> checks.check(need, formats));
    if (c.unit.sites.all().size() > sites) {
      checks.update();
    }
    return bookkeeping.add();
  }

  private void evaluate(int index, boolean needed, boolean text) {
    Expr argument = argument(index);
    if (needed && argument.type() instanceof Type.Int) {
      integers.put(index, c.temporaries.integer(argument));
    } else if (needed && Syntax.isDataPointer(argument.type()) && !isStandardStream(argument)) {
      pointers.put(index, shadows(argument, text || readsText(index)));
    } else {
      c.expressions.value(argument);
    }
  }

  /** {@code stdin} and its kin are the C library's to keep valid. */
  private boolean isStandardStream(Expr argument) {
    return Syntax.uncast(argument) instanceof Expr.Name name
        && Set.of("stdin", "stdout", "stderr").contains(name.symbol().name())
        && c.unit.source.inSystemHeader(name.symbol().span());
  }

  private Shadows shadows(Expr argument, boolean text) {
    Expr expr = Syntax.uncast(argument);
    Expr.Literal literal = Syntax.literal(expr);
    Supplier<String> none = () -> "STRCLEAN_NO_REPORT";
    if (literal != null && (literal.type().element().size() == 1) != model.name().contains("wcs")) {
      Shadows.Source whole = new Shadows.Whole(literal.type().size(), literal, false);
      return new Shadows(
          c.edits.plain(expr.span()), c.shown(expr), whole, c.names::unknownBuffer, none);
    } else if (Constants.isZero(expr)) {
      return new Shadows(
          "0", "a null pointer", new Shadows.Whole(0, null, true), c.names::unknownBuffer, none);
    } else if (!text
        && expr instanceof Expr.AddressOf address
        && address.operand() instanceof Expr.Name name
        && name.type().size() > 0
        && Syntax.isSized(name.type())) {
      Shadows.Source whole =
          new Shadows.Whole(name.type().size(), null, !name.symbol().qualifiers().isConst());
      return new Shadows(
          c.edits.plain(expr.span()),
          c.shown(name),
          whole,
          () -> c.variables.buffer(name.symbol()),
          none);
    }
    return c.pointers.named(argument);
  }

  private boolean readsText(int index) {
    Set<Need.Kind> kinds =
        Set.of(Need.Kind.STRING, Need.Kind.WIDE_STRING, Need.Kind.PRINTS, Need.Kind.SCANS);
    return model.needs().stream()
            .anyMatch(
                need -> kinds.contains(need.kind()) && indexOf(need.arguments().get(0)) == index)
        || terms().anyMatch(term -> term instanceof Term.ShadowOf && indexOf(term) == index);
  }

  /** Every term of every need, and all their parts. */
  Stream<Term> terms() {
    return model.needs().stream()
        .flatMap(need -> Stream.concat(need.arguments().stream(), Stream.ofNullable(need.guard())))
        .flatMap(LibraryCall::parts);
  }

  private static Stream<Term> parts(Term term) {
    List<Term> inner =
        term instanceof Term.Binary binary
            ? List.of(binary.left(), binary.right())
            : term instanceof Term.Apply apply ? apply.arguments() : List.of();
    return Stream.concat(Stream.of(term), inner.stream().flatMap(LibraryCall::parts));
  }

  /** The parameter that the term names or is a shadow of; -1 for any other term. */
  int indexOf(Term term) {
    if (term instanceof Term.ShadowOf shadow) {
      return model.parameters().indexOf(shadow.pointer());
    }
    return term instanceof Term.Name name ? model.parameters().indexOf(name.name()) : -1;
  }

  Expr argument(int index) {
    return call.arguments().get(index);
  }

  boolean isNull(int index) {
    return Constants.isZero(argument(index));
  }

  Optional<Shadows> pointer(int index) {
    return Optional.ofNullable(pointers.get(index));
  }

  Shadows shadowsOf(int index) {
    return Objects.requireNonNull(pointers.get(index));
  }

  /** An argument as text that may be repeated. */
  String code(int index) {
    return c.temporaries.repeatable(argument(index));
  }

  Num number(int index) {
    Num integer = integers.get(index);
    if (integer != null) {
      return integer;
    }
    Shadows pointer = pointers.get(index);
    if (isNull(index) || pointer == null || pointer.isObject()) {
      return isNull(index) ? Num.ZERO : Num.ONE;
    }
    return Num.named(pointer.code());
  }

  Num number(Term term) {
    return number(term, null);
  }

  /** With a limit, a length need be right only up to it, so no more of the string is scanned. */
  private Num number(Term term, @Nullable Num limit) {
    if (term instanceof Term.Number number) {
      return Num.of(number.value());
    } else if (term instanceof Term.ShadowOf of) {
      Shadows pointer = shadowsOf(indexOf(of));
      return of.shadow() == Term.Shadow.LEN
          ? length(pointer, limit)
          : pointer.get(Shadow.valueOf(of.shadow().name()));
    } else if (term instanceof Term.Binary binary) {
      Num inner = binary.operator().equals("+") ? limit : null;
      return binary(binary.operator(), number(binary.left(), inner), number(binary.right(), inner));
    } else if (term instanceof Term.Apply apply) {
      return apply(apply);
    }
    return indexOf(term) < 0 ? Num.of(c.unit.target.wcharType().size()) : number(indexOf(term));
  }

  static Num length(Shadows pointer, @Nullable Num limit) {
    return limit == null || pointer.stem() == null
        ? pointer.get(Shadow.LEN)
        : Num.named(pointer.get(Shadow.LEN_UP_TO) + "(" + limit + ")");
  }

  private Num binary(String operator, Num left, Num right) {
    return switch (operator) {
      case "+" -> left.plus(right);
      case "-" -> left.minus(right);
      case "*" -> product(left, right);
      case "/" -> left.over(right);
      case "&&" -> left.and(right);
      case "||" -> left.or(right);
      default -> left.compare(operator, right);
    };
  }

  private Num product(Num left, Num right) {
    if (left.is(1) || right.is(1)) {
      return left.is(1) ? right : left;
    }
    boolean small =
        Stream.of(left, right)
            .allMatch(
                each ->
                    !each.unsigned()
                        && (each.constant() == null || each.constant() <= Integer.MAX_VALUE));
    return small
        ? left.times(right)
        : new Num(c.names.call("TIMES", left, right), Num.Level.OPERAND, true, null);
  }

  private Num apply(Term.Apply apply) {
    List<Term> arguments = apply.arguments();
    if (apply.function().equals("printed")) {
      return new Formats(c, this).printed();
    } else if (apply.function().equals("line")) {
      Num room = shadowsOf(indexOf(arguments.get(0))).alloc();
      return Num.named(
          c.names.call("SCANNED_FROM", 0, "\"%[^\\n]\"", 0, c.names.unbounded(), room));
    } else if (apply.function().equals("upto")) {
      Shadows p = shadowsOf(indexOf(arguments.get(0)));
      return Num.named(
          c.names.call(
              "UP_TO", p.code(), p.alloc(), number(arguments.get(1)), number(arguments.get(2))));
    }
    boolean firstIsLimit = parts(arguments.get(0)).noneMatch(Term.ShadowOf.class::isInstance);
    Num limit = number(arguments.get(firstIsLimit ? 0 : 1));
    return least(limit, number(arguments.get(firstIsLimit ? 1 : 0), limit));
  }

  /** The lesser of two sizes, neither of them negative. */
  Num least(Num first, Num second) {
    if (first.constant() != null && second.constant() != null) {
      return first.constant() < second.constant() ? first : second;
    }
    boolean unsigned = first.unsigned() || second.unsigned();
    Num least =
        new Num(
            c.names.call("LEAST", first.like(second), second.like(first)),
            Num.Level.OPERAND,
            unsigned,
            null);
    return first.unsigned() && second.unsigned() ? least : least.signed();
  }
}
