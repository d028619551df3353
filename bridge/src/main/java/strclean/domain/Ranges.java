package strclean.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/**
 * A set of mathematical integers.
 *
 * @param pieces ascending, with a gap between each two
 */
public record Ranges(List<Interval> pieces) {
  public static final Ranges NONE = new Ranges(List.of());
  public static final Ranges ALL = of(Interval.ALL);
  public static final Ranges ZERO = of(BigInteger.ZERO);
  public static final Ranges NOT_ZERO = ZERO.complement();

  public static Ranges of(Interval interval) {
    return new Ranges(List.of(interval));
  }

  public static Ranges of(BigInteger value) {
    return of(Interval.of(value));
  }

  public static Ranges atLeast(BigInteger low) {
    return of(new Interval(low, Interval.INFINITY));
  }

  public static Ranges atMost(BigInteger high) {
    return of(new Interval(Interval.ALL.low(), high));
  }

  /** The union of intervals in any order. */
  public static Ranges union(List<Interval> intervals) {
    if (intervals.size() < 2) {
      return new Ranges(List.copyOf(intervals));
    }
    List<Interval> sorted = new ArrayList<>(intervals);
    sorted.sort(Comparator.comparing(Interval::low));
    List<Interval> pieces = new ArrayList<>();
    Interval open = sorted.get(0);
    for (Interval next : sorted) {
      if (next.low().compareTo(open.high()) <= 0 || gap(open, next).equals(BigInteger.ONE)) {
        open = open.contains(next) ? open : open.join(next);
      } else {
        pieces.add(open);
        open = next;
      }
    }
    pieces.add(open);
    return new Ranges(List.copyOf(pieces));
  }

  public Ranges union(Ranges other) {
    if (contains(other) || other.contains(this)) {
      return contains(other) ? this : other;
    }
    List<Interval> both = new ArrayList<>(pieces);
    both.addAll(other.pieces);
    return union(both);
  }

  public boolean isEmpty() {
    return pieces.isEmpty();
  }

  /** The only member, if there is exactly one. */
  public Optional<BigInteger> single() {
    return pieces.size() == 1 && pieces.get(0).isSingleton()
        ? Optional.of(low())
        : Optional.empty();
  }

  /** The set must not be empty. */
  public BigInteger low() {
    return pieces.get(0).low();
  }

  /** The set must not be empty. */
  public BigInteger high() {
    return pieces.get(pieces.size() - 1).high();
  }

  public boolean contains(BigInteger value) {
    return contains(of(value));
  }

  public boolean contains(Ranges other) {
    int at = 0;
    for (int i = 0; i < other.pieces.size(); i++) {
      while (at < pieces.size() && !pieces.get(at).contains(other.pieces.get(i))) {
        at++;
      }
    }
    return other.isEmpty() || at < pieces.size();
  }

  public Ranges intersect(Ranges other) {
    if (other.contains(this)) {
      return this;
    }
    List<Interval> common = new ArrayList<>();
    for (Interval piece : pieces) {
      for (Interval another : other.pieces) {
        piece.meet(another).ifPresent(common::add);
      }
    }
    return new Ranges(List.copyOf(common));
  }

  public Ranges complement() {
    List<Interval> gaps = new ArrayList<>();
    BigInteger from = Interval.ALL.low();
    for (Interval piece : pieces) {
      if (!Interval.isInfinite(piece.low())) {
        gaps.add(new Interval(from, piece.low().subtract(BigInteger.ONE)));
      }
      from = piece.high().add(BigInteger.ONE);
    }
    if (isEmpty() || !Interval.isInfinite(high())) {
      gaps.add(new Interval(from, Interval.INFINITY));
    }
    return new Ranges(List.copyOf(gaps));
  }

  /** The union of an operation's results on each piece of this set and each of the other. */
  public Ranges combine(Ranges other, BinaryOperator<Interval> operation) {
    if (pieces.size() == 1 && other.pieces.size() == 1) {
      return of(operation.apply(pieces.get(0), other.pieces.get(0)));
    }
    List<Interval> results = new ArrayList<>();
    for (Interval piece : pieces) {
      for (Interval another : other.pieces) {
        results.add(operation.apply(piece, another));
      }
    }
    return union(results);
  }

  /** A superset with no more than so many pieces. The narrowest gaps go first, that at 0 last. */
  public Ranges coarsened(int limit) {
    if (pieces.size() <= limit) {
      return this;
    }
    List<Interval> gaps = new ArrayList<>(complement().intersect(hull()).pieces);
    gaps.sort(
        Comparator.comparing((Interval gap) -> gap.contains(BigInteger.ZERO))
            .thenComparing(gap -> gap.high().subtract(gap.low())));
    List<Interval> filled = new ArrayList<>(gaps.subList(0, pieces.size() - limit));
    filled.addAll(pieces);
    return union(filled);
  }

  /** The set with its gaps filled. */
  public Ranges hull() {
    return pieces.size() < 2 ? this : of(new Interval(low(), high()));
  }

  @Override
  public String toString() {
    return isEmpty()
        ? "{}"
        : pieces.stream().map(Interval::toString).collect(Collectors.joining(" or "));
  }

  private static BigInteger gap(Interval below, Interval above) {
    return above.low().subtract(below.high());
  }
}
