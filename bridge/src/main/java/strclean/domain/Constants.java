package strclean.domain;

import java.math.BigInteger;
import strclean.lattice.Flat;
import strclean.lattice.FlatLattice;
import strclean.lattice.Lattice;

/** One known value, or any. */
public final class Constants implements Abstraction<Flat<BigInteger>> {
  private final Lattice<Flat<BigInteger>> lattice = new FlatLattice<>();

  @Override
  public Lattice<Flat<BigInteger>> lattice() {
    return lattice;
  }

  @Override
  public Flat<BigInteger> of(Ranges integers) {
    return integers.isEmpty()
        ? lattice.bottom()
        : integers.single().map(Flat::of).orElseGet(lattice::top);
  }

  @Override
  public Ranges ranges(Flat<BigInteger> value) {
    return value.value().map(Ranges::of).orElse(value.isAny() ? Ranges.ALL : Ranges.NONE);
  }

  @Override
  public String show(Flat<BigInteger> value) {
    return value.value().map(BigInteger::toString).orElse(value.isAny() ? "any" : "none");
  }
}
