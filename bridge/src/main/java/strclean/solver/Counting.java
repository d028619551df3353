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
 * number again and again, as one does to print it, and where a value doubles as a counter goes up.
 */
final class Counting {
  private static final int NEAREST = 16;
  private static final BigInteger WIDEST_EXPONENT = BigInteger.valueOf(Long.SIZE);

  private Counting() {}

  /** One group for each such function that has wanted checks. */
  static List<Group> groups(Cfg cfg, Part part, int mostEdges, Predicate<Edge> wanted) {
    List<Group> groups = new ArrayList<>();
    part.children().forEach(child -> groups.addAll(groups(cfg, child, mostEdges, wanted)));
    Set<Variable> divided = updated(part.ownEdges(), Set.of(Operator.DIVIDE, Operator.SHIFT_RIGHT));
    if (!divided.isEmpty() && part.size() <= mostEdges) {
      List<Edge> checks = part.edges().stream().filter(wanted).toList();
      if (!checks.isEmpty()) {
        Set<Variable> kept = new Neighbourhood(cfg, part.edges()).around(checks, divided, NEAREST);
        groups.add(new Group(part, checks, kept::contains));
      }
    }
    return groups;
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
    if (definitions.stream().noneMatch(Counting::scales)) {
      return Set.of();
    }
    Set<Variable> counters = updated(definitions, Set.of(Operator.ADD, Operator.SUBTRACT));
    for (Edge edge : definitions) {
      if (edge.action() instanceof Action.Assign assign
          && counters.contains(assign.variable())
          && inquiry.spread(edge.to(), assign.variable()).compareTo(WIDEST_EXPONENT) > 0) {
        counters.remove(assign.variable());
      }
    }
    return counters;
  }

  static Domain<?> byExponents(List<Variable> exponents, Effort effort) {
    return RoundsDomain.byValues(
        new ValueDomain<>(Intervals.FEW, Integers.MACHINE), exponents, effort);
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
