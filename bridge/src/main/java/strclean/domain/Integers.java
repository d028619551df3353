package strclean.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import strclean.integer.IntType;
import strclean.integer.Operator;

/** What the operators do to sets of values, on one kind of integer. */
public enum Integers {
  /** Unsigned arithmetic and casts wrap, and signed overflow gives any value. */
  MACHINE,
  /** Types have no limits. */
  IDEAL;

  private static final int MAX_PIECES = 12;
  private static final int MAX_WRAPS = 3;
  private static final List<Ranges> SIGNED = typeRanges(true);
  private static final List<Ranges> UNSIGNED = typeRanges(false);

  private static List<Ranges> typeRanges(boolean signed) {
    return IntStream.rangeClosed(1, 128)
        .mapToObj(bits -> Ranges.of(Interval.of(new IntType(bits, signed))))
        .toList();
  }

  /** Every value of the type. */
  public Ranges all(IntType type) {
    return this == IDEAL ? Ranges.ALL : (type.signed() ? SIGNED : UNSIGNED).get(type.bits() - 1);
  }

  /** The results of a cast. */
  public Ranges wrap(Ranges values, IntType type) {
    Ranges all = all(type);
    if (all.contains(values)) {
      return values;
    }
    List<Interval> wrapped = new ArrayList<>();
    for (Interval piece : values.pieces()) {
      if (piece.high().subtract(piece.low()).bitLength() > type.bits()) {
        return all;
      }
      BigInteger low = type.wrap(piece.low());
      BigInteger high = type.wrap(piece.high());
      if (low.compareTo(high) <= 0) {
        wrapped.add(new Interval(low, high));
      } else {
        wrapped.add(new Interval(low, all.high()));
        wrapped.add(new Interval(all.low(), high));
      }
    }
    return Ranges.union(wrapped);
  }

  /** Covers those of the values that a cast takes to one of the results. */
  Ranges unwrap(Ranges values, IntType type, Ranges results) {
    Ranges all = all(type);
    if (all.contains(values)) {
      return values.intersect(results);
    }
    BigInteger period = BigInteger.ONE.shiftLeft(type.bits());
    BigInteger shift = values.low().subtract(type.wrap(values.low()));
    Ranges sources = Ranges.NONE;
    for (int wraps = 0; all.low().add(shift).compareTo(values.high()) <= 0; wraps++) {
      if (wraps == MAX_WRAPS) {
        return values;
      }
      sources = sources.union(results.intersect(all).combine(Ranges.of(shift), Interval::add));
      shift = shift.add(period);
    }
    return values.intersect(sources);
  }

  /** Covers the results of an arithmetic operator on operands of the type. */
  public Ranges apply(Operator operator, Ranges left, Ranges right, IntType type) {
    return defined(operator, left, right, type).orElseGet(() -> all(type));
  }

  /** Covers the results, unless the operation may be undefined and so give any value. */
  public Optional<Ranges> defined(Operator operator, Ranges left, Ranges right, IntType type) {
    boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
    if ((divides && right.contains(Ranges.ZERO))
        || (operator.isShift() && !Ranges.of(Interval.of(0, type.bits() - 1L)).contains(right))) {
      return Optional.empty();
    }
    Ranges exact = exactly(operator, left, right);
    return type.signed() && !all(type).contains(exact)
        ? Optional.empty()
        : Optional.of(wrap(exact, type));
  }

  static Ranges exactly(Operator operator, Ranges left, Ranges right) {
    return left.combine(right, (a, b) -> a.apply(operator, b)).coarsened(MAX_PIECES);
  }
}
