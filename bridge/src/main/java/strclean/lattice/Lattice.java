package strclean.lattice;

/** A complete lattice of immutable values. */
public interface Lattice<T> {
  T bottom();

  T top();

  boolean leq(T left, T right);

  /** An upper bound of both; the least one unless the lattice says otherwise. */
  T join(T left, T right);

  T meet(T left, T right);

  /** An upper bound of both, such that repeated widening ends. */
  default T widen(T previous, T next) {
    return join(previous, next);
  }

  /** A value between {@code next} and {@code previous}, such that repeated narrowing ends. */
  default T narrow(T previous, T next) {
    return meet(previous, next);
  }
}
