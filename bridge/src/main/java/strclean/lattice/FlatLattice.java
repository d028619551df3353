package strclean.lattice;

import java.util.Optional;

/** Values side by side, between a bottom and a top. */
public final class FlatLattice<E> implements Lattice<Flat<E>> {
  @Override
  public Flat<E> bottom() {
    return new Flat<>(Optional.empty(), false);
  }

  @Override
  public Flat<E> top() {
    return new Flat<>(Optional.empty(), true);
  }

  @Override
  public boolean leq(Flat<E> left, Flat<E> right) {
    return left.isNone() || right.isAny() || left.equals(right);
  }

  @Override
  public Flat<E> join(Flat<E> left, Flat<E> right) {
    if (leq(right, left)) {
      return left;
    }
    return leq(left, right) ? right : top();
  }

  @Override
  public Flat<E> meet(Flat<E> left, Flat<E> right) {
    if (leq(left, right)) {
      return left;
    }
    return leq(right, left) ? right : bottom();
  }
}
