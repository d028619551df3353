package strclean.domain.relational;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import strclean.domain.Conditions;
import strclean.domain.polyhedra.Linear;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;

/** Writes a linear state as a condition, in a type so wide that nothing overflows. */
final class Description {
  private static final IntType WIDE = new IntType(128, true);

  private final Numbering numbering;

  Description(Numbering numbering) {
    this.numbering = numbering;
  }

  IntExpr of(LinearState state) {
    if (state.isEmpty()) {
      return Conditions.FALSE;
    }
    List<IntExpr> facts = new ArrayList<>();
    Box box = state.box();
    for (int i = 0; i < box.size(); i++) {
      IntExpr subject = read(box.variableAt(i));
      Values values = box.valuesAt(i);
      facts.add(
          Conditions.within(
              subject, values.ranges(), numbering.limits(box.variableAt(i)).ranges()));
      facts.add(member(subject, values.stride()));
    }
    for (Linear form : state.shape().equalities()) {
      if (!state.isAtMostZeroInBox(form) || !state.isAtMostZeroInBox(form.negate())) {
        facts.add(relation(form, Operator.EQUAL));
      }
    }
    for (Linear form : state.shape().inequalities()) {
      if (!state.isAtMostZeroInBox(form)) {
        facts.add(relation(form, Operator.LESS_EQUAL));
      }
    }
    facts.removeIf(Conditions.TRUE::equals);
    return Conditions.all(facts);
  }

  /** What the class says of the subject beyond its ranges. */
  static IntExpr member(IntExpr subject, Congruence stride) {
    if (stride.isAny() || stride.isConstant()) {
      return Conditions.TRUE;
    }
    IntExpr offset =
        stride.remainder().signum() == 0
            ? widened(subject)
            : Conditions.with(widened(subject), Operator.SUBTRACT, stride.remainder());
    IntExpr rest = Conditions.with(offset, Operator.REMAINDER, stride.modulus());
    return Conditions.with(rest, Operator.EQUAL, BigInteger.ZERO);
  }

  /** The positive terms stand on the left and the negative ones on the right. */
  private IntExpr relation(Linear form, Operator operator) {
    return new IntExpr.Binary(operator, positivePart(form), positivePart(form.negate()));
  }

  private IntExpr positivePart(Linear form) {
    List<IntExpr> terms = new ArrayList<>();
    for (int i = 0; i < form.size(); i++) {
      IntExpr variable = widened(read(form.variableAt(i)));
      long factor = form.factorAt(i);
      if (factor > 0) {
        terms.add(
            factor == 1
                ? variable
                : new IntExpr.Binary(Operator.MULTIPLY, constant(factor), variable));
      }
    }
    if (form.constantPart() > 0) {
      terms.add(constant(form.constantPart()));
    }
    return terms.stream()
        .reduce((sum, term) -> new IntExpr.Binary(Operator.ADD, sum, term))
        .orElse(constant(0));
  }

  private IntExpr read(int variable) {
    return new IntExpr.Read(numbering.variable(variable));
  }

  private static IntExpr widened(IntExpr value) {
    return value.type().bits() < WIDE.bits() ? new IntExpr.Cast(WIDE, value) : value;
  }

  private static IntExpr constant(long value) {
    return new IntExpr.Constant(BigInteger.valueOf(value), WIDE);
  }
}
