package strclean.export;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Liveness;
import strclean.integer.Variable;

/**
 * A graph cut into parts without loops. The cut points are the entry, the loop heads, the two sides
 * of each shared call, and the few joins that would otherwise be copied into many parts.
 */
public final class CutGraph {
  private static final int MOST_COPIES = 4;

  /**
   * Where a part starts.
   *
   * @param edges those that leave the cut point into this part; a step over a call stands alone
   */
  record Start(int node, List<Edge> edges) {}

  private final Cfg graph;
  private final Liveness liveness;
  private final BitSet cuts = new BitSet();

  /** Each node's place in an order in which only the edges that close a loop lead back. */
  private final int[] ranks;

  public CutGraph(Cfg graph) {
    this.graph = graph;
    this.liveness = graph.liveness();
    this.ranks = new int[graph.size()];
    cuts.set(Cfg.ENTRY);
    List<Integer> order = reversePostorder();
    for (int rank = 0; rank < order.size(); rank++) {
      ranks[order.get(rank)] = rank;
    }
    for (int node : order) {
      graph.outgoing(node).forEach(this::cutAround);
    }
    limitCopies(order);
  }

  private void cutAround(Edge edge) {
    if (ranks[edge.to()] <= ranks[edge.from()]) {
      cuts.set(edge.to());
    }
    if (edge.action() instanceof Action.Resume resume) {
      cuts.set(edge.from());
      cuts.set(resume.exit());
    }
  }

  private List<Integer> reversePostorder() {
    List<Integer> order = new ArrayList<>();
    int[] edgesDone = new int[graph.size()];
    BitSet seen = new BitSet();
    Deque<Integer> stack = new ArrayDeque<>(List.of(Cfg.ENTRY));
    while (!stack.isEmpty()) {
      int node = stack.element();
      List<Edge> edges = graph.outgoing(node);
      if (edgesDone[node] == edges.size()) {
        order.add(stack.pop());
        continue;
      }
      int next = edges.get(edgesDone[node]++).to();
      if (!seen.get(next)) {
        seen.set(next);
        stack.push(next);
      }
    }
    Collections.reverse(order);
    return order;
  }

  private void limitCopies(List<Integer> order) {
    Map<Integer, Set<Integer>> parts = new HashMap<>();
    for (int node : order) {
      Set<Integer> containing = new HashSet<>();
      graph
          .incoming(node)
          .forEach(edge -> containing.addAll(parts.getOrDefault(edge.from(), Set.of())));
      if (containing.size() > MOST_COPIES) {
        cuts.set(node);
      }
      parts.put(node, cuts.get(node) ? Set.of(node) : containing);
    }
  }

  public Cfg graph() {
    return graph;
  }

  /** The cut points but for the entry, where nothing is known. */
  public List<Integer> points() {
    return cuts.stream().filter(node -> node != Cfg.ENTRY).boxed().toList();
  }

  boolean isCut(int node) {
    return cuts.get(node);
  }

  int rank(int node) {
    return ranks[node];
  }

  boolean isUseless(Edge edge) {
    return liveness.isUseless(edge);
  }

  /** The variables that matter from the node on, by name. */
  public List<Variable> live(int node) {
    return liveness.at(node).stream().sorted(Comparator.comparing(Variable::name)).toList();
  }

  /** The first edge at the node that has a source line. */
  public Optional<Edge> locate(int node) {
    return Stream.concat(graph.outgoing(node).stream(), graph.incoming(node).stream())
        .filter(edge -> edge.position() != null)
        .findFirst();
  }

  List<Start> starts() {
    List<Start> starts = new ArrayList<>();
    cuts.stream()
        .forEach(
            node -> {
              List<Edge> plain = new ArrayList<>();
              for (Edge edge : graph.outgoing(node)) {
                if (edge.action() instanceof Action.Resume) {
                  starts.add(new Start(node, List.of(edge)));
                } else {
                  plain.add(edge);
                }
              }
              starts.add(new Start(node, plain));
            });
    return starts;
  }

  /** The part's edges, each after all those that lead to it. */
  List<Edge> edges(Start start) {
    List<Edge> edges = new ArrayList<>(start.edges());
    BitSet seen = new BitSet();
    for (int i = 0; i < edges.size(); i++) {
      int node = edges.get(i).to();
      if (!isCut(node) && !seen.get(node)) {
        seen.set(node);
        edges.addAll(graph.outgoing(node));
      }
    }
    edges.sort(Comparator.comparingInt(edge -> rank(edge.from())));
    return edges;
  }

  /** Those of a part's edges that are goals or lead to one. */
  List<Edge> leadingTo(List<Edge> edges, Predicate<Edge> goal) {
    BitSet useful = new BitSet();
    Deque<Edge> kept = new ArrayDeque<>();
    for (int i = edges.size() - 1; i >= 0; i--) {
      Edge edge = edges.get(i);
      if (goal.test(edge) || (!isCut(edge.to()) && useful.get(edge.to()))) {
        useful.set(edge.from());
        kept.addFirst(edge);
      }
    }
    return List.copyOf(kept);
  }
}
