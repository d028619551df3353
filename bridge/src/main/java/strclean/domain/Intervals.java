package strclean.domain;

import java.math.BigInteger;
import java.util.Collections;
import java.util.NavigableSet;
import strclean.lattice.Lattice;

/**
 * Unions of a few intervals. With one piece these are the plain intervals; with more, "not 0" and
 * small sets such as {0, 7} are exact, and a join is no longer the least upper bound.
 */
public record Intervals(int maxPieces) implements Abstraction<Ranges>, Lattice<Ranges> {
  public static final Intervals SINGLE = new Intervals(1);
  public static final Intervals FEW = new Intervals(6);

  /** Widening lets a set of separate values grow to this size. */
  private static final int SMALL_SET = 4;

  @Override
  public Lattice<Ranges> lattice() {
    return this;
  }

  @Override
  public Ranges of(Ranges integers) {
    return integers.coarsened(maxPieces);
  }

  @Override
  public Ranges ranges(Ranges value) {
    return value;
  }

  @Override
  public String show(Ranges value) {
    return value.toString();
  }

  @Override
  public Ranges bottom() {
    return Ranges.NONE;
  }

  @Override
  public Ranges top() {
    return Ranges.ALL;
  }

  @Override
  public boolean leq(Ranges left, Ranges right) {
    return right.contains(left);
  }

  @Override
  public Ranges join(Ranges left, Ranges right) {
    return of(left.union(right));
  }

  @Override
  public Ranges meet(Ranges left, Ranges right) {
    Ranges common = left.intersect(right);
    return common.pieces().size() <= maxPieces ? common : left.intersect(common.hull());
  }

  @Override
  public Ranges widen(Ranges previous, Ranges next) {
    return widen(previous, next, Collections.emptyNavigableSet());
  }

  @Override
  public Ranges widen(Ranges previous, Ranges next, NavigableSet<BigInteger> thresholds) {
    if (previous.isEmpty() || previous.contains(next)) {
      return previous.isEmpty() ? next : previous;
    }
    Ranges both = join(previous, next);
    if (both.pieces().size() <= SMALL_SET
        && both.pieces().stream().allMatch(Interval::isSingleton)) {
      return both;
    }
    if (both.hull().equals(previous.hull())) {
      return both.contains(Ranges.ZERO)
          ? both.hull()
          : both.coarsened(1).intersect(Ranges.NOT_ZERO);
    }
    BigInteger low = both.low().equals(previous.low()) ? both.low() : thresholds.floor(both.low());
    BigInteger high =
        both.high().equals(previous.high()) ? both.high() : thresholds.ceiling(both.high());
    return both.union(Ranges.of(new Interval(low == null ? Interval.ALL.low() : low, both.low())))
        .union(Ranges.of(new Interval(both.high(), high == null ? Interval.INFINITY : high)));
  }

  /** Only infinite bounds come back. */
  @Override
  public Ranges narrow(Ranges previous, Ranges next) {
    if (previous.isEmpty() || next.isEmpty()) {
      return Ranges.NONE;
    }
    BigInteger low = Interval.isInfinite(previous.low()) ? next.low() : previous.low();
    BigInteger high = Interval.isInfinite(previous.high()) ? next.high() : previous.high();
    return Interval.between(low, high).map(Ranges::of).orElse(Ranges.NONE).intersect(previous);
  }
}
