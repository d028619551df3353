package strclean.dataflow;

import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Flow;
import strclean.integer.IntExpr;
import strclean.lattice.Lattice;
import strclean.lattice.PersistentSet;

/** The operations that every path has computed, with no change to their variables since. */
public final class AvailableExpressions implements Flow.Forward<PersistentSet<IntExpr>> {
  private final Computations computations;

  public AvailableExpressions(Cfg cfg) {
    computations = new Computations(cfg);
  }

  @Override
  public Lattice<PersistentSet<IntExpr>> lattice() {
    return computations.lattice();
  }

  @Override
  public PersistentSet<IntExpr> boundary() {
    return PersistentSet.empty();
  }

  @Override
  public PersistentSet<IntExpr> effect(Edge edge, PersistentSet<IntExpr> before) {
    return computations.withoutSpoiled(before.withAll(Computations.computedBy(edge)), edge);
  }

  @Override
  public PersistentSet<IntExpr> resume(
      Edge edge, Action.Resume call, PersistentSet<IntExpr> atCall, PersistentSet<IntExpr> atExit) {
    return effect(edge, atCall);
  }
}
