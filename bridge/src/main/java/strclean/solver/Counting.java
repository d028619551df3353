package strclean.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.cfg.Part;
import strclean.domain.Domain;
import strclean.domain.Integers;
import strclean.domain.Intervals;
import strclean.domain.RoundsDomain;
import strclean.domain.ValueDomain;
import strclean.domain.polyhedra.Effort;
import strclean.integer.IntExpr;
import strclean.integer.Operator;
import strclean.integer.Variable;

/**
 * Finds where counting rounds can prove what no linear relation can: in a function that divides a
 * number again and again, as one does to print it, where a value doubles as a counter goes up, and
 * where a short loop does more in some rounds than in others.
 */
final class Counting {
  private static final int NEAREST = 16;
  private static final BigInteger WIDEST_COUNTER = BigInteger.valueOf(Long.SIZE);
  private static final Set<Operator> PICKING =
      Set.of(Operator.EQUAL, Operator.REMAINDER, Operator.BIT_AND);

  private Counting() {}

  /** Checks, and the way of counting that may prove them. */
  record Count(Group group, Tactic tactic) {}

  /**
   * One or two for each such function that has wanted checks.
   *
   * @param isThorough whether to look for rounds that are singled out too
   */
  static List<Count> counts(
      Inquiry inquiry, Part part, int mostEdges, Predicate<Edge> wanted, boolean isThorough) {
    List<Count> counts = new ArrayList<>();
    part.children()
        .forEach(child -> counts.addAll(counts(inquiry, child, mostEdges, wanted, isThorough)));
    List<Edge> checks =
        part.size() > mostEdges ? List.of() : part.edges().stream().filter(wanted).toList();
    if (checks.isEmpty()) {
      return counts;
    }
    Set<Variable> divided = updated(part.ownEdges(), Set.of(Operator.DIVIDE, Operator.SHIFT_RIGHT));
    if (!divided.isEmpty()) {
      counts.add(new Count(group(inquiry, part, checks, divided), Tactic.ROUNDS));
    }
    Set<Variable> singled = isThorough ? singledOut(part.ownEdges(), inquiry) : Set.of();
    if (!singled.isEmpty()) {
      counts.add(new Count(group(inquiry, part, checks, singled), Tactic.byCounters(singled)));
    }
    return counts;
  }

  private static Group group(Inquiry inquiry, Part part, List<Edge> checks, Set<Variable> keys) {
    Neighbourhood neighbourhood = new Neighbourhood(inquiry.cfg(), part.edges());
    return new Group(part, checks, neighbourhood.around(checks, keys, NEAREST)::contains);
  }

  /**
   * The small counters of which a test picks some values, as {@code i == 4} or {@code i % 8} do.
   */
  private static Set<Variable> singledOut(List<Edge> edges, Inquiry inquiry) {
    Set<Variable> tested = new HashSet<>();
    for (Edge edge : edges) {
      if (edge.action() instanceof Action.Assume test
          && inquiry.isBranch(edge)
          && picksValues(test.condition())
          && Expressions.variables(test.condition()).size() == 1) {
        tested.addAll(Expressions.variables(test.condition()));
      }
    }
    Set<Variable> counters = smallCounters(edges, inquiry);
    counters.retainAll(tested);
    return counters;
  }

  private static boolean picksValues(IntExpr test) {
    return (test instanceof IntExpr.Binary binary && PICKING.contains(binary.operator()))
        || test.operands().stream().anyMatch(Counting::picksValues);
  }

  static Domain<?> byRounds(Cfg cfg, Effort effort) {
    return RoundsDomain.byRounds(
        new ValueDomain<>(Intervals.FEW, Integers.MACHINE),
        updated(cfg.edges(), Set.of(Operator.ADD, Operator.SUBTRACT)),
        effort);
  }

  /**
   * Where these assignments double a value again and again, their counters that have few values.
   * Such a counter may tell how often, as a number of bits does of its mask.
   */
  static Set<Variable> exponents(List<Edge> definitions, Inquiry inquiry) {
    return definitions.stream().anyMatch(Counting::scales)
        ? smallCounters(definitions, inquiry)
        : Set.of();
  }

  private static Set<Variable> smallCounters(List<Edge> definitions, Inquiry inquiry) {
    Set<Variable> counters = updated(definitions, Set.of(Operator.ADD, Operator.SUBTRACT));
    for (Edge edge : definitions) {
      if (edge.action() instanceof Action.Assign assign
          && counters.contains(assign.variable())
          && inquiry.spread(edge.to(), assign.variable()).compareTo(WIDEST_COUNTER) > 0) {
        counters.remove(assign.variable());
      }
    }
    return counters;
  }

  static Domain<?> byCounters(List<Variable> counters, Effort effort) {
    return RoundsDomain.byValues(
        new ValueDomain<>(Intervals.FEW, Integers.MACHINE), counters, effort);
  }

  private static boolean scales(Edge edge) {
    return edge.action() instanceof Action.Assign assign
        && scales(assign.value(), assign.variable());
  }

  private static boolean scales(IntExpr value, Variable variable) {
    return (value instanceof IntExpr.Binary product
            && Set.of(Operator.MULTIPLY, Operator.SHIFT_LEFT).contains(product.operator()))
        ? Expressions.variables(product).contains(variable)
        : value.operands().stream().anyMatch(operand -> scales(operand, variable));
  }

  /** The variables that one of these operators makes from their own last value, and its copies. */
  private static Set<Variable> updated(List<Edge> edges, Set<Operator> operators) {
    record Flow(Variable from, Variable to) {}
    Set<Flow> copies = new HashSet<>();
    Set<Flow> updates = new LinkedHashSet<>();
    for (Edge edge : edges) {
      if (edge.action() instanceof Action.Assign assign) {
        IntExpr value = withoutCasts(assign.value());
        if (value instanceof IntExpr.Read read) {
          copies.add(new Flow(read.variable(), assign.variable()));
        } else if (value instanceof IntExpr.Binary binary
            && operators.contains(binary.operator())
            && withoutCasts(binary.left()) instanceof IntExpr.Read read) {
          updates.add(new Flow(read.variable(), assign.variable()));
        }
      }
    }
    Set<Variable> found = new LinkedHashSet<>();
    for (Flow update : updates) {
      if (update.from.equals(update.to) || copies.contains(new Flow(update.to, update.from))) {
        found.addAll(List.of(update.from, update.to));
      }
    }
    return found;
  }

  private static IntExpr withoutCasts(IntExpr value) {
    return value instanceof IntExpr.Cast cast ? withoutCasts(cast.operand()) : value;
  }
}
