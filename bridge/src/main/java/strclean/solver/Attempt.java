package strclean.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Facts;
import strclean.cfg.FlowSystem;
import strclean.cfg.Liveness;
import strclean.domain.Conditions;
import strclean.domain.Domain;
import strclean.engine.Fixpoint;
import strclean.engine.Settings;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Variable;
import strclean.source.Position;

/**
 * One domain's analysis of one graph. No run gets past a check that is certain to fail, so where
 * there is one the graph is solved again as if runs did, for the sake of the code behind it.
 */
final class Attempt<S> {
  /** Sees an edge that is reached, and the states before and after it. */
  interface Visitor<S> {
    void visit(Edge edge, S before, S after);
  }

  private final Cfg cfg;
  private final Domain<S> domain;
  private final Liveness liveness;
  private final long steps;
  private final Facts<S> facts;
  private final Map<Integer, Judgement> judgements = new TreeMap<>();
  private final BitSet reached = new BitSet();
  private final BitSet behindFailure = new BitSet();
  private boolean exhausted;

  Attempt(Cfg cfg, Domain<S> domain, long steps, Predicate<Edge> wanted, Visitor<S> visitor) {
    this.cfg = cfg;
    this.domain = domain;
    this.steps = steps;
    liveness = cfg.liveness();
    facts = solve(edge -> false);
    List<Edge> failures = new ArrayList<>();
    facts.forEachEdge(
        (edge, before, after) -> {
          if (!domain.isBottom(before)) {
            reached.set(edge.id());
            boolean fails = edge.action() instanceof Action.Check && domain.isBottom(after);
            if (fails) {
              failures.add(edge);
            }
            visitor.visit(edge, before, fails ? before : after);
          }
          judge(edge, before, wanted);
        });
    if (!failures.isEmpty()) {
      goOnAfter(failures, wanted, visitor);
    }
  }

  /** The judgement of each wanted check, by the id of its edge. */
  Map<Integer, Judgement> judgements() {
    return judgements;
  }

  boolean isBehindFailure(Edge edge) {
    return behindFailure.get(edge.id());
  }

  boolean isExhausted() {
    return exhausted;
  }

  /** The bounds of these variables at the node; nothing behind a certain failure. */
  IntExpr bounds(int node, Set<Variable> variables) {
    S state = facts.at(node);
    List<IntExpr> known = new ArrayList<>();
    Set<Variable> constrained = domain.isBottom(state) ? Set.of() : domain.constrained(state);
    for (Variable variable : variables.stream().filter(constrained::contains).toList()) {
      IntExpr value = Exprs.read(variable);
      Domain.Bounds bounds = domain.bounds(state, value);
      known.add(Exprs.le(Exprs.constant(bounds.low(), value.type()), value));
      known.add(Exprs.le(value, Exprs.constant(bounds.high(), value.type())));
    }
    return Conditions.all(known.stream().filter(fact -> !Exprs.isTrue(fact)).toList());
  }

  /** How far apart the variable's values at the node lie; 0 behind a certain failure. */
  BigInteger spread(int node, Variable variable) {
    S state = facts.at(node);
    if (domain.isBottom(state)) {
      return BigInteger.ZERO;
    }
    Domain.Bounds bounds = domain.bounds(state, Exprs.read(variable));
    return bounds.high().subtract(bounds.low());
  }

  IntExpr invariant(int node) {
    return domain.describe(facts.at(node));
  }

  private Facts<S> solve(Predicate<Edge> passable) {
    FlowSystem<S> system = FlowSystem.compact(cfg, new StateFlow<>(domain, liveness, passable));
    Facts<S> solved =
        system.solve(
            ThresholdWidening.appliedTo(Settings.of(domain), cfg, domain, system).limitedTo(steps));
    exhausted |= solved.fixpoint().status() != Fixpoint.Status.SOLVED;
    return solved;
  }

  private void judge(Edge edge, S before, Predicate<Edge> wanted) {
    if (edge.action() instanceof Action.Check check && wanted.test(edge)) {
      judgements.put(edge.id(), Judgement.of(domain, before, check));
    }
  }

  private void goOnAfter(List<Edge> failures, Predicate<Edge> wanted, Visitor<S> visitor) {
    BitSet failing = new BitSet();
    Set<String> lines = new HashSet<>();
    for (Edge failure : failures) {
      failing.set(failure.id());
      lines.add(lineOf(failure));
    }
    Predicate<Edge> passable =
        edge ->
            failing.get(edge.id())
                || (!reached.get(edge.id())
                    && (edge.action() instanceof Action.Check
                        || (lines.contains(lineOf(edge)) && statesFact(edge))));
    solve(passable)
        .forEachEdge(
            (edge, before, after) -> {
              if (!reached.get(edge.id()) && !domain.isBottom(before)) {
                behindFailure.set(edge.id());
                visitor.visit(edge, before, after);
                judge(edge, before, wanted);
              }
            });
  }

  private static String lineOf(Edge edge) {
    Position position = edge.position();
    return position == null ? "" : position.file() + ":" + position.line();
  }

  /** An assumption that is neither a branch nor a stop may only repeat what a check ensured. */
  private boolean statesFact(Edge edge) {
    return edge.action() instanceof Action.Assume assume
        && !(assume.condition() instanceof IntExpr.Constant)
        && cfg.outgoing(edge.from()).size() == 1;
  }
}
