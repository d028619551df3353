package strclean.solver;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import strclean.cfg.Action;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.cfg.Liveness;
import strclean.domain.Domain;
import strclean.domain.Integers;
import strclean.domain.Intervals;
import strclean.domain.ValueDomain;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/**
 * Finds the unknown values that no run reads, such as that of a variable which stays unset only
 * where {@code scanf} reports a failure. It follows just the runs in which the value is still
 * there, so their status codes are not mixed with those of the others.
 */
final class Placeholders {
  // Allowances, in edges followed.
  private static final int FOR_ONE = 5_000;
  private static final int FOR_ALL = 50_000;
  private static final int MORE_FOR_EACH_EDGE = 4;

  private static final int JOINS_BEFORE_WIDENING = 4;

  private final Inquiry inquiry;
  private final Liveness liveness;
  private final Map<Integer, Boolean> answers = new HashMap<>();
  private long left;

  Placeholders(Inquiry inquiry) {
    this.inquiry = inquiry;
    liveness = inquiry.liveness();
    left = FOR_ALL + (long) MORE_FOR_EACH_EDGE * inquiry.cfg().edges().size();
  }

  boolean isNeverRead(Edge edge) {
    return edge.action() instanceof Action.Assign assign
        && assign.value() instanceof IntExpr.Any
        && answers.computeIfAbsent(
            edge.id(),
            id ->
                left > 0
                    && !mayBeRead(
                        assign.variable(),
                        edge.to(),
                        new ValueDomain<>(Intervals.FEW, Integers.MACHINE)));
  }

  private <S> boolean mayBeRead(Variable variable, int start, Domain<S> domain) {
    if (inquiry.cfg().outgoing(start).stream().anyMatch(edge -> reads(edge, variable))) {
      return true;
    }
    long floor = Math.max(left - FOR_ONE, 0);
    Set<Variable> live = liveness.at(start);
    left -= live.size();
    StateFlow<S> flow = new StateFlow<>(domain, liveness, edge -> false);
    Map<Integer, S> states = new HashMap<>();
    Map<Integer, Integer> changes = new HashMap<>();
    states.put(start, domain.assume(domain.top(), inquiry.at(start, live)));
    NavigableSet<Integer> pending = new TreeSet<>(states.keySet());
    for (Integer node; (node = pending.pollFirst()) != null; ) {
      if (inquiry.cfg().isCalleeExit(node)) {
        return true;
      }
      for (Edge edge : inquiry.cfg().outgoing(node)) {
        if (inquiry.isNeverTaken(edge)) {
          continue;
        } else if (--left < floor || reads(edge, variable)) {
          return true;
        } else if (edge.action().written().contains(variable)
            || !liveness.isLiveAt(edge.to()).test(variable)) {
          continue;
        }
        S arriving = flow.effect(edge, Objects.requireNonNull(states.get(node)));
        S old = states.getOrDefault(edge.to(), domain.bottom());
        if (!domain.isBottom(arriving) && !domain.leq(arriving, old)) {
          S both = domain.join(old, arriving);
          boolean widens = changes.merge(edge.to(), 1, Integer::sum) > JOINS_BEFORE_WIDENING;
          states.put(edge.to(), widens ? domain.widen(old, both) : both);
          pending.add(edge.to());
        }
      }
    }
    return false;
  }

  /** A call that may replace the value may also leave it, and is not followed. */
  private boolean reads(Edge edge, Variable variable) {
    return edge.action() instanceof Action.Resume call
        ? call.changed().contains(variable) || call.visible().contains(variable)
        : !liveness.isUseless(edge)
            && edge.action().expressions().stream()
                .anyMatch(value -> Expressions.reads(value, variable::equals));
  }
}
