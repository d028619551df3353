package strclean.cfg;

import java.util.ArrayList;
import java.util.List;
import strclean.integer.IntExpr;
import strclean.integer.Variable;
import strclean.lattice.Lattice;
import strclean.lattice.PersistentSet;
import strclean.lattice.PowersetLattice;

/**
 * The variables that may be read before they are next written.
 *
 * @param strong whether to ignore what is read only to compute a dead variable
 */
public record LiveVariables(Lattice<PersistentSet<Variable>> lattice, boolean strong)
    implements Flow.Backward<PersistentSet<Variable>> {
  private static final int FEW = 64;

  public LiveVariables(Cfg cfg, boolean strong) {
    this(PowersetLattice.over(cfg.variables()), strong);
  }

  @Override
  public PersistentSet<Variable> boundary() {
    return PersistentSet.empty();
  }

  @Override
  public PersistentSet<Variable> effect(Edge edge, PersistentSet<Variable> after) {
    Action action = edge.action();
    if (strong && action instanceof Action.Assign assign && !after.contains(assign.variable())) {
      return after;
    }
    if (action instanceof Action.Resume call) {
      return after.filter(variable -> !call.changed().contains(variable));
    }
    List<Variable> read = new ArrayList<>();
    for (IntExpr value : action.expressions()) {
      value.forEachVariable(read::add);
    }
    // Taking a variable out only to put it back would lose what the two sets share.
    boolean updates = action instanceof Action.Assign assign && read.contains(assign.variable());
    return (updates ? after : after.withoutAll(action.written())).withAll(read);
  }

  @Override
  public PersistentSet<Variable> intoCallee(Action.Resume call, PersistentSet<Variable> after) {
    return call.visible().size() < FEW
        ? PersistentSet.of(call.visible()).intersect(after)
        : after.filter(call.visible()::contains);
  }
}
