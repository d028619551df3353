package strclean.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;

/** Builds and takes apart conditions. */
public final class Conditions {
  public static final IntExpr TRUE = new IntExpr.Constant(BigInteger.ONE, IntType.INT);
  public static final IntExpr FALSE = new IntExpr.Constant(BigInteger.ZERO, IntType.INT);

  private Conditions() {}

  /** Whether the expression is a comparison or a logical operation, and so 0 or 1. */
  public static boolean isTruthValued(IntExpr value) {
    return value instanceof IntExpr.Not
        || (value instanceof IntExpr.Binary binary
            && (binary.operator().isComparison() || binary.operator().isLogical()));
  }

  public static IntExpr all(List<IntExpr> conditions) {
    return conditions.isEmpty() ? TRUE : balanced(Operator.AND, conditions);
  }

  public static IntExpr any(List<IntExpr> conditions) {
    return conditions.isEmpty() ? FALSE : balanced(Operator.OR, conditions);
  }

  /** The parts of a chain of {@code &&}. */
  public static List<IntExpr> conjuncts(IntExpr condition) {
    if (condition instanceof IntExpr.Binary binary && binary.operator() == Operator.AND) {
      return binary.operands().stream().flatMap(part -> conjuncts(part).stream()).toList();
    }
    return List.of(condition);
  }

  /** Applies an operator to a value and to a constant that its type can hold. */
  public static IntExpr with(IntExpr value, Operator operator, BigInteger constant) {
    IntExpr promoted = value.type().bits() < 32 ? new IntExpr.Cast(IntType.INT, value) : value;
    return new IntExpr.Binary(operator, promoted, new IntExpr.Constant(constant, promoted.type()));
  }

  /** Says that a value which lies in the set {@code all} is one of the given ones. */
  public static IntExpr within(IntExpr value, Ranges values, Ranges all) {
    List<IntExpr> choices = new ArrayList<>();
    for (Interval piece : values.intersect(all).pieces()) {
      List<IntExpr> bounds = new ArrayList<>();
      if (piece.isSingleton()) {
        bounds.add(with(value, Operator.EQUAL, piece.low()));
      } else {
        if (!piece.low().equals(all.low())) {
          bounds.add(with(value, Operator.GREATER_EQUAL, piece.low()));
        }
        if (!piece.high().equals(all.high())) {
          bounds.add(with(value, Operator.LESS_EQUAL, piece.high()));
        }
      }
      choices.add(all(bounds));
    }
    return any(choices);
  }

  /** A balanced tree stays shallow enough to be walked by recursion. */
  private static IntExpr balanced(Operator operator, List<IntExpr> parts) {
    int middle = parts.size() / 2;
    return middle == 0
        ? parts.get(0)
        : new IntExpr.Binary(
            operator,
            balanced(operator, parts.subList(0, middle)),
            balanced(operator, parts.subList(middle, parts.size())));
  }
}
