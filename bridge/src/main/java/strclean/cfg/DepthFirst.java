package strclean.cfg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Depth-first searches along some of a graph's edges. */
final class DepthFirst {
  private DepthFirst() {}

  /**
   * The sets of several nodes that reach one another. The edges must lie between the nodes given.
   */
  static List<List<Integer>> cycles(Cfg cfg, Collection<Integer> starts, Predicate<Edge> counts) {
    BitSet seen = new BitSet();
    List<Integer> finished = new ArrayList<>();
    for (int start : starts) {
      search(start, seen, node -> ends(cfg.outgoing(node), counts, Edge::to), finished);
    }
    BitSet placed = new BitSet();
    List<List<Integer>> cycles = new ArrayList<>();
    for (int i = finished.size() - 1; i >= 0; i--) {
      List<Integer> cycle = new ArrayList<>();
      backwards(cfg, finished.get(i), counts, placed, cycle);
      if (cycle.size() > 1) {
        cycles.add(cycle);
      }
    }
    return cycles;
  }

  /** The nodes that the entry leads to, each after those that the search found from it. */
  static List<Integer> fromEntry(Cfg cfg) {
    List<Integer> finished = new ArrayList<>();
    search(
        Cfg.ENTRY, new BitSet(), node -> ends(cfg.outgoing(node), all -> true, Edge::to), finished);
    return finished;
  }

  /** Adds the unseen nodes that lead to the end, each after those that the search found from it. */
  static void backwards(
      Cfg cfg, int end, Predicate<Edge> counts, BitSet seen, List<Integer> finished) {
    search(end, seen, node -> ends(cfg.incoming(node), counts, Edge::from), finished);
  }

  private static Iterator<Integer> ends(
      List<Edge> edges, Predicate<Edge> counts, ToIntFunction<Edge> end) {
    List<Integer> nodes = new ArrayList<>(edges.size());
    for (Edge edge : edges) {
      if (counts.test(edge)) {
        nodes.add(end.applyAsInt(edge));
      }
    }
    return nodes.iterator();
  }

  private static void search(
      int start, BitSet seen, IntFunction<Iterator<Integer>> next, List<Integer> finished) {
    record Visit(int node, Iterator<Integer> rest) {}
    if (seen.get(start)) {
      return;
    }
    seen.set(start);
    Deque<Visit> path = new ArrayDeque<>(List.of(new Visit(start, next.apply(start))));
    while (!path.isEmpty()) {
      if (!path.element().rest.hasNext()) {
        finished.add(path.remove().node);
        continue;
      }
      int node = path.element().rest.next();
      if (!seen.get(node)) {
        seen.set(node);
        path.push(new Visit(node, next.apply(node)));
      }
    }
  }
}
