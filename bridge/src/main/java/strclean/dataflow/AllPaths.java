package strclean.dataflow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Flow;

/**
 * The merge over all paths: each path's fact is kept apart, and they are joined only at the end.
 */
public final class AllPaths {
  /** The most facts that are kept apart at one node. */
  public static final int MAX_FACTS = 4096;

  private AllPaths() {}

  /** The merge at each node that lies behind no loop, no shared call and not too many facts. */
  public static <T> Map<Integer, T> merge(Cfg cfg, Flow<T> flow) {
    boolean backward = flow instanceof Flow.Backward;
    Map<Integer, Set<T>> apart = new HashMap<>();
    Deque<Integer> pending = new ArrayDeque<>(IntStream.range(0, cfg.size()).boxed().toList());

    while (!pending.isEmpty()) {
      int node = pending.remove();
      if (!apart.containsKey(node) && !cfg.isCalleeExit(node)) {
        factsAt(node, backward ? cfg.outgoing(node) : cfg.incoming(node), flow, apart)
            .ifPresent(
                facts -> {
                  apart.put(node, facts);
                  (backward ? cfg.incoming(node) : cfg.outgoing(node))
                      .forEach(edge -> pending.push(backward ? edge.from() : edge.to()));
                });
      }
    }
    Map<Integer, T> merged = new TreeMap<>();
    apart.forEach(
        (node, facts) ->
            merged.put(node, facts.stream().reduce(flow.lattice().bottom(), flow.lattice()::join)));
    return merged;
  }

  private static <T> Optional<Set<T>> factsAt(
      int node, List<Edge> arriving, Flow<T> flow, Map<Integer, Set<T>> apart) {
    boolean backward = flow instanceof Flow.Backward;
    Set<T> facts = new LinkedHashSet<>();
    if (backward ? arriving.isEmpty() : node == Cfg.ENTRY) {
      facts.add(flow.boundary());
    }
    for (Edge edge : arriving) {
      Set<T> sources = apart.get(backward ? edge.to() : edge.from());
      if (sources == null || edge.action() instanceof Action.Resume) {
        return Optional.empty();
      }
      sources.forEach(fact -> facts.add(flow.effect(edge, fact)));
    }
    return facts.size() > MAX_FACTS ? Optional.empty() : Optional.of(facts);
  }
}
