package strclean.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import strclean.lattice.Lattice;

/** The laws of a lattice, tried on given elements. */
public record LatticeLaws<T>(Lattice<T> lattice) {
  /** Every law, on every three of the elements. */
  public void holdForAll(List<T> elements) {
    for (T a : elements) {
      for (T b : elements) {
        elements.forEach(c -> hold(a, b, c));
      }
    }
  }

  public void hold(T a, T b, T c) {
    holdButForLeastness(a, b, c);
    T meet = lattice.meet(a, b);
    law("join is least", !(leq(a, c) && leq(b, c)) || leq(lattice.join(a, b), c), a, b, c);
    law("meet is a lower bound", leq(meet, a) && leq(meet, b), a, b, c);
    law("join commutes", same(lattice.join(a, b), lattice.join(b, a)), a, b, c);
    law("meet commutes", same(meet, lattice.meet(b, a)), a, b, c);
    law("absorption", same(lattice.join(a, meet), a), a, b, c);
    T joined = lattice.join(lattice.join(a, b), c);
    law("join associates", same(joined, lattice.join(a, lattice.join(b, c))), a, b, c);
  }

  /** The laws that soundness needs, which also hold where a join is not the least bound. */
  public void holdButForLeastness(T a, T b, T c) {
    T join = lattice.join(a, b);
    T narrowed = lattice.narrow(join, b);
    law("reflexive", leq(a, a), a, b, c);
    law("transitive", !(leq(a, b) && leq(b, c)) || leq(a, c), a, b, c);
    law("bounded", leq(lattice.bottom(), a) && leq(a, lattice.top()), a, b, c);
    law("join is an upper bound", leq(a, join) && leq(b, join), a, b, c);
    law("meet is greatest", !(leq(c, a) && leq(c, b)) || leq(c, lattice.meet(a, b)), a, b, c);
    law("widening covers", leq(a, lattice.widen(a, b)) && leq(b, lattice.widen(a, b)), a, b, c);
    law("narrowing lies between", leq(b, narrowed) && leq(narrowed, join), a, b, c);
  }

  private boolean leq(T left, T right) {
    return lattice.leq(left, right);
  }

  private boolean same(T left, T right) {
    return leq(left, right) && leq(right, left);
  }

  private void law(String name, boolean holds, T a, T b, T c) {
    if (!holds) {
      assertThat(holds).as("%s: %s, %s, %s", name, a, b, c).isTrue();
    }
  }
}
