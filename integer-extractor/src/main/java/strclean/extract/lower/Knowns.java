package strclean.extract.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Initializer;
import strclean.c.Symbol;
import strclean.extract.steps.Code;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** Follows literals and variadic arguments through variables and calls, to read formats by. */
final class Knowns {
  sealed interface Known {}

  record Text(List<Integer> units) implements Known {}

  /** A format in the user's language, which converts what the original does. */
  record Translation(Text original) implements Known {}

  /** One of several, as in {@code first ? "%s" : ", %s"}. */
  record Choice(List<Text> texts) implements Known {}

  /**
   * A {@code va_list}.
   *
   * @param areAhead whether the list is at the first of these values. Whatever gets the list may
   *     move it on, for the caller too.
   */
  record Arguments(List<Value> values, Variable areAhead) implements Known {}

  /** Which argument of each is the message. */
  private static final Map<String, Integer> TRANSLATORS =
      Map.of("gettext", 0, "dgettext", 1, "dcgettext", 1);

  private final Linker linker;
  private final @Nullable Survey survey;
  private final Map<Symbol, Known> known = new HashMap<>();
  private @Nullable List<Value> variadic;

  Knowns(Linker linker, @Nullable Survey survey) {
    this.linker = linker;
    this.survey = survey;
  }

  /** Notes what a variable is set to. That lasts only if nothing else sets or consumes it. */
  void set(Symbol symbol, @Nullable Known value) {
    if (value != null
        && survey != null
        && symbol.storage() == Symbol.Storage.AUTOMATIC
        && (value instanceof Arguments
            ? !survey.takesArguments() && !survey.isAddressed(symbol)
            : survey.isSetOnce(symbol))) {
      known.put(symbol, value);
    }
  }

  void setVariadic(List<Value> values) {
    variadic = values;
  }

  /** {@code va_start}, or with a list to copy, {@code va_copy}. */
  void startArguments(Code code, Expr list, @Nullable Expr copied) {
    if (!(bare(list) instanceof Expr.Name name)) {
      return;
    }
    Arguments source = copied != null && of(copied) instanceof Arguments other ? other : null;
    List<Value> values = copied == null ? variadic : source == null ? null : source.values;
    if (!known.containsKey(name.symbol())) {
      set(
          name.symbol(),
          new Arguments(values == null ? List.of() : values, code.temporary(IntType.INT)));
    }
    if (of(name) instanceof Arguments own) {
      IntExpr areAhead = source == null ? Exprs.TRUE : Exprs.read(source.areAhead);
      code.assign(own.areAhead, own.values.equals(values) ? areAhead : Exprs.FALSE);
    }
  }

  /** After a call, which may have read from the lists that it got. */
  void useUpArguments(Code code, Expr.Call call) {
    String callee = call.directCallee().map(Symbol::name).orElse("");
    if (callee.startsWith(Intrinsics.PREFIX) || callee.startsWith("__builtin_va_")) {
      return;
    }
    for (Expr argument : call.arguments()) {
      if (of(argument) instanceof Arguments list) {
        code.assign(list.areAhead, Exprs.FALSE);
      }
    }
  }

  @Nullable Known of(Expr expr) {
    Expr bare = bare(expr);
    if (bare instanceof Expr.Literal literal) {
      return new Text(literal.units());
    }
    if (bare instanceof Expr.Conditional choice && choice.then() != null) {
      List<Text> first = textsOf(of(choice.then()));
      List<Text> second = textsOf(of(choice.otherwise()));
      return first.isEmpty() || second.isEmpty()
          ? null
          : new Choice(Stream.concat(first.stream(), second.stream()).toList());
    }
    if (bare instanceof Expr.Call call) {
      return translation(call);
    }
    if (!(bare instanceof Expr.Name name)) {
      return null;
    }
    Linker.Definition definition = linker.constant(name.symbol());
    Initializer initializer = definition == null ? null : definition.declarator().initializer();
    return initializer != null && !initializer.braced()
        ? of(initializer.entries().get(0).value())
        : known.get(name.symbol());
  }

  private static List<Text> textsOf(@Nullable Known known) {
    return known instanceof Choice choice
        ? choice.texts()
        : known instanceof Text text ? List.of(text) : List.of();
  }

  private @Nullable Known translation(Expr.Call call) {
    int message =
        call.directCallee()
            .filter(callee -> linker.function(callee) == null)
            .map(callee -> TRANSLATORS.getOrDefault(callee.name(), -1))
            .orElse(-1);
    return message >= 0
            && message < call.arguments().size()
            && of(call.arguments().get(message)) instanceof Text text
        ? new Translation(text)
        : null;
  }

  private static Expr bare(Expr expr) {
    return expr instanceof Expr.Convert convert ? bare(convert.operand()) : expr;
  }
}
