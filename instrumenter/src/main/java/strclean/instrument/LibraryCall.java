package strclean.instrument;

import java.util.ArrayList;
import java.util.HashMap;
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
import strclean.c.Struct;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.instrument.Names.Shadow;
import strclean.models.Model;
import strclean.models.Need;
import strclean.models.Term;

/** One call of a library function: its arguments as checks see them, and its model's terms as C. */
final class LibraryCall {
  final Expr.Call call;
  final Model model;

  /** Members count as arguments from here on, far beyond any real one. */
  private static final int FIRST_MEMBER = 1 << 24;

  private final Context c;
  private final Formats formats;
  private final List<Term.Member> members = new ArrayList<>();
  private final Map<Integer, Shadows> pointers = new HashMap<>();
  private final Map<Integer, Num> integers = new HashMap<>();

  LibraryCall(Context context, Expr.Call call, Model model) {
    this.call = call;
    this.model = model;
    c = context;
    formats = new Formats(c, this);
  }

  /** Adds the call's checks and bookkeeping, and gives the buffer of its result. */
  Buffer check() {
    LibraryBuffers bookkeeping = new LibraryBuffers(c, this);
    evaluateAll(bookkeeping.arguments());
    int sites = c.unit.sites.all().size();
    ModelChecks checks = checkNeeds();
    Requirement.check(c, this);
    if (c.unit.sites.all().size() > sites) {
      checks.update();
    }
    return bookkeeping.add();
  }

  /** Evaluates the arguments and checks the needs, for a call that takes no bookkeeping. */
  void checkAll() {
    evaluateAll(Set.of());
    checkNeeds();
    Requirement.check(c, this);
  }

  private void evaluateAll(Set<Integer> alsoNeeded) {
    List<Expr> arguments = call.arguments();
    Map<Expr, Integer> indexes = new IdentityHashMap<>();
    IntStream.range(0, arguments.size()).forEach(i -> indexes.put(arguments.get(i), i));
    c.expressions.operands(
        arguments,
        !alsoNeeded.isEmpty() || IntStream.range(0, arguments.size()).anyMatch(this::speaksOf),
        argument -> {
          int index = Objects.requireNonNull(indexes.get(argument));
          evaluate(index, speaksOf(index) || alsoNeeded.contains(index));
        });
  }

  /** Whether a need speaks of the argument. */
  boolean speaksOf(int index) {
    return formats.arguments().contains(index) || terms().anyMatch(term -> indexOf(term) == index);
  }

  /** Checks the needs, once the arguments that they speak of are evaluated. */
  ModelChecks checkNeeds() {
    ModelChecks checks = new ModelChecks(c, this);
    for (Need need : model.needs()) {
      need.terms().flatMap(Term::parts).forEach(this::load);
      checks.check(need, formats);
    }
    return checks;
  }

  /** Reads a member, which from then on counts as one more argument. */
  private void load(Term term) {
    if (!(term instanceof Term.Member member) || members.contains(member)) {
      return;
    }
    members.add(member);
    int owner = model.parameters().indexOf(member.pointer());
    Expr argument = argument(owner);
    Struct.Member found = member.in(argument.type()).orElseThrow();
    String code = shadowsOf(owner).code();
    String type = found.type() instanceof Type.Int integer ? integer.spelling() : "void *";
    String slot =
        member.in(Trees.uncast(argument).type()).equals(Optional.of(found)) && !isNull(owner)
            ? "(" + code + ")->" + found.name()
            : "(*(" + type + " *)((char *)" + code + " + " + found.offset() + "))";
    String shown =
        c.shown(argument).startsWith("&")
            ? c.shown(argument).substring(1) + "." + found.name()
            : c.shown(argument) + "->" + found.name();
    if (found.type() instanceof Type.Int integer) {
      boolean unsigned = !integer.signed() && integer.size() == c.unit.target.longType().size();
      integers.put(indexOf(member), new Num(slot, Num.Level.OPERAND, unsigned, null));
    } else {
      pointers.put(
          indexOf(member),
          c.pointers.copied(
              found.name() + "_value",
              shown,
              slot,
              new Buffer.Early(() -> c.names.call("BUFFER_AT", slot))));
    }
  }

  void evaluate(int index, boolean needed) {
    boolean text = formats.readsText(index);
    Expr argument = argument(index);
    if (needed && argument.type() instanceof Type.Int) {
      integers.put(index, c.temporaries.integer(argument));
    } else if (needed && Syntax.isDataPointer(argument.type()) && !isStandardStream(argument)) {
      pointers.put(index, shadows(index, text || readsText(index)));
    } else {
      c.expressions.value(argument);
    }
  }

  /** {@code stdin} and its kin are the C library's to keep valid, unless the file sets them. */
  private boolean isStandardStream(Expr argument) {
    return Trees.uncast(argument) instanceof Expr.Name name
        && Set.of("stdin", "stdout", "stderr").contains(name.symbol().name())
        && !c.unit.mayChange(name.symbol())
        && c.unit.source.inSystemHeader(name.symbol().span());
  }

  private Shadows shadows(int index, boolean text) {
    Expr argument = argument(index);
    Expr expr = Trees.uncast(argument);
    Expr.Literal literal = Syntax.literal(expr);
    Supplier<String> none = () -> "STRCLEAN_NO_REPORT";
    if (literal != null && literal.type().element().size() == characterSize(index)) {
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

  /** A literal has a terminator by construction only for a reader of its own characters. */
  private long characterSize(int index) {
    boolean wide =
        formats.readsWideText(index)
            || model.needs().stream()
                .anyMatch(
                    need ->
                        need.kind() == Need.Kind.WIDE_STRING
                            && indexOf(need.arguments().get(0)) == index)
            || terms()
                .anyMatch(
                    term ->
                        term instanceof Term.ShadowOf of
                            && of.shadow() == Term.Shadow.WIDE_LEN
                            && indexOf(term) == index);
    return wide ? c.unit.target.wcharType().size() : 1;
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
    return model.needs().stream().flatMap(Need::terms).flatMap(Term::parts);
  }

  /** The parameter that the term names or is a shadow of; -1 for any other term. */
  int indexOf(Term term) {
    if (term instanceof Term.ShadowOf shadow) {
      return model.parameters().indexOf(shadow.pointer());
    } else if (term instanceof Term.Member) {
      return FIRST_MEMBER + members.indexOf(term);
    }
    return term instanceof Term.Name name ? model.parameters().indexOf(name.name()) : -1;
  }

  /** The type of an argument or a member that is a pointer. */
  Type.Pointer pointerType(int index) {
    if (index < FIRST_MEMBER) {
      return (Type.Pointer) argument(index).type();
    }
    Term.Member member = members.get(index - FIRST_MEMBER);
    Type owner = argument(model.parameters().indexOf(member.pointer())).type();
    return (Type.Pointer) member.in(owner).orElseThrow().type();
  }

  /** Whether the model is one of strclean's own, whose terms are known not to overflow. */
  boolean isBuiltIn() {
    return c.unit.library.findBuiltIn(model.name()).equals(Optional.of(model));
  }

  Expr argument(int index) {
    return call.arguments().get(index);
  }

  boolean isNull(int index) {
    return index < FIRST_MEMBER && Constants.isZero(argument(index));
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
    if (term instanceof Term.Literal number) {
      return Num.of(number.value());
    } else if (term instanceof Term.ShadowOf of) {
      Shadows pointer = shadowsOf(indexOf(of));
      return of.shadow() == Term.Shadow.LEN
          ? length(pointer, limit)
          : pointer.get(Shadow.valueOf(of.shadow().name()));
    } else if (term instanceof Term.Binary binary) {
      Num inner = binary.operator().equals("+") ? limit : null;
      Num left = number(binary.left(), inner);
      Num right = number(binary.right(), inner);
      boolean mayWrap =
          !isBuiltIn()
              && binary.operator().matches("[-+<>]=?|[=!]=")
              && !isPlainTest(binary, left, right);
      return mayWrap
          ? binary(c, binary.operator(), whole(c, left), whole(c, right))
          : binary(c, binary.operator(), left, right);
    } else if (term instanceof Term.Apply apply) {
      return apply(apply);
    }
    if (indexOf(term) >= 0) {
      return number(indexOf(term));
    }
    boolean wide = term.equals(new Term.Name("WCHAR"));
    return Num.of(wide ? c.unit.target.wcharType().size() : c.unit.target.pointerSize());
  }

  static Num length(Shadows pointer, @Nullable Num limit) {
    return limit == null || pointer.stem() == null
        ? pointer.get(Shadow.LEN)
        : Num.named(pointer.get(Shadow.LEN_UP_TO) + "(" + limit + ")");
  }

  /** A comparison that C's conversions cannot change. */
  private static boolean isPlainTest(Term.Binary test, Num left, Num right) {
    return !test.operator().matches("[-+]")
        && ((left.unsigned() && right.unsigned())
            || (right.constant() != null && right.constant() >= 0));
  }

  /** As a {@code long} that can be added to. A value too large for that stays beyond any size. */
  static Num whole(Context c, Num value) {
    if (!value.unsigned()) {
      return value.cast("long");
    }
    return new Num(
            c.names.call("LEAST", value, "(unsigned long)" + c.names.unbounded()),
            Num.Level.OPERAND,
            true,
            null)
        .signed();
  }

  static Num binary(Context c, String operator, Num left, Num right) {
    return switch (operator) {
      case "+" -> left.plus(right);
      case "-" -> left.minus(right);
      case "*" -> product(c, left, right);
      case "/" -> left.over(right);
      case "&&" -> left.and(right);
      case "||" -> left.or(right);
      default -> left.compare(operator, right);
    };
  }

  private static Num product(Context c, Num left, Num right) {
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
      return formats.printed();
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
    boolean firstIsLimit = arguments.get(0).parts().noneMatch(Term.ShadowOf.class::isInstance);
    if (!isBuiltIn()) {
      return least(whole(c, number(arguments.get(0))), whole(c, number(arguments.get(1))));
    }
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
