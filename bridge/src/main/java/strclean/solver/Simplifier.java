package strclean.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.domain.Conditions;
import strclean.domain.Domain;
import strclean.integer.IntExpr;
import strclean.integer.Operator;

/**
 * Builds from an analysis a graph with the same nodes, in which the edges that no run takes are
 * gone and the variables that have one value are constants.
 */
final class Simplifier<S> implements Attempt.Visitor<S> {
  private final Cfg whole;
  private final Domain<S> domain;
  private final Map<Integer, Action> actions = new TreeMap<>();

  Simplifier(Cfg whole, Domain<S> domain) {
    this.whole = whole;
    this.domain = domain;
  }

  @Override
  public void visit(Edge edge, S before, S after) {
    if (!domain.isBottom(after) || edge.action() instanceof Action.Check) {
      actions.put(edge.id(), simplify(edge.action(), before));
    }
  }

  /** For each edge of the simpler graph, the one that it stands for. */
  List<Edge> origins() {
    return actions.keySet().stream().map(whole.edges()::get).toList();
  }

  Cfg build() {
    List<Edge> edges = new ArrayList<>();
    actions.forEach(
        (id, action) -> {
          Edge edge = whole.edges().get(id);
          edges.add(
              new Edge(
                  edges.size(), edge.from(), edge.to(), action, edge.position(), edge.context()));
        });
    return new Cfg(whole.size(), edges, whole.checks());
  }

  private Action simplify(Action action, S state) {
    if (action instanceof Action.Assign assign) {
      return new Action.Assign(assign.variable(), simplify(assign.value(), state));
    } else if (action instanceof Action.Assume assume) {
      return new Action.Assume(simplify(assume.condition(), state));
    } else if (action instanceof Action.Check check) {
      List<IntExpr> values = check.values().stream().map(value -> simplify(value, state)).toList();
      return new Action.Check(check.id(), simplifyParts(check.condition(), state), values);
    }
    return action;
  }

  /** Keeps the parts of a check's condition in their places, since judgements number them. */
  private IntExpr simplifyParts(IntExpr condition, S state) {
    if (condition instanceof IntExpr.Binary both && both.operator() == Operator.AND) {
      return Expressions.withOperands(condition, part -> simplifyParts(part, state));
    }
    IntExpr simpler = simplify(condition, state);
    return Conditions.conjuncts(simpler).size() == 1 ? simpler : condition;
  }

  private IntExpr simplify(IntExpr value, S state) {
    if (value instanceof IntExpr.Read) {
      Domain.Bounds bounds = domain.bounds(state, value);
      boolean known = bounds.low().equals(bounds.high());
      return known ? new IntExpr.Constant(bounds.low(), value.type()) : value;
    }
    if (value instanceof IntExpr.Conditional choice) {
      if (domain.isBottom(domain.assume(state, choice.test()))) {
        return simplify(choice.otherwise(), state);
      } else if (domain.isBottom(domain.assume(state, new IntExpr.Not(choice.test())))) {
        return simplify(choice.then(), state);
      }
    }
    return Expressions.withOperands(value, operand -> simplify(operand, state));
  }
}
