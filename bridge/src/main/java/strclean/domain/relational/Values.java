package strclean.domain.relational;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import strclean.domain.Integers;
import strclean.domain.Interval;
import strclean.domain.Ranges;
import strclean.integer.IntType;
import strclean.integer.Operator;

/** The members of a congruence class within a few intervals, whose ends are members. */
record Values(Ranges ranges, Congruence stride) {
  /** A last stop before the limit of a wide type, from which a sum of sizes does not wrap. */
  private static final BigInteger ROOMY = ONE.shiftLeft(40);

  static final Values NONE = new Values(Ranges.NONE, Congruence.ANY);

  private static final int MOST_PIECES = 4;

  /** A set this narrow may be one of characters, such as option letters, and keeps more gaps. */
  private static final BigInteger NARROW = BigInteger.valueOf(2048);

  private static final int MOST_PIECES_IF_NARROW = 32;

  static Values of(BigInteger value) {
    return new Values(Ranges.of(value), Congruence.of(value));
  }

  static Values of(IntType type) {
    return new Values(Integers.MACHINE.all(type), Congruence.ANY);
  }

  static Values between(BigInteger low, BigInteger high) {
    return of(Ranges.of(new Interval(low, high)), Congruence.ANY);
  }

  private static Values of(Ranges ranges, Congruence stride) {
    if (stride.isConstant()) {
      return ranges.contains(stride.remainder()) ? of(stride.remainder()) : NONE;
    }
    Ranges members = stride.isAny() ? ranges : roundInwards(ranges, stride);
    if (members.isEmpty()) {
      return NONE;
    }
    return members.low().equals(members.high())
        ? new Values(members, Congruence.of(members.low()))
        : new Values(coarsened(members), stride);
  }

  private static Ranges coarsened(Ranges set) {
    if (set.pieces().size() <= MOST_PIECES) {
      return set;
    }
    boolean narrow = set.high().subtract(set.low()).compareTo(NARROW) <= 0;
    return set.coarsened(narrow ? MOST_PIECES_IF_NARROW : MOST_PIECES);
  }

  private static Ranges roundInwards(Ranges ranges, Congruence stride) {
    List<Interval> pieces = new ArrayList<>();
    for (Interval piece : ranges.pieces()) {
      Interval.between(stride.roundUp(piece.low()), stride.roundDown(piece.high()))
          .ifPresent(pieces::add);
    }
    return new Ranges(pieces);
  }

  boolean isEmpty() {
    return ranges.isEmpty();
  }

  boolean isSingle() {
    return stride.isConstant();
  }

  /** The least value; above {@link #high} if there is none. */
  BigInteger low() {
    return isEmpty() ? ONE : ranges.low();
  }

  BigInteger high() {
    return isEmpty() ? ZERO : ranges.high();
  }

  boolean containsZero() {
    return ranges.contains(Ranges.ZERO) && stride.contains(ZERO);
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isWithin(Values other) {
    return this == other
        || isEmpty()
        || (other.ranges.contains(ranges) && stride.isWithin(other.stride));
  }

  Values join(Values other) {
    if (isWithin(other)) {
      return other;
    }
    return other.isWithin(this) ? this : of(ranges.union(other.ranges), stride.join(other.stride));
  }

  Values meet(Values other) {
    return isWithin(other)
        ? this
        : stride
            .meet(other.stride)
            .map(both -> of(ranges.intersect(other.ranges), both))
            .orElse(NONE);
  }

  /** A bound that moves stops at the next of -1, 0 and the limits; of the gaps only 0 stays. */
  Values widen(Values next, Values limits, BigInteger landmark) {
    if (next.isWithin(this)) {
      return this;
    }
    Values both = join(next);
    BigInteger low = both.low();
    BigInteger high = both.high();
    if (low.compareTo(low()) < 0) {
      low = low.compareTo(ONE.negate()) >= 0 ? low.min(ZERO) : limits.low();
    }
    if (high.compareTo(high()) > 0) {
      high =
          high.signum() <= 0
              ? ZERO
              : (high.compareTo(landmark) <= 0
                      ? landmark
                      : high.compareTo(ROOMY) <= 0 ? ROOMY : limits.high())
                  .min(limits.high());
    }
    Values hull = of(Ranges.of(new Interval(low, high)), both.stride);
    return both.containsZero() ? hull : hull.without(ZERO);
  }

  Values atMost(BigInteger limit) {
    return high().compareTo(limit) <= 0 ? this : of(ranges.intersect(Ranges.atMost(limit)), stride);
  }

  Values atLeast(BigInteger limit) {
    return low().compareTo(limit) >= 0 ? this : of(ranges.intersect(Ranges.atLeast(limit)), stride);
  }

  Values without(BigInteger value) {
    return stride.contains(value)
        ? of(ranges.intersect(Ranges.of(value).complement()), stride)
        : this;
  }

  Values plus(Values other) {
    return isSingle() && low().signum() == 0
        ? other
        : of(ranges.combine(other.ranges, Interval::add), stride.plus(other.stride));
  }

  Values times(long factor) {
    if (factor == -1) {
      return new Values(
          ranges.combine(Ranges.ZERO, (piece, zero) -> piece.negate()), stride.negate());
    }
    return factor == 1 ? this : times(of(BigInteger.valueOf(factor)));
  }

  Values times(Values other) {
    return of(ranges.combine(other.ranges, Interval::multiply), stride.times(other.stride));
  }

  /** The integers that the divisor, which is not 0, multiplies into this set. */
  Values exactQuotients(long divisor) {
    if (Math.abs(divisor) == 1) {
      return times(divisor);
    }
    BigInteger by = BigInteger.valueOf(divisor);
    Ranges multiples = roundInwards(ranges, Congruence.of(by.abs(), ZERO));
    Ranges quotients = multiples.combine(Ranges.of(by), (a, b) -> a.apply(Operator.DIVIDE, b));
    return stride.exactQuotients(by).map(each -> of(quotients, each)).orElse(NONE);
  }

  /** Covers two to the power of each value; they must be valid shift counts. */
  Values powersOfTwo() {
    return between(ONE.shiftLeft(low().intValue()), ONE.shiftLeft(high().intValue()));
  }

  /** The values of the type that equal these modulo its size. */
  Values wrap(IntType type) {
    return isSingle()
        ? of(type.wrap(low()))
        : of(Integers.MACHINE.wrap(ranges, type), stride.modulo(ONE.shiftLeft(type.bits())));
  }

  /** Covers the machine's results of an arithmetic operator. */
  Values apply(Operator operator, Values other, IntType type) {
    return of(Integers.MACHINE.apply(operator, ranges, other.ranges, type), Congruence.ANY);
  }

  @Override
  public String toString() {
    return ranges + (isSingle() || stride.isAny() ? "" : " by " + stride.modulus());
  }
}
