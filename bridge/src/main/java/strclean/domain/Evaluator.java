package strclean.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.Variable;

/**
 * Evaluates expressions over sets of integers, and runs them backwards to find the states that give
 * a wanted result.
 */
final class Evaluator<S> {
  /** States that hold a set of values for each variable. */
  interface Store<S> {
    Ranges read(S state, Variable variable);

    /** Keeps the states in which the variable has one of the values, all of which it may have. */
    S restrict(S state, Variable variable, Ranges values);

    S bottom();

    boolean isBottom(S state);

    S join(S left, S right);
  }

  private static final Ranges ONE = Ranges.of(BigInteger.ONE);

  private final Store<S> store;
  private final Integers integers;

  Evaluator(Store<S> store, Integers integers) {
    this.store = store;
    this.integers = integers;
  }

  Ranges evaluate(S state, IntExpr value) {
    if (store.isBottom(state)) {
      return Ranges.NONE;
    } else if (value instanceof IntExpr.Constant constant) {
      return Ranges.of(constant.value());
    } else if (value instanceof IntExpr.Read read) {
      return store.read(state, read.variable());
    } else if (value instanceof IntExpr.Any) {
      return integers.all(value.type());
    } else if (value instanceof IntExpr.Cast cast) {
      return integers.wrap(evaluate(state, cast.operand()), cast.type());
    } else if (value instanceof IntExpr.Conditional choice) {
      return evaluate(assume(state, choice.test(), true), choice.then())
          .union(evaluate(assume(state, choice.test(), false), choice.otherwise()));
    } else if (value instanceof IntExpr.Binary binary && !Conditions.isTruthValued(binary)) {
      Ranges left = evaluate(state, binary.left());
      return integers.apply(binary.operator(), left, evaluate(state, binary.right()), value.type());
    }
    Ranges ifFalse = store.isBottom(assume(state, value, false)) ? Ranges.NONE : Ranges.ZERO;
    return store.isBottom(assume(state, value, true)) ? ifFalse : ifFalse.union(ONE);
  }

  /** Covers the states in which the condition has the given truth. */
  S assume(S state, IntExpr condition, boolean truth) {
    if (store.isBottom(state)) {
      return state;
    } else if (condition instanceof IntExpr.Not not) {
      return assume(state, not.operand(), !truth);
    } else if (condition instanceof IntExpr.Binary binary && binary.operator().isLogical()) {
      S left = assume(state, binary.left(), truth);
      return (binary.operator() == Operator.AND) == truth
          ? assume(left, binary.right(), truth)
          : store.join(left, assume(state, binary.right(), truth));
    } else if (condition instanceof IntExpr.Binary binary && binary.operator().isComparison()) {
      return compare(state, truth ? binary.operator() : binary.operator().negated(), binary);
    }
    return refine(state, condition, truth ? Ranges.NOT_ZERO : Ranges.ZERO);
  }

  private S compare(S state, Operator comparison, IntExpr.Binary operands) {
    Ranges left = evaluate(state, operands.left());
    Ranges right = evaluate(state, operands.right());
    if (left.isEmpty() || right.isEmpty()) {
      return store.bottom();
    }
    S refined = refine(state, operands.left(), left, related(comparison, right));
    return refine(refined, operands.right(), right, related(mirrored(comparison), left));
  }

  /** The values that compare so with one of the others. */
  private static Ranges related(Operator comparison, Ranges others) {
    return switch (comparison) {
      case LESS -> Ranges.atMost(others.high().subtract(BigInteger.ONE));
      case LESS_EQUAL -> Ranges.atMost(others.high());
      case GREATER -> Ranges.atLeast(others.low().add(BigInteger.ONE));
      case GREATER_EQUAL -> Ranges.atLeast(others.low());
      case EQUAL -> others;
      default -> others.single().isPresent() ? others.complement() : Ranges.ALL;
    };
  }

  private static Operator mirrored(Operator comparison) {
    return switch (comparison) {
      case LESS -> Operator.GREATER;
      case LESS_EQUAL -> Operator.GREATER_EQUAL;
      case GREATER -> Operator.LESS;
      case GREATER_EQUAL -> Operator.LESS_EQUAL;
      default -> comparison;
    };
  }

  private S refine(S state, IntExpr value, Ranges wanted) {
    return refine(state, value, evaluate(state, value), wanted);
  }

  /** Covers the states in which an expression, known to be in one set, is also in another. */
  private S refine(S state, IntExpr value, Ranges known, Ranges wanted) {
    if (store.isBottom(state) || (wanted.contains(known) && !known.isEmpty())) {
      return state;
    }
    Ranges both = known.intersect(wanted);
    if (both.isEmpty()) {
      return store.bottom();
    } else if (value instanceof IntExpr.Read read) {
      Variable variable = read.variable();
      return store.restrict(state, variable, store.read(state, variable).intersect(both));
    } else if (value instanceof IntExpr.Cast cast) {
      Ranges operand = evaluate(state, cast.operand());
      return refine(state, cast.operand(), operand, integers.unwrap(operand, cast.type(), both));
    } else if (value instanceof IntExpr.Conditional choice) {
      return store.join(
          refine(assume(state, choice.test(), true), choice.then(), both),
          refine(assume(state, choice.test(), false), choice.otherwise(), both));
    } else if (Conditions.isTruthValued(value)) {
      return assume(state, value, !both.contains(Ranges.ZERO));
    }
    return value instanceof IntExpr.Binary binary ? refineOperands(state, binary, both) : state;
  }

  private S refineOperands(S state, IntExpr.Binary binary, Ranges results) {
    Operator operator = binary.operator();
    if (operator != Operator.ADD
        && operator != Operator.SUBTRACT
        && operator != Operator.MULTIPLY) {
      return state;
    }
    Ranges left = evaluate(state, binary.left());
    Ranges right = evaluate(state, binary.right());
    Ranges exact = exactResults(Integers.exactly(operator, left, right), binary.type(), results);
    Ranges forLeft;
    Ranges forRight;
    if (operator == Operator.ADD) {
      forLeft = Integers.exactly(Operator.SUBTRACT, exact, right);
      forRight = Integers.exactly(Operator.SUBTRACT, exact, left);
    } else if (operator == Operator.SUBTRACT) {
      forLeft = Integers.exactly(Operator.ADD, exact, right);
      forRight = Integers.exactly(Operator.SUBTRACT, left, exact);
    } else {
      forLeft = factors(exact, right);
      forRight = factors(exact, left);
    }
    return refine(refine(state, binary.left(), left, forLeft), binary.right(), right, forRight);
  }

  /** The mathematical results that may come out as one of the given ones. */
  private Ranges exactResults(Ranges exact, IntType type, Ranges results) {
    Ranges all = integers.all(type);
    return type.signed() && !all.contains(exact)
        ? exact.intersect(results.union(all.complement()))
        : integers.unwrap(exact, type, results);
  }

  /** Covers the values that give one of the products with one of the other factors. */
  private static Ranges factors(Ranges products, Ranges others) {
    if (others.contains(Ranges.ZERO)) {
      return products.contains(Ranges.ZERO) ? Ranges.ALL : Ranges.NOT_ZERO;
    }
    List<Interval> factors = new ArrayList<>();
    for (Interval quotients : Integers.exactly(Operator.DIVIDE, products, others).pieces()) {
      // Division rounds towards 0, so an end may be a value whose product falls short.
      BigInteger low = quotients.low();
      BigInteger high = quotients.high();
      Interval.between(
              gives(low, others, products) ? low : low.add(BigInteger.ONE),
              gives(high, others, products) ? high : high.subtract(BigInteger.ONE))
          .ifPresent(factors::add);
    }
    return Ranges.union(factors);
  }

  private static boolean gives(BigInteger factor, Ranges others, Ranges products) {
    return !Ranges.of(factor).combine(others, Interval::multiply).intersect(products).isEmpty();
  }
}
