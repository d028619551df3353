package strclean.extract.products;

import static strclean.extract.products.Factoring.LARGEST_FACTOR;
import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.between;
import static strclean.integer.Exprs.conditional;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.read;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import strclean.extract.steps.Names;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.Variable;

/**
 * One place that multiplies two variables, or divides one by another. It can record its two natural
 * factors and their exact product, for other places to compare theirs with. The factors of a
 * division are the quotient and the divisor.
 */
final class Product {
  final Variable result;
  final Factoring record;

  /** What a check is the first to need is an index instead. */
  final boolean mayBeSize;

  /** Those of its root that may be sizes and may be worked out before it, the latest first. */
  final List<Product> earlier;

  private final IntExpr.Binary operation;

  Product(IntExpr.Binary operation, boolean mayBeSize, List<Product> earlier, Names names) {
    this.mayBeSize = mayBeSize;
    this.earlier = earlier;
    this.operation = operation;
    result = names.variable(divides() ? "quotient" : "product", operation.type(), Names.Role.NAMED);
    record = Factoring.named(result.name(), names);
  }

  /** Whether it multiplies two factors that vary, and that the solver can find equal to others. */
  static boolean isProduct(IntExpr expr) {
    return hasVaryingFactors(expr) && expr.operands().stream().allMatch(Product::isLinear);
  }

  static boolean hasVaryingFactors(IntExpr expr) {
    return isMultiplication(expr)
        && expr.operands().stream().noneMatch(IntExpr.Constant.class::isInstance);
  }

  /** Whether it is a sum of multiples of variables, with no constant too large for a product. */
  static boolean isLinear(IntExpr expr) {
    if (expr instanceof IntExpr.Constant constant) {
      return constant.value().bitLength() < Long.SIZE - 1;
    }
    boolean keepsLinear =
        expr instanceof IntExpr.Binary binary
            ? binary.operator() == Operator.ADD
                || binary.operator() == Operator.SUBTRACT
                || (isMultiplication(expr)
                    && expr.operands().stream().anyMatch(IntExpr.Constant.class::isInstance))
            : expr instanceof IntExpr.Read || expr instanceof IntExpr.Cast;
    return keepsLinear && expr.operands().stream().allMatch(Product::isLinear);
  }

  /** The positive constant in a factor such as {@code sizeof(int) * n}, or else 1. */
  static IntExpr scale(IntExpr factor) {
    List<IntExpr> parts = isMultiplication(factor) ? factor.operands() : List.of();
    return parts.stream()
        .filter(Product::isPositive)
        .findFirst()
        .orElse(Exprs.constant(1, factor.type()));
  }

  /** The factor without its scale. */
  static IntExpr bare(IntExpr factor) {
    List<IntExpr> parts = factor.operands();
    if (!isMultiplication(factor) || parts.stream().noneMatch(Product::isPositive)) {
      return factor;
    }
    return parts.get(isPositive(parts.get(0)) ? 1 : 0);
  }

  private static boolean isMultiplication(IntExpr expr) {
    return expr instanceof IntExpr.Binary binary && binary.operator() == Operator.MULTIPLY;
  }

  private static boolean isPositive(IntExpr expr) {
    return expr instanceof IntExpr.Constant constant && constant.value().signum() > 0;
  }

  private boolean divides() {
    return operation.operator() == Operator.DIVIDE;
  }

  /** The first or the second, as the program spells it. */
  IntExpr factor(int which) {
    return which == 0 && divides() ? read(result) : operation.operands().get(which);
  }

  /** Sets the result and the record, of which the comparisons hold. */
  Step recorded(List<IntExpr> comparisons) {
    List<Variable> factors = record.factors();
    Variable exact = record.exact();
    Step plain = new Step.Assign(result, operation);
    List<Step> steps = new ArrayList<>(divides() ? List.of(plain) : List.of());
    for (int which = 0; which < factors.size(); which++) {
      steps.add(new Step.Assign(factors.get(which), Exprs.cast(IntType.LONG, factor(which))));
    }
    IntExpr left = operation.left();
    IntExpr second = read(factors.get(1));
    if (divides()) {
      IntExpr dividend = Exprs.cast(IntType.LONG, left);
      IntExpr near =
          and(
              lt(minus(dividend, second), read(exact)),
              between(read(factors.get(0)), read(exact), dividend));
      steps.add(new Step.Choose(exact, null, near));
    } else {
      steps.add(new Step.Assign(exact, Exprs.times(read(factors.get(0)), second)));
    }
    comparisons.forEach(comparison -> steps.add(new Step.Assume(comparison)));
    if (!divides()) {
      IntExpr fits =
          le(read(exact), number(result.type().max().min(IntType.LONG.max()).longValue()));
      steps.add(
          new Step.Assign(
              result, conditional(fits, Exprs.cast(result.type(), read(exact)), operation)));
    }
    IntExpr natural =
        divides()
            ? and(
                isWithin(left, 0, LARGEST_FACTOR * LARGEST_FACTOR),
                isWithin(operation.right(), 1, LARGEST_FACTOR * LARGEST_FACTOR))
            : and(
                isWithin(left, 0, LARGEST_FACTOR), isWithin(operation.right(), 0, LARGEST_FACTOR));
    return new Step.If(natural, steps, List.of(plain));
  }

  static IntExpr isWithin(IntExpr value, long low, long high) {
    IntType type = value.type();
    BigInteger most = type.max().min(BigInteger.valueOf(high));
    return between(Exprs.constant(low, type), value, Exprs.constant(most, type));
  }
}
