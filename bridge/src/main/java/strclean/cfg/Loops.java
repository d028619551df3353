package strclean.cfg;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The loops of a graph, and how they nest. */
public final class Loops {
  /**
   * Nodes that reach one another. Each round passes the head, through which the loop is entered.
   */
  public record Loop(int head, Set<Integer> nodes) {
    public boolean contains(Edge edge) {
      return nodes.contains(edge.from()) && nodes.contains(edge.to());
    }

    public boolean overlaps(Loop other) {
      return nodes.contains(other.head) || other.nodes.contains(head);
    }
  }

  private final Cfg cfg;
  private final Map<Integer, Loop> outermost;
  private final Map<Loop, Map<Integer, Loop>> inner = new IdentityHashMap<>();

  public Loops(Cfg cfg) {
    this.cfg = cfg;
    outermost = byNode(among(IntStream.range(0, cfg.size()).boxed().toList(), all -> true));
  }

  /** The innermost loop that the edge starts in. */
  public Optional<Loop> around(Edge edge) {
    Loop found = null;
    for (Loop next = outermost.get(edge.from());
        next != null;
        next = inner.computeIfAbsent(next, this::loopsIn).get(edge.from())) {
      found = next;
    }
    return Optional.ofNullable(found);
  }

  private Map<Integer, Loop> loopsIn(Loop loop) {
    return byNode(within(loop, edge -> edge.to() != loop.head));
  }

  private static Map<Integer, Loop> byNode(List<Loop> loops) {
    Map<Integer, Loop> byNode = new HashMap<>();
    loops.forEach(loop -> loop.nodes.forEach(node -> byNode.put(node, loop)));
    return byNode;
  }

  /** Whether a round of the loop can do without the edge. */
  public boolean canSkip(Loop loop, Edge skipped) {
    return within(loop, edge -> edge.id() != skipped.id()).stream()
        .anyMatch(rest -> rest.nodes.contains(loop.head));
  }

  private List<Loop> within(Loop loop, Predicate<Edge> counts) {
    return among(loop.nodes.stream().sorted().toList(), counts.and(loop::contains));
  }

  private List<Loop> among(List<Integer> nodes, Predicate<Edge> counts) {
    return DepthFirst.cycles(cfg, nodes, counts).stream().map(this::loopOf).toList();
  }

  private Loop loopOf(List<Integer> cycle) {
    // Set.copyOf probes in a line, which takes for ever on runs of numbers.
    Set<Integer> nodes = new HashSet<>(cycle);
    int head =
        cycle.stream()
            .filter(node -> cfg.incoming(node).stream().anyMatch(in -> !nodes.contains(in.from())))
            .findFirst()
            .orElse(cycle.get(0));
    return new Loop(head, nodes);
  }
}
