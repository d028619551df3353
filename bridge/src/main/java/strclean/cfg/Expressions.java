package strclean.cfg;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/** Operations on the expressions that edges carry. */
public final class Expressions {
  private Expressions() {}

  /** The expression with something else in the place of each variable. */
  public static IntExpr substitute(IntExpr value, Function<Variable, IntExpr> replacement) {
    return value instanceof IntExpr.Read read
        ? replacement.apply(read.variable())
        : withOperands(value, operand -> substitute(operand, replacement));
  }

  /** The same operation on other operands. */
  public static IntExpr withOperands(IntExpr value, UnaryOperator<IntExpr> change) {
    if (value instanceof IntExpr.Binary binary) {
      return new IntExpr.Binary(
          binary.operator(), change.apply(binary.left()), change.apply(binary.right()));
    } else if (value instanceof IntExpr.Cast cast) {
      return new IntExpr.Cast(cast.type(), change.apply(cast.operand()));
    } else if (value instanceof IntExpr.Not not) {
      return new IntExpr.Not(change.apply(not.operand()));
    } else if (value instanceof IntExpr.Conditional choice) {
      return new IntExpr.Conditional(
          change.apply(choice.test()),
          change.apply(choice.then()),
          change.apply(choice.otherwise()));
    }
    return value;
  }

  /** Whether the expression reads one of these variables. */
  public static boolean reads(IntExpr value, Predicate<Variable> variables) {
    if (value instanceof IntExpr.Read read) {
      return variables.test(read.variable());
    } else if (value instanceof IntExpr.Binary binary) {
      return reads(binary.left(), variables) || reads(binary.right(), variables);
    }
    for (IntExpr operand : value.operands()) {
      if (reads(operand, variables)) {
        return true;
      }
    }
    return false;
  }

  /** The variables that the expression reads, from left to right. */
  public static Set<Variable> variables(IntExpr value) {
    Set<Variable> variables = new LinkedHashSet<>();
    value.forEachVariable(variables::add);
    return variables;
  }
}
