package strclean.lattice;

/** A lattice of finite height upside down, as an analysis of what must hold needs it. */
public record DualLattice<T>(Lattice<T> original) implements Lattice<T> {
  @Override
  public T bottom() {
    return original.top();
  }

  @Override
  public T top() {
    return original.bottom();
  }

  @Override
  public boolean leq(T left, T right) {
    return original.leq(right, left);
  }

  @Override
  public T join(T left, T right) {
    return original.meet(left, right);
  }

  @Override
  public T meet(T left, T right) {
    return original.join(left, right);
  }
}
