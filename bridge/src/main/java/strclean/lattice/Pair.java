package strclean.lattice;

/** An element of a {@link ProductLattice}. */
public record Pair<A, B>(A first, B second) {}
