package strclean.lattice;

import java.util.Optional;

/** No value, exactly one, or any: an element of a {@link FlatLattice}. */
public record Flat<E>(Optional<E> value, boolean isAny) {
  public static <E> Flat<E> of(E value) {
    return new Flat<>(Optional.of(value), false);
  }

  public boolean isNone() {
    return value.isEmpty() && !isAny;
  }
}
