package strclean.export;

import java.math.BigInteger;
import strclean.integer.IntType;
import strclean.integer.Operator;

/** The values from {@code low} to {@code high}. Knowing them spares most tests for overflow. */
record Span(BigInteger low, BigInteger high) {
  static final Span TRUTH = new Span(BigInteger.ZERO, BigInteger.ONE);

  static Span of(IntType type) {
    return new Span(type.min(), type.max());
  }

  static Span of(BigInteger value) {
    return new Span(value, value);
  }

  boolean isConstant() {
    return low.equals(high);
  }

  boolean fits(IntType type) {
    return type.contains(low) && type.contains(high);
  }

  Span hull(Span other) {
    return new Span(low.min(other.low), high.max(other.high));
  }

  /** For an operator that is monotone in each operand: sum, difference or product. */
  Span apply(Operator operator, Span other) {
    return of(operator.exactly(low, other.low))
        .hull(of(operator.exactly(low, other.high)))
        .hull(of(operator.exactly(high, other.low)))
        .hull(of(operator.exactly(high, other.high)));
  }
}
