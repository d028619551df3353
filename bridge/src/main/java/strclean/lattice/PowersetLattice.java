package strclean.lattice;

import java.util.Collection;

/** The subsets of a finite set, ordered by inclusion. */
public record PowersetLattice<E>(PersistentSet<E> top) implements Lattice<PersistentSet<E>> {
  public static <E> PowersetLattice<E> over(Collection<E> elements) {
    return new PowersetLattice<>(PersistentSet.of(elements));
  }

  @Override
  public PersistentSet<E> bottom() {
    return PersistentSet.empty();
  }

  @Override
  public boolean leq(PersistentSet<E> left, PersistentSet<E> right) {
    return left.isSubsetOf(right);
  }

  @Override
  public PersistentSet<E> join(PersistentSet<E> left, PersistentSet<E> right) {
    return left.union(right);
  }

  @Override
  public PersistentSet<E> meet(PersistentSet<E> left, PersistentSet<E> right) {
    return left.intersect(right);
  }
}
