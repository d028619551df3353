package strclean.dataflow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Variable;
import strclean.lattice.DualLattice;
import strclean.lattice.Lattice;
import strclean.lattice.PersistentSet;
import strclean.lattice.PowersetLattice;

/** The binary operations of a graph, with the edges that compute and that spoil each. */
final class Computations {
  private final Map<Variable, Set<IntExpr>> readers = new HashMap<>();
  private final Lattice<PersistentSet<IntExpr>> lattice;

  Computations(Cfg cfg) {
    Set<IntExpr> all = new LinkedHashSet<>();
    cfg.edges().forEach(edge -> all.addAll(computedBy(edge)));
    for (IntExpr operation : all) {
      for (Variable variable : Expressions.variables(operation)) {
        readers.computeIfAbsent(variable, unused -> new LinkedHashSet<>()).add(operation);
      }
    }
    lattice = new DualLattice<>(PowersetLattice.over(all));
  }

  /** Larger sets are lower, since only what holds on every path is kept. */
  Lattice<PersistentSet<IntExpr>> lattice() {
    return lattice;
  }

  PersistentSet<IntExpr> withoutSpoiled(PersistentSet<IntExpr> operations, Edge edge) {
    PersistentSet<IntExpr> rest = operations;
    for (Variable variable : edge.action().written()) {
      rest = rest.withoutAll(readers.getOrDefault(variable, Set.of()));
    }
    return rest;
  }

  /** The operations that the edge is certain to evaluate, but for those that choose a value. */
  static List<IntExpr> computedBy(Edge edge) {
    List<IntExpr> found = new ArrayList<>();
    edge.action().expressions().stream().limit(1).forEach(value -> collect(value, found));
    return found;
  }

  private static void collect(IntExpr value, List<IntExpr> found) {
    boolean shortCircuits =
        value instanceof IntExpr.Conditional
            || (value instanceof IntExpr.Binary binary && binary.operator().isLogical());
    List<IntExpr> operands = value.operands();
    (shortCircuits ? operands.subList(0, 1) : operands).forEach(part -> collect(part, found));
    if (value instanceof IntExpr.Binary && !Exprs.chooses(value)) {
      found.add(value);
    }
  }
}
