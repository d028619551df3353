package strclean.solver;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import strclean.cfg.Action;
import strclean.cfg.Edge;
import strclean.cfg.Flow;
import strclean.cfg.Liveness;
import strclean.domain.Domain;
import strclean.integer.Variable;
import strclean.lattice.Lattice;

/**
 * The states that reach each node, in one domain.
 *
 * @param liveness tells which variables to drop from the states; null to keep them all
 * @param passable the edges that let a state through unchanged where they would stop all of it
 */
public record StateFlow<S>(Domain<S> domain, @Nullable Liveness liveness, Predicate<Edge> passable)
    implements Flow.Forward<S> {
  @Override
  public Lattice<S> lattice() {
    return domain;
  }

  @Override
  public S boundary() {
    return domain.start();
  }

  @Override
  public S effect(Edge edge, S state) {
    if (domain.isBottom(state)) {
      return state;
    }
    S after = liveness != null && liveness.isUseless(edge) ? state : apply(edge.action(), state);
    return dropDead(edge, domain.isBottom(after) && passable.test(edge) ? state : after);
  }

  @Override
  public S resume(Edge edge, Action.Resume call, S atCall, S atExit) {
    if (domain.isBottom(atCall) || domain.isBottom(atExit)) {
      return domain.bottom();
    }
    Predicate<Variable> visible = call.visible()::contains;
    S kept = dropDead(edge, forgetIf(atCall, call.changed()::contains));
    if (liveness != null) {
      visible = visible.and(liveness.isLiveAt(edge.to()));
    }
    return domain.meet(kept, forgetIf(atExit, visible.negate()));
  }

  private S apply(Action action, S state) {
    if (action instanceof Action.Assign assign) {
      return domain.assign(state, assign.variable(), assign.value());
    } else if (action instanceof Action.Assume assume) {
      return domain.assume(state, assume.condition());
    } else if (action instanceof Action.Check check) {
      return domain.assume(state, check.condition());
    }
    return action.written().isEmpty() ? state : domain.forget(state, action.written());
  }

  private S dropDead(Edge edge, S state) {
    return liveness == null || liveness.dyingOn(edge).isEmpty() || domain.isBottom(state)
        ? state
        : domain.forget(state, liveness.dyingOn(edge));
  }

  private S forgetIf(S state, Predicate<Variable> unwanted) {
    return domain.forget(state, domain.constrained(state).stream().filter(unwanted).toList());
  }
}
