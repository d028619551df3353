package strclean.cfg;

import strclean.lattice.Lattice;

/** An analysis of a graph: a lattice of facts, and what each edge does to them. */
public sealed interface Flow<T> {
  Lattice<T> lattice();

  /** The fact where runs start or, for a backward analysis, where they end. */
  T boundary();

  /** Carries a fact over an edge, in the direction of the analysis. */
  T effect(Edge edge, T fact);

  /** An analysis whose facts follow the runs. */
  non-sealed interface Forward<T> extends Flow<T> {
    /** Takes the place of {@link #effect} on an edge that steps over a shared call. */
    T resume(Edge edge, Action.Resume call, T atCall, T atExit);
  }

  /** An analysis whose facts go against the runs. */
  non-sealed interface Backward<T> extends Flow<T> {
    /** What the fact after a shared call means at the callee's exit. */
    T intoCallee(Action.Resume call, T after);
  }
}
