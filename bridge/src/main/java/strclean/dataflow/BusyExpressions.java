package strclean.dataflow;

import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Flow;
import strclean.integer.IntExpr;
import strclean.lattice.Lattice;
import strclean.lattice.PersistentSet;

/** The operations that every path will compute before any of their variables changes. */
public final class BusyExpressions implements Flow.Backward<PersistentSet<IntExpr>> {
  private final Computations computations;

  public BusyExpressions(Cfg cfg) {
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
  public PersistentSet<IntExpr> effect(Edge edge, PersistentSet<IntExpr> after) {
    return computations.withoutSpoiled(after, edge).withAll(Computations.computedBy(edge));
  }

  @Override
  public PersistentSet<IntExpr> intoCallee(Action.Resume call, PersistentSet<IntExpr> after) {
    return boundary();
  }
}
