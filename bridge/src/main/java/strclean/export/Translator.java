package strclean.export;

import static strclean.export.Formula.apply;

import java.util.List;
import java.util.function.Function;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.Variable;

/**
 * Turns expressions into terms.
 *
 * @param values the term of each variable
 * @param ideal whether integers are mathematical, as in invariants, and not the machine's
 */
record Translator(Arithmetic arithmetic, Function<Variable, Term> values, boolean ideal) {
  String condition(IntExpr expression) {
    if (expression instanceof IntExpr.Not not) {
      return Formula.not(condition(not.operand()));
    }
    if (expression instanceof IntExpr.Binary binary && binary.operator().isLogical()) {
      String left = condition(binary.left());
      String right = condition(binary.right());
      return binary.operator() == Operator.AND
          ? Formula.and(left, right)
          : Formula.or(List.of(left, right));
    }
    if (expression instanceof IntExpr.Binary binary && binary.operator().isComparison()) {
      return compare(binary.operator(), term(binary.left()), term(binary.right()));
    }
    return compare(Operator.NOT_EQUAL, term(expression), Term.of(0));
  }

  private static String compare(Operator operator, Term left, Term right) {
    if (left.isConstant() && right.isConstant()) {
      return operator.exactly(left.value(), right.value()).signum() == 0
          ? Formula.FALSE
          : Formula.TRUE;
    }
    return switch (operator) {
      case EQUAL -> left.is("=", right);
      case NOT_EQUAL -> apply("not", left.is("=", right));
      default -> left.is(operator.symbol(), right);
    };
  }

  Term term(IntExpr expression) {
    if (expression instanceof IntExpr.Constant constant) {
      return Term.of(constant.value());
    }
    if (expression instanceof IntExpr.Read read) {
      return values.apply(read.variable());
    }
    if (expression instanceof IntExpr.Any any) {
      return arithmetic.any("any", Span.of(any.type()));
    }
    if (expression instanceof IntExpr.Cast cast) {
      return ideal ? term(cast.operand()) : arithmetic.wrapped(term(cast.operand()), cast.type());
    }
    if (expression instanceof IntExpr.Conditional choice) {
      return Arithmetic.choice(
          condition(choice.test()), term(choice.then()), term(choice.otherwise()));
    }
    if (expression instanceof IntExpr.Binary binary
        && !binary.operator().isLogical()
        && !binary.operator().isComparison()) {
      return operation(binary.operator(), term(binary.left()), term(binary.right()), binary.type());
    }
    return Arithmetic.choice(condition(expression), Term.of(1), Term.of(0));
  }

  private Term operation(Operator operator, Term left, Term right, IntType type) {
    return switch (operator) {
      case ADD, SUBTRACT -> fitted(Formula.TRUE, Arithmetic.linear(operator, left, right), type);
      case MULTIPLY -> fitted(Formula.TRUE, arithmetic.product(left, right), type);
      case DIVIDE, REMAINDER -> {
        Term divisor = arithmetic.named("divisor", right);
        yield fitted(
            compare(Operator.NOT_EQUAL, divisor, Term.of(0)),
            arithmetic.division(operator, left, divisor),
            type);
      }
      case SHIFT_LEFT, SHIFT_RIGHT -> {
        Term count = arithmetic.named("count", right);
        String inRange =
            Formula.and(
                compare(Operator.GREATER_EQUAL, count, Term.of(0)),
                compare(Operator.LESS, count, Term.of(type.bits())));
        yield fitted(inRange, arithmetic.shift(operator, left, count, type.bits()), type);
      }
      default ->
          arithmetic.bitwise(
              operator, arithmetic.wrapped(left, type), arithmetic.wrapped(right, type), type);
    };
  }

  private Term fitted(String defined, Term exact, IntType type) {
    if (ideal && defined.equals(Formula.TRUE)) {
      return exact;
    }
    return arithmetic.definedIf(
        defined, ideal || type.signed() ? exact : arithmetic.wrapped(exact, type), type);
  }
}
