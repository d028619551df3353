package strclean.domain;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.BinaryOperator;
import strclean.integer.IntType;
import strclean.integer.Operator;

/**
 * The mathematical integers from one bound to another, of which there is at least one. A bound of
 * {@link #INFINITY} or its negative means that there is none on that side.
 */
public record Interval(BigInteger low, BigInteger high) {
  private static final int INFINITE_BITS = 300;

  /** Far above any product of two machine integers. */
  public static final BigInteger INFINITY = BigInteger.ONE.shiftLeft(INFINITE_BITS + 1);

  public static final Interval ALL = new Interval(INFINITY.negate(), INFINITY);
  private static final BigInteger LARGEST = BigInteger.ONE.shiftLeft(INFINITE_BITS - 1);

  /** Moves a bound that is too large to be finite outwards. */
  public Interval {
    if (isInfinite(low)) {
      low = low.signum() < 0 ? INFINITY.negate() : LARGEST;
    }
    if (isInfinite(high)) {
      high = high.signum() > 0 ? INFINITY : LARGEST.negate();
    }
  }

  public static Interval of(BigInteger value) {
    return new Interval(value, value);
  }

  public static Interval of(long low, long high) {
    return new Interval(BigInteger.valueOf(low), BigInteger.valueOf(high));
  }

  public static Interval of(IntType type) {
    return new Interval(type.min(), type.max());
  }

  public static boolean isInfinite(BigInteger bound) {
    return bound.bitLength() > INFINITE_BITS;
  }

  public boolean isSingleton() {
    return low.equals(high);
  }

  public boolean contains(BigInteger value) {
    return low.compareTo(value) <= 0 && value.compareTo(high) <= 0;
  }

  public boolean contains(Interval other) {
    return low.compareTo(other.low) <= 0 && other.high.compareTo(high) <= 0;
  }

  public Interval join(Interval other) {
    return new Interval(low.min(other.low), high.max(other.high));
  }

  public Optional<Interval> meet(Interval other) {
    return between(low.max(other.low), high.min(other.high));
  }

  /** Empty where the bounds cross. */
  public static Optional<Interval> between(BigInteger low, BigInteger high) {
    return low.compareTo(high) > 0 ? Optional.empty() : Optional.of(new Interval(low, high));
  }

  public Interval negate() {
    return new Interval(high.negate(), low.negate());
  }

  public Interval add(Interval other) {
    return new Interval(sum(low, other.low), sum(high, other.high));
  }

  public Interval multiply(Interval other) {
    return corners(other, (a, b) -> keepInfinite(a.multiply(b)));
  }

  /**
   * Covers the results of an arithmetic operator over mathematical integers. A divisor must not
   * contain 0, and a shift count must be small and not negative.
   */
  public Interval apply(Operator operator, Interval right) {
    if (isSingleton() && right.isSingleton()) {
      return of(operator.exactly(low, right.low));
    }
    return switch (operator) {
      case ADD -> add(right);
      case SUBTRACT -> add(right.negate());
      case MULTIPLY -> multiply(right);
      case DIVIDE -> corners(right, Interval::quotient);
      case REMAINDER -> remainder(right);
      case SHIFT_LEFT, SHIFT_RIGHT ->
          corners(right, (a, b) -> isInfinite(a) ? a : operator.exactly(a, b));
      case BIT_AND -> and(right);
      case BIT_OR, BIT_XOR -> or(right, operator == Operator.BIT_XOR);
      default -> throw new IllegalArgumentException(operator + " is not arithmetic");
    };
  }

  @Override
  public String toString() {
    return "[" + (isInfinite(low) ? "-inf" : low) + ", " + (isInfinite(high) ? "+inf" : high) + "]";
  }

  private static BigInteger sum(BigInteger a, BigInteger b) {
    if (isInfinite(a) || isInfinite(b)) {
      return isInfinite(a) ? a : b;
    }
    return a.add(b);
  }

  private static BigInteger keepInfinite(BigInteger bound) {
    return isInfinite(bound) ? INFINITY.multiply(BigInteger.valueOf(bound.signum())) : bound;
  }

  private static BigInteger quotient(BigInteger a, BigInteger b) {
    if (isInfinite(b)) {
      return BigInteger.ZERO;
    }
    return isInfinite(a) ? keepInfinite(a.multiply(b)) : a.divide(b);
  }

  /** For an operation that is monotone in each operand, one way or the other. */
  private Interval corners(Interval other, BinaryOperator<BigInteger> operation) {
    BigInteger a = operation.apply(low, other.low);
    BigInteger b = operation.apply(low, other.high);
    BigInteger c = operation.apply(high, other.low);
    BigInteger d = operation.apply(high, other.high);
    return new Interval(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)));
  }

  private Interval remainder(Interval divisor) {
    Interval size = divisor.low.signum() < 0 ? divisor.negate() : divisor;
    if (low.abs().max(high.abs()).compareTo(size.low) < 0) {
      return this;
    }
    BigInteger largest = size.high.subtract(BigInteger.ONE);
    return new Interval(
        low.min(BigInteger.ZERO).max(largest.negate()), high.max(BigInteger.ZERO).min(largest));
  }

  private Interval and(Interval other) {
    if (low.signum() >= 0) {
      return new Interval(BigInteger.ZERO, other.low.signum() >= 0 ? high.min(other.high) : high);
    }
    return other.low.signum() >= 0
        ? other.and(this)
        : new Interval(allOnes(other).not(), high.max(other.high));
  }

  private Interval or(Interval other, boolean exclusive) {
    BigInteger ones = allOnes(other);
    if (low.signum() < 0 || other.low.signum() < 0) {
      return new Interval(ones.not(), ones);
    }
    return new Interval(exclusive ? BigInteger.ZERO : low.max(other.low), ones);
  }

  /** As many one bits as any member of either interval has bits beside its sign. */
  private BigInteger allOnes(Interval other) {
    Interval both = join(other);
    int bits = Math.max(both.low.bitLength(), both.high.bitLength());
    return BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
  }
}
