package strclean.cfg;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import strclean.integer.Variable;
import strclean.lattice.PersistentSet;

/** Where each variable can still matter to a test or a check. */
public final class Liveness {
  private final Facts<PersistentSet<Variable>> live;
  private final List<List<Variable>> dying;
  private final BitSet useless = new BitSet();

  Liveness(Cfg cfg) {
    live = FlowSystem.solve(cfg, new LiveVariables(cfg, true));
    dying = new ArrayList<>(Collections.nCopies(cfg.edges().size(), List.of()));
    live.forEachEdge(
        (edge, after, needed) -> {
          boolean branches = cfg.outgoing(edge.from()).size() > 1;
          PersistentSet<Variable> before = branches ? live.at(edge.from()) : needed;
          PersistentSet<Variable> lost = before.minus(after);
          if (!lost.isEmpty()) {
            dying.set(edge.id(), List.copyOf(lost.toSet()));
          }
          if (edge.action() instanceof Action.Assign assign && !after.contains(assign.variable())) {
            useless.set(edge.id());
          }
        });
  }

  private Liveness(Liveness larger, List<Edge> origins) {
    live = larger.live;
    dying = origins.stream().map(larger::dyingOn).toList();
    for (int id = 0; id < origins.size(); id++) {
      useless.set(id, larger.isUseless(origins.get(id)));
    }
  }

  /**
   * The same for a graph with the same nodes, whose edges stand for these and read no more than
   * they do. That is much less work than to find out that even fewer variables are live there.
   */
  public Liveness keptBy(List<Edge> origins) {
    return new Liveness(this, origins);
  }

  public Predicate<Variable> isLiveAt(int node) {
    return live.at(node)::contains;
  }

  public Set<Variable> at(int node) {
    return live.at(node).toSet();
  }

  /** The variables that are live before the edge and not after it. */
  public List<Variable> dyingOn(Edge edge) {
    return dying.get(edge.id());
  }

  /** Whether the edge assigns a variable that is dead after it. */
  public boolean isUseless(Edge edge) {
    return useless.get(edge.id());
  }
}
