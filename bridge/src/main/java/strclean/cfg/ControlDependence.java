package strclean.cfg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Which branches decide whether a run gets to an edge. */
public final class ControlDependence {
  private static final int NONE = -1;

  private final Cfg cfg;

  /** One more node, which follows every end and one node of each endless loop. */
  private final int exit;

  private final List<List<Edge>> ways = new ArrayList<>();
  private final BitSet ends = new BitSet();
  private final List<Integer> postorder = new ArrayList<>();
  private final int[] ranks;

  /** For each node, the nearest one on all its ways to the exit. */
  private final int[] postdominators;

  private final List<List<Edge>> deciders = new ArrayList<>();

  /** Leaves out the edges that do not count, as if they were not there. */
  public ControlDependence(Cfg cfg, Predicate<Edge> counts) {
    this.cfg = cfg;
    for (int node = 0; node < cfg.size(); node++) {
      List<Edge> all = cfg.outgoing(node);
      ways.add(all.stream().allMatch(counts) ? all : all.stream().filter(counts).toList());
    }
    exit = cfg.size();
    ranks = new int[exit + 1];
    postdominators = new int[exit + 1];
    rankBackwards(counts);
    findPostdominators();
    IntStream.range(0, exit).forEach(node -> deciders.add(new ArrayList<>(1)));
    for (Edge edge : ways.stream().flatMap(List::stream).toList()) {
      int stop = postdominators[edge.from()];
      for (int node = edge.to(); node != stop && node != exit; node = postdominators[node]) {
        deciders.get(node).add(edge);
      }
    }
  }

  public boolean isFork(int node) {
    return ways.get(node).size() > 1;
  }

  /** The nearest branches: a run that takes one of them gets to the edge, and others may not. */
  public List<Edge> of(Edge edge) {
    return isFork(edge.from()) ? List.of(edge) : before(edge);
  }

  /** The same for the node that the edge leaves. */
  public List<Edge> before(Edge edge) {
    return deciders.get(edge.from());
  }

  private void rankBackwards(Predicate<Edge> counts) {
    BitSet seen = new BitSet();
    IntStream.concat(
            IntStream.range(0, exit).filter(node -> ways.get(node).isEmpty()),
            IntStream.range(0, exit))
        .forEachOrdered(
            node -> {
              if (!seen.get(node)) {
                ends.set(node);
                DepthFirst.backwards(cfg, node, counts, seen, postorder);
              }
            });
    IntStream.range(0, exit).forEach(rank -> ranks[postorder.get(rank)] = rank);
    ranks[exit] = postorder.size();
  }

  private void findPostdominators() {
    Arrays.fill(postdominators, NONE);
    postdominators[exit] = exit;
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int i = postorder.size() - 1; i >= 0; i--) {
        int node = postorder.get(i);
        int nearest = ends.get(node) ? exit : NONE;
        for (Edge edge : ways.get(node)) {
          if (postdominators[edge.to()] != NONE) {
            nearest = nearest == NONE ? edge.to() : common(nearest, edge.to());
          }
        }
        changed |= postdominators[node] != nearest;
        postdominators[node] = nearest;
      }
    }
  }

  private int common(int first, int second) {
    int one = first;
    int other = second;
    while (one != other) {
      if (ranks[one] < ranks[other]) {
        one = postdominators[one];
      } else {
        other = postdominators[other];
      }
    }
    return one;
  }
}
