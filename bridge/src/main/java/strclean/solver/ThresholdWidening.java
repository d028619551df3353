package strclean.solver;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.FlowSystem;
import strclean.domain.Conditions;
import strclean.domain.Domain;
import strclean.engine.Settings;
import strclean.integer.IntExpr;
import strclean.integer.Operator;

/**
 * The solver's widening. It joins at first, then lets bounds stop at the values that tests near the
 * loop head compare with, and at last lets them go.
 */
public final class ThresholdWidening<S> implements Settings.Widening<S> {
  private static final int THRESHOLD_ROUNDS = 4;
  private static final int NODES_SEARCHED = 200;
  private static final int OPERANDS_KEPT = 24;

  private final Cfg cfg;
  private final Domain<S> domain;
  private final IntUnaryOperator nodeOf;
  private final Map<Integer, Set<IntExpr>> limits = new HashMap<>();

  private ThresholdWidening(Cfg cfg, Domain<S> domain, IntUnaryOperator nodeOf) {
    this.cfg = cfg;
    this.domain = domain;
    this.nodeOf = nodeOf;
  }

  /** The settings with this widening, and a narrowing that also takes back thresholds. */
  public static <S> Settings<S> appliedTo(
      Settings<S> settings, Cfg cfg, Domain<S> domain, FlowSystem<S> system) {
    return settings
        .widenedBy(new ThresholdWidening<>(cfg, domain, system::nodeOf))
        .narrowedBy(domain::descend);
  }

  @Override
  public S apply(int unknown, int age, S previous, S next) {
    if (age < domain.delay()) {
      return next;
    }
    return age < domain.delay() + THRESHOLD_ROUNDS
        ? domain.widen(previous, next, thresholds(nodeOf.applyAsInt(unknown), next))
        : domain.widen(previous, next);
  }

  private NavigableSet<BigInteger> thresholds(int head, S state) {
    NavigableSet<BigInteger> values = new TreeSet<>(Set.of(BigInteger.ZERO));
    for (IntExpr limit : limits.computeIfAbsent(head, this::limitsNear)) {
      Domain.Bounds bounds = domain.bounds(state, limit);
      if (bounds.low().equals(bounds.high())) {
        values.add(bounds.low());
      }
    }
    return values;
  }

  private Set<IntExpr> limitsNear(int head) {
    Set<IntExpr> found = new LinkedHashSet<>();
    Set<Integer> seen = new HashSet<>(Set.of(head));
    Deque<Integer> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty() && seen.size() < NODES_SEARCHED && found.size() < OPERANDS_KEPT) {
      for (Edge edge : cfg.outgoing(pending.remove())) {
        if (edge.action() instanceof Action.Assume assume) {
          addLimits(assume.condition(), found);
        }
        if (seen.add(edge.to())) {
          pending.add(edge.to());
        }
      }
    }
    return found;
  }

  /** A counter that is tested with {@code <= n} ends one beyond n. */
  private static void addLimits(IntExpr condition, Set<IntExpr> found) {
    if (!(condition instanceof IntExpr.Binary test && test.operator().isComparison())) {
      condition.operands().forEach(part -> addLimits(part, found));
      return;
    }
    found.addAll(test.operands());
    if (test.operator() == Operator.LESS_EQUAL || test.operator() == Operator.GREATER) {
      found.add(Conditions.with(test.right(), Operator.ADD, BigInteger.ONE));
    } else if (test.operator() == Operator.GREATER_EQUAL) {
      found.add(Conditions.with(test.right(), Operator.SUBTRACT, BigInteger.ONE));
    }
  }
}
