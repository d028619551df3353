package strclean.dataflow;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.cfg.Flow;
import strclean.dataflow.ReachingDefinitions.Definition;
import strclean.integer.Variable;
import strclean.lattice.Lattice;
import strclean.lattice.PersistentSet;
import strclean.lattice.PowersetLattice;

/** The edges from which each variable may have its value. */
public final class ReachingDefinitions implements Flow.Forward<PersistentSet<Definition>> {
  /** A variable, and the id of an edge that gives it a value. */
  public record Definition(Variable variable, int edge) {}

  private final boolean testsDefine;
  private final Map<Variable, PersistentSet<Definition>> byVariable = new HashMap<>();
  private final Lattice<PersistentSet<Definition>> lattice;

  /**
   * Prepares the analysis of a graph.
   *
   * @param testsDefine whether a test counts as one more definition of each variable that it reads
   */
  public ReachingDefinitions(Cfg cfg, boolean testsDefine) {
    this.testsDefine = testsDefine;
    List<Definition> all = cfg.edges().stream().flatMap(edge -> madeBy(edge).stream()).toList();
    for (Definition one : all) {
      byVariable.put(one.variable, definitionsOf(one.variable).withAll(List.of(one)));
    }
    lattice = PowersetLattice.over(all);
  }

  public PersistentSet<Definition> definitionsOf(Variable variable) {
    return byVariable.getOrDefault(variable, PersistentSet.empty());
  }

  @Override
  public Lattice<PersistentSet<Definition>> lattice() {
    return lattice;
  }

  @Override
  public PersistentSet<Definition> boundary() {
    return PersistentSet.empty();
  }

  @Override
  public PersistentSet<Definition> effect(Edge edge, PersistentSet<Definition> before) {
    PersistentSet<Definition> surviving = before;
    for (Variable variable : edge.action().written()) {
      surviving = surviving.minus(definitionsOf(variable));
    }
    return surviving.withAll(madeBy(edge));
  }

  @Override
  public PersistentSet<Definition> resume(
      Edge edge,
      Action.Resume call,
      PersistentSet<Definition> atCall,
      PersistentSet<Definition> atExit) {
    return effect(edge, atCall).union(atExit.filter(one -> call.changed().contains(one.variable)));
  }

  private List<Definition> madeBy(Edge edge) {
    Collection<Variable> variables =
        edge.action() instanceof Action.Resume ? List.of() : edge.action().written();
    if (testsDefine && edge.action() instanceof Action.Assume test) {
      variables = Expressions.variables(test.condition());
    }
    return variables.stream().map(variable -> new Definition(variable, edge.id())).toList();
  }
}
