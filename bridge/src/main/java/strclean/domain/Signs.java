package strclean.domain;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import strclean.lattice.Lattice;
import strclean.lattice.PersistentSet;
import strclean.lattice.PowersetLattice;

/** The subsets of negative, zero and positive, written -1, 0 and 1. */
public final class Signs implements Abstraction<PersistentSet<Integer>> {
  private static final List<Integer> SIGNS = List.of(-1, 0, 1);

  private final Lattice<PersistentSet<Integer>> lattice = PowersetLattice.over(SIGNS);

  @Override
  public Lattice<PersistentSet<Integer>> lattice() {
    return lattice;
  }

  @Override
  public PersistentSet<Integer> of(Ranges integers) {
    return lattice.top().filter(sign -> !integers.intersect(withSign(sign)).isEmpty());
  }

  @Override
  public Ranges ranges(PersistentSet<Integer> value) {
    return value.toSet().stream().map(Signs::withSign).reduce(Ranges.NONE, Ranges::union);
  }

  @Override
  public String show(PersistentSet<Integer> value) {
    return SIGNS.stream()
        .filter(value::contains)
        .map(sign -> String.valueOf("-0+".charAt(sign + 1)))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static Ranges withSign(int sign) {
    if (sign == 0) {
      return Ranges.ZERO;
    }
    return sign < 0 ? Ranges.atMost(BigInteger.ONE.negate()) : Ranges.atLeast(BigInteger.ONE);
  }
}
