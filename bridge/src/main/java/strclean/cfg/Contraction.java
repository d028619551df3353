package strclean.cfg;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Merges the nodes of a graph between which nothing happens: each loop that only skips, and each
 * node that only skips to one other. That undoes whole empty branches. Node 0 stays apart.
 */
final class Contraction {
  private static final int NONE = -1;

  /** The skips that leave each node, as a linked list. */
  private final int[] firstSkip;

  private final int[] nextSkip;
  private final int[] skipEnds;
  private final int[] skipIds;
  private int skips;

  /** Whether an edge that does something leaves the node. */
  private final boolean[] acts;

  Contraction(int mostNodes, int mostEdges) {
    firstSkip = new int[mostNodes];
    Arrays.fill(firstSkip, NONE);
    nextSkip = new int[mostEdges];
    skipEnds = new int[mostEdges];
    skipIds = new int[mostEdges];
    acts = new boolean[mostNodes];
    acts[0] = true;
  }

  void addSkip(int id, int from, int to) {
    skipIds[skips] = id;
    skipEnds[skips] = to;
    nextSkip[skips] = firstSkip[from];
    firstSkip[from] = skips++;
  }

  void addAction(int from) {
    acts[from] = true;
  }

  /** For each of the nodes, the number of the merged one. Those count up in the same order. */
  int[] merge(int nodes) {
    int[] merged = new Search(nodes).roots;
    int[] numbers = new int[nodes];
    Arrays.fill(numbers, NONE);
    int count = 0;
    for (int node = 0; node < nodes; node++) {
      if (numbers[merged[node]] == NONE) {
        numbers[merged[node]] = count++;
      }
      merged[node] = numbers[merged[node]];
    }
    return merged;
  }

  /** Gives the id of each skip whose ends were not merged. */
  void forEachSkipLeft(int[] merged, IntConsumer action) {
    for (int node = 0; node < merged.length; node++) {
      for (int skip = firstSkip[node]; skip != NONE; skip = nextSkip[skip]) {
        if (merged[node] != merged[skipEnds[skip]]) {
          action.accept(skipIds[skip]);
        }
      }
    }
  }

  /** Tarjan's search for loops of skips, which finishes each after all those that it leads to. */
  private final class Search {
    /** For each finished node, the one that it is merged into, or itself. */
    final int[] roots;

    /** The nodes that were entered and are not finished. */
    private final int[] open;

    /** Each entered node's place among those, from 1, and the least place that it leads to. */
    private final int[] places;

    private final int[] lowest;
    private final int[] path;
    private final int[] untried;
    private int opened;
    private int depth;

    Search(int nodes) {
      roots = new int[nodes];
      Arrays.fill(roots, NONE);
      open = new int[nodes];
      places = new int[nodes];
      lowest = new int[nodes];
      path = new int[nodes];
      untried = Arrays.copyOf(firstSkip, nodes);
      for (int start = 0; start < nodes; start++) {
        if (places[start] == 0) {
          enter(start);
        }
        while (depth > 0) {
          advance(path[depth - 1]);
        }
      }
    }

    private void enter(int node) {
      open[opened++] = node;
      places[node] = opened;
      lowest[node] = opened;
      path[depth++] = node;
    }

    private void advance(int node) {
      int skip = untried[node];
      if (skip == NONE) {
        depth--;
        if (lowest[node] == places[node]) {
          finish(places[node] - 1);
        }
      } else if (places[skipEnds[skip]] == 0) {
        enter(skipEnds[skip]);
      } else {
        if (roots[skipEnds[skip]] == NONE) {
          lowest[node] = Math.min(lowest[node], lowest[skipEnds[skip]]);
        }
        untried[node] = nextSkip[skip];
      }
    }

    /** The open nodes from this place on are one loop, or one node that is in none. */
    private void finish(int first) {
      int only = NONE;
      boolean stays = false;
      for (int i = first; i < opened; i++) {
        stays |= acts[open[i]];
        for (int skip = firstSkip[open[i]]; skip != NONE; skip = nextSkip[skip]) {
          int next = roots[skipEnds[skip]];
          if (next != NONE) {
            stays |= only != NONE && only != next;
            only = next;
          }
        }
      }
      int root = stays || only == NONE ? open[first] : only;
      while (opened > first) {
        roots[open[--opened]] = root;
      }
    }
  }
}
