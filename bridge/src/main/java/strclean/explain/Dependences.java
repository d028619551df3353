package strclean.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.cfg.Facts;
import strclean.cfg.FlowSystem;
import strclean.dataflow.ReachingDefinitions;
import strclean.dataflow.ReachingDefinitions.Definition;
import strclean.integer.Variable;
import strclean.lattice.PersistentSet;

/** Finds the assignments and tests from which an edge's variables have their values. */
final class Dependences {
  private final Cfg cfg;
  private final ReachingDefinitions definitions;
  private final Facts<PersistentSet<Definition>> reaching;

  Dependences(Cfg cfg) {
    this.cfg = cfg;
    definitions = new ReachingDefinitions(cfg, true);
    reaching = FlowSystem.solve(cfg, definitions);
  }

  /** The nearest first. */
  List<Edge> of(Edge check) {
    List<Edge> found = new ArrayList<>(List.of(check));
    BitSet seen = new BitSet();
    for (int i = 0; i < found.size(); i++) {
      PersistentSet<Definition> here = reaching.at(found.get(i).from());
      for (Variable variable : read(found.get(i).action())) {
        for (Definition definition : here.intersect(definitions.definitionsOf(variable)).toSet()) {
          if (!seen.get(definition.edge()) && !isUndone(definition, here)) {
            seen.set(definition.edge());
            found.add(cfg.edges().get(definition.edge()));
          }
        }
      }
    }
    return found.subList(1, found.size());
  }

  /** A test says nothing where its other outcome arrives too. */
  private boolean isUndone(Definition definition, PersistentSet<Definition> reached) {
    List<Edge> outcomes = cfg.outgoing(cfg.edges().get(definition.edge()).from());
    return outcomes.size() > 1
        && outcomes.stream()
            .allMatch(edge -> reached.contains(new Definition(definition.variable(), edge.id())));
  }

  /** The values that a check only shows do not count. */
  private static Set<Variable> read(Action action) {
    return action.expressions().stream().findFirst().map(Expressions::variables).orElse(Set.of());
  }
}
