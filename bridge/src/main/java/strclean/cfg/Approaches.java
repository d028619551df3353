package strclean.cfg;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/** Finds the last stretch of the way to an edge, in time that does not grow with the graph. */
public final class Approaches {
  /** All the ways from one node, which every run passes, to the end of that edge. */
  public static final class Approach implements Area {
    private final List<Edge> edges;
    private final Set<Integer> ids = new HashSet<>();

    private Approach(List<Edge> edges) {
      this.edges = edges;
      edges.forEach(edge -> ids.add(edge.id()));
    }

    public List<Edge> edges() {
      return edges;
    }

    @Override
    public boolean includes(Edge edge) {
      return ids.contains(edge.id());
    }

    @Override
    public int size() {
      return edges.size();
    }

    @Override
    public boolean isWhole() {
      return false;
    }
  }

  private final Cfg cfg;

  /** Orders each node before those that lead to it, but for the ways round a loop. */
  private final int[] ranks;

  public Approaches(Cfg cfg) {
    this.cfg = cfg;
    ranks = new int[cfg.size()];
    List<Integer> finished = DepthFirst.fromEntry(cfg);
    for (int rank = 0; rank < finished.size(); rank++) {
      ranks[finished.get(rank)] = rank;
    }
  }

  /** The longest that has no more edges than given. It is empty if even the first is too long. */
  public Approach to(Edge last, int mostEdges) {
    Set<Integer> seen = new HashSet<>(Set.of(last.to()));
    Queue<Integer> frontier =
        new PriorityQueue<>(Comparator.<Integer>comparingInt(node -> ranks[node]));
    frontier.add(last.to());
    List<Edge> edges = new ArrayList<>();
    int closed = 0;
    while (!frontier.isEmpty() && edges.size() <= mostEdges) {
      if (frontier.size() == 1) {
        closed = edges.size();
      }
      for (Edge edge : cfg.incoming(frontier.remove())) {
        edges.add(edge);
        if (seen.add(edge.from())) {
          frontier.add(edge.from());
        }
      }
    }
    return new Approach(List.copyOf(edges.subList(0, closed)));
  }
}
