package strclean.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.Function;
import java.util.stream.Stream;
import strclean.integer.IntExpr;
import strclean.lattice.Lattice;
import strclean.lattice.Pair;
import strclean.lattice.ProductLattice;

/** Two abstractions of one value, each refining the other: [1, 9] and even is [2, 8] and even. */
final class ValueProduct<A, B> implements Abstraction<Pair<A, B>>, Lattice<Pair<A, B>> {
  private final Abstraction<A> first;
  private final Abstraction<B> second;
  private final Lattice<Pair<A, B>> pairs;

  ValueProduct(Abstraction<A> first, Abstraction<B> second) {
    this.first = first;
    this.second = second;
    pairs = new ProductLattice<>(first.lattice(), second.lattice());
  }

  @Override
  public Lattice<Pair<A, B>> lattice() {
    return this;
  }

  @Override
  public Pair<A, B> of(Ranges integers) {
    return new Pair<>(first.of(integers), second.of(integers));
  }

  @Override
  public Ranges ranges(Pair<A, B> value) {
    List<Interval> pieces = new ArrayList<>();
    Ranges common = first.ranges(value.first()).intersect(second.ranges(value.second()));
    for (Interval piece : common.pieces()) {
      BigInteger low = inwards(value, piece.low(), BigInteger.ONE);
      BigInteger high = inwards(value, piece.high(), BigInteger.ONE.negate());
      Interval.between(low, high).ifPresent(pieces::add);
    }
    return Ranges.union(pieces);
  }

  @Override
  public String show(Pair<A, B> value) {
    return first.show(value.first()) + " " + second.show(value.second());
  }

  @Override
  public boolean isRanges() {
    return first.isRanges() && second.isRanges();
  }

  @Override
  public Pair<A, B> derive(IntExpr operation, Operands<Pair<A, B>> operands) {
    return new Pair<>(
        first.derive(operation, part(operands, Pair::first)),
        second.derive(operation, part(operands, Pair::second)));
  }

  @Override
  public List<IntExpr> describe(Pair<A, B> value, IntExpr subject) {
    return Stream.of(
            first.describe(value.first(), subject), second.describe(value.second(), subject))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Pair<A, B> bottom() {
    return pairs.bottom();
  }

  @Override
  public Pair<A, B> top() {
    return pairs.top();
  }

  @Override
  public boolean leq(Pair<A, B> left, Pair<A, B> right) {
    return pairs.leq(left, right);
  }

  @Override
  public Pair<A, B> join(Pair<A, B> left, Pair<A, B> right) {
    return pairs.join(left, right);
  }

  @Override
  public Pair<A, B> meet(Pair<A, B> left, Pair<A, B> right) {
    Pair<A, B> both = pairs.meet(left, right);
    return pairs.meet(both, of(ranges(both)));
  }

  /** The parts do not refine each other here, which could undo the widening for ever. */
  @Override
  public Pair<A, B> widen(Pair<A, B> previous, Pair<A, B> next) {
    return pairs.widen(previous, next);
  }

  @Override
  public Pair<A, B> widen(Pair<A, B> previous, Pair<A, B> next, NavigableSet<BigInteger> limits) {
    return new Pair<>(
        first.widen(previous.first(), next.first(), limits),
        second.widen(previous.second(), next.second(), limits));
  }

  @Override
  public Pair<A, B> narrow(Pair<A, B> previous, Pair<A, B> next) {
    return pairs.narrow(previous, next);
  }

  private BigInteger inwards(Pair<A, B> value, BigInteger bound, BigInteger step) {
    return Interval.isInfinite(bound) || leq(of(Ranges.of(bound)), value) ? bound : bound.add(step);
  }

  private <P> Operands<P> part(Operands<Pair<A, B>> operands, Function<Pair<A, B>, P> pick) {
    return new Operands<>() {
      @Override
      public P valueOf(IntExpr operand) {
        return pick.apply(operands.valueOf(operand));
      }

      @Override
      public boolean isDefined(IntExpr.Binary operation) {
        return operands.isDefined(operation);
      }
    };
  }
}
