package strclean.export;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Operator;
import strclean.integer.Variable;

/**
 * A graph without the conditions that are far from some of its checks. It has more runs, so a proof
 * still holds, and far fewer variables, so one is easier to find.
 */
public final class Focus {
  private final Map<Variable, Set<Variable>> sources = new HashMap<>();
  private final Set<Variable> near = new HashSet<>();

  private Focus() {}

  /** Keeps only the conditions on the variables that the checks' values come from. */
  public static Cfg on(Cfg whole, Set<Integer> ids) {
    Cfg graph = Slice.of(whole, ids, false);
    Focus focus = new Focus();

    List<Variable> checked = new ArrayList<>();
    for (Edge edge : graph.edges()) {
      if (edge.action() instanceof Action.Assign assign) {
        assign
            .value()
            .forEachVariable(
                focus.sources.computeIfAbsent(assign.variable(), target -> new HashSet<>())::add);

      } else if (edge.action() instanceof Action.Check check) {
        check.condition().forEachVariable(checked::add);
      }
    }
    focus.include(checked);

    return new Cfg(
        graph.size(), graph.edges().stream().map(focus::weakened).toList(), graph.checks());
  }

  private void include(List<Variable> variables) {
    Deque<Variable> pending = new ArrayDeque<>(variables);
    while (!pending.isEmpty()) {
      Variable next = pending.remove();
      if (near.add(next)) {
        pending.addAll(sources.getOrDefault(next, Set.of()));
      }
    }
  }

  private Edge weakened(Edge edge) {
    if (!(edge.action() instanceof Action.Assume assume)) {
      return edge;
    }
    IntExpr kept =
        conjuncts(assume.condition())
            .filter(part -> near.containsAll(Expressions.variables(part)))
            .reduce(Exprs.TRUE, Exprs::and);
    return new Edge(
        edge.id(),
        edge.from(),
        edge.to(),
        new Action.Assume(kept),
        edge.position(),
        edge.context());
  }

  private static Stream<IntExpr> conjuncts(IntExpr condition) {
    if (condition instanceof IntExpr.Binary both && both.operator() == Operator.AND) {
      return both.operands().stream().flatMap(Focus::conjuncts);
    }
    if (condition instanceof IntExpr.Not not
        && not.operand() instanceof IntExpr.Binary either
        && either.operator() == Operator.OR) {
      return either.operands().stream().map(Exprs::not).flatMap(Focus::conjuncts);
    }
    return Stream.of(condition);
  }
}
