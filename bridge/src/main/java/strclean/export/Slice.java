package strclean.export;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;

/** The part of a graph that decides some of its checks. */
final class Slice {
  private Slice() {}

  /** Keeps the edges that lead to these checks. Every other check is taken to hold. */
  static Cfg of(Cfg graph, Set<Integer> ids, boolean withValues) {
    BitSet kept = new BitSet();
    BitSet seen = new BitSet();
    Deque<Edge> pending = new ArrayDeque<>();
    graph.edges().stream().filter(edge -> isOneOf(edge, ids)).forEach(pending::add);
    while (!pending.isEmpty()) {
      Edge edge = pending.remove();
      kept.set(edge.id());
      int exit = edge.action() instanceof Action.Resume resume ? resume.exit() : edge.from();
      for (int node : List.of(edge.from(), exit)) {
        if (!seen.get(node)) {
          seen.set(node);
          pending.addAll(graph.incoming(node));
        }
      }
    }
    List<Edge> edges = new ArrayList<>();
    kept.stream()
        .mapToObj(graph.edges()::get)
        .forEach(
            edge -> {
              Action action = edge.action();
              if (action instanceof Action.Check check) {
                action =
                    ids.contains(check.id())
                        ? new Action.Check(
                            check.id(), check.condition(), withValues ? check.values() : List.of())
                        : new Action.Assume(check.condition());
              }
              edges.add(
                  new Edge(
                      edges.size(),
                      edge.from(),
                      edge.to(),
                      action,
                      edge.position(),
                      edge.context()));
            });
    return new Cfg(
        graph.size(),
        edges,
        graph.checks().stream().filter(site -> ids.contains(site.id())).toList());
  }

  private static boolean isOneOf(Edge edge, Set<Integer> ids) {
    return edge.action() instanceof Action.Check check && ids.contains(check.id());
  }
}
