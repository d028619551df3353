package strclean.lattice;

import java.util.function.BinaryOperator;

/** Pairs, ordered part by part. */
public record ProductLattice<A, B>(Lattice<A> first, Lattice<B> second)
    implements Lattice<Pair<A, B>> {
  @Override
  public Pair<A, B> bottom() {
    return new Pair<>(first.bottom(), second.bottom());
  }

  @Override
  public Pair<A, B> top() {
    return new Pair<>(first.top(), second.top());
  }

  @Override
  public boolean leq(Pair<A, B> left, Pair<A, B> right) {
    return first.leq(left.first(), right.first()) && second.leq(left.second(), right.second());
  }

  @Override
  public Pair<A, B> join(Pair<A, B> left, Pair<A, B> right) {
    return both(left, right, first::join, second::join);
  }

  @Override
  public Pair<A, B> meet(Pair<A, B> left, Pair<A, B> right) {
    return both(left, right, first::meet, second::meet);
  }

  @Override
  public Pair<A, B> widen(Pair<A, B> previous, Pair<A, B> next) {
    return both(previous, next, first::widen, second::widen);
  }

  @Override
  public Pair<A, B> narrow(Pair<A, B> previous, Pair<A, B> next) {
    return both(previous, next, first::narrow, second::narrow);
  }

  private Pair<A, B> both(
      Pair<A, B> left, Pair<A, B> right, BinaryOperator<A> onFirst, BinaryOperator<B> onSecond) {
    return new Pair<>(
        onFirst.apply(left.first(), right.first()), onSecond.apply(left.second(), right.second()));
  }
}
