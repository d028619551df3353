package strclean.cfg;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import strclean.integer.Variable;

/**
 * Keeps a program with very many shared calls affordable. If each return could tell of every global
 * that its callee touches, nearly all of them would be live nearly everywhere. Here a return tells
 * only of those that its caller reads soon after; the callee leaves any value in the others.
 */
final class NarrowReturns {
  /** Up to this many visible variables, summed over all calls, nothing is given up. */
  private static final long AFFORDABLE = 100_000;

  private static final int NODES_SEARCHED = 40;

  private NarrowReturns() {}

  static Cfg ifNeeded(Cfg cfg) {
    long visible =
        cfg.edges().stream()
            .mapToLong(
                edge -> edge.action() instanceof Action.Resume call ? call.visible().size() : 0)
            .sum();
    return visible <= AFFORDABLE
        ? cfg
        : new Cfg(cfg.size(), cfg.edges().stream().map(e -> narrow(cfg, e)).toList(), cfg.checks());
  }

  private static Edge narrow(Cfg cfg, Edge edge) {
    if (!(edge.action() instanceof Action.Resume call)) {
      return edge;
    }
    Set<Variable> told = readSoonAfter(cfg, edge.to());
    told.removeIf(variable -> !call.changed().contains(variable));
    Action narrowed = new Action.Resume(call.exit(), call.changed(), told);
    return new Edge(edge.id(), edge.from(), edge.to(), narrowed, edge.position(), edge.context());
  }

  private static Set<Variable> readSoonAfter(Cfg cfg, int start) {
    Set<Variable> read = new LinkedHashSet<>();
    Set<Integer> seen = new HashSet<>(Set.of(start));
    Deque<Integer> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty() && seen.size() < NODES_SEARCHED) {
      List<Edge> edges = cfg.outgoing(pending.remove());
      if (edges.stream().anyMatch(edge -> edge.action() instanceof Action.Resume)) {
        continue;
      }
      for (Edge edge : edges) {
        edge.action().expressions().forEach(value -> value.forEachVariable(read::add));
        if (seen.add(edge.to())) {
          pending.add(edge.to());
        }
      }
    }
    return read;
  }
}
