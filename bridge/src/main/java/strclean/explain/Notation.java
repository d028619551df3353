package strclean.explain;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import strclean.cfg.Action;
import strclean.cfg.Expressions;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;
import strclean.integer.text.ExpressionPrinter;

/** Writes variables, expressions and actions briefly, in the source's names. */
final class Notation {
  /** What keeps the names of copies apart. */
  private static final Pattern COPY = Pattern.compile("(?<=.)__\\d+(?:_\\d+)?");

  private static final int NAMES_LISTED = 4;

  private Notation() {}

  static String name(Variable variable) {
    return COPY.matcher(variable.name()).replaceAll("").replaceFirst("__result$", "_result");
  }

  static String expression(IntExpr value) {
    return ExpressionPrinter.print(
        Expressions.substitute(value, v -> new IntExpr.Read(new Variable(name(v), v.type()))));
  }

  /** A fact is about mathematical integers, so its casts and suffixes say nothing. */
  static String fact(IntExpr condition) {
    return expression(withoutCasts(condition)).replaceAll("\\b(\\d+)[UL]+\\b", "$1");
  }

  static String action(Action action) {
    if (action.written().size() == 1 && action.written().stream().allMatch(Notation::isResult)) {
      return action instanceof Action.Assign assign
          ? "return " + expression(assign.value())
          : "return";
    } else if (action instanceof Action.Assign assign) {
      return name(assign.variable()) + " = " + expression(assign.value());
    } else if (action instanceof Action.Assume assume) {
      return expression(assume.condition());
    } else if (action instanceof Action.Check check) {
      return "assert(" + expression(check.condition()) + ")";
    } else if (action instanceof Action.Resume) {
      return "return from the call";
    } else if (action.written().isEmpty()) {
      return "skip";
    }
    return action.written().stream()
        .limit(NAMES_LISTED)
        .map(Notation::name)
        .collect(
            Collectors.joining(
                ", ", "forget ", action.written().size() > NAMES_LISTED ? ", ..." : ""));
  }

  private static boolean isResult(Variable variable) {
    return variable.name().endsWith("__result");
  }

  static IntExpr withoutCasts(IntExpr value) {
    if (value instanceof IntExpr.Constant number && IntType.LONG.contains(number.value())) {
      return new IntExpr.Constant(number.value(), IntType.LONG);
    }
    return value instanceof IntExpr.Cast cast
        ? withoutCasts(cast.operand())
        : Expressions.withOperands(value, Notation::withoutCasts);
  }
}
