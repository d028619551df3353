package strclean.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import strclean.engine.ConstraintSystem.Constraint;

/**
 * A weak topological order: each unknown has a place after those that it reads, except where it
 * heads a loop. A loop takes up the places from its head to its end, and loops nest.
 */
final class WeakOrder {
  /** Loops deeper than this are not told apart, since each level multiplies the work. */
  private static final int MAX_DEPTH = 8;

  private record Visit(int unknown, Iterator<Integer> readers) {}

  private final ConstraintSystem<?> system;
  private final int[] unknowns;
  private final int[] places;
  private final int[] ends;
  private final int[] heights;
  private final BitSet tangles = new BitSet();
  private final BitSet heads = new BitSet();
  private final int[] ranks;

  /** The number of loops found so far around each unknown, or -1 once it has its place. */
  private final int[] depths;

  private int placed;

  WeakOrder(ConstraintSystem<?> system) {
    this.system = system;
    int size = system.size();
    unknowns = new int[size];
    places = new int[size];
    ends = new int[size];
    heights = new int[size];
    ranks = new int[size];
    depths = new int[size];
    List<Integer> all = reversePostorder();
    for (int rank = 0; rank < size; rank++) {
      ranks[all.get(rank)] = rank;
    }
    arrange(all, 0);
    for (int unknown = 0; unknown < size; unknown++) {
      for (int reader : system.readersOf(unknown)) {
        if (places[reader] <= places[unknown]) {
          heads.set(reader);
        }
      }
    }
  }

  int unknownAt(int place) {
    return unknowns[place];
  }

  int placeOf(int unknown) {
    return places[unknown];
  }

  /** Every cycle has a head. */
  boolean isHead(int unknown) {
    return heads.get(unknown);
  }

  /** The place after the head's loop. */
  int endOf(int head) {
    return ends[head];
  }

  /** 1 for a loop with none inside it. */
  int heightOf(int head) {
    return heights[head];
  }

  /** Whether the head's loop has heads inside it that have no loop of their own. */
  boolean isTangle(int head) {
    return tangles.get(head);
  }

  private List<Integer> reversePostorder() {
    List<Integer> order = new ArrayList<>();
    BitSet seen = new BitSet();
    IntStream starts = IntStream.range(0, system.size()).filter(this::isStart);
    for (int root : IntStream.concat(starts, IntStream.range(0, system.size())).toArray()) {
      Deque<Visit> stack = new ArrayDeque<>(1);
      visit(root, seen, stack);
      while (!stack.isEmpty()) {
        if (stack.element().readers.hasNext()) {
          visit(stack.element().readers.next(), seen, stack);
        } else {
          order.add(stack.pop().unknown);
        }
      }
    }
    Collections.reverse(order);
    return order;
  }

  private boolean isStart(int unknown) {
    return system.constraintsOn(unknown).stream().anyMatch(each -> each.reads().isEmpty());
  }

  private void visit(int unknown, BitSet seen, Deque<Visit> stack) {
    if (!seen.get(unknown)) {
      seen.set(unknown);
      stack.push(new Visit(unknown, system.readersOf(unknown).iterator()));
    }
  }

  /** Places the members, which are in reverse postorder, and gives their greatest loop height. */
  private int arrange(List<Integer> members, int depth) {
    int height = 0;
    for (int first : members) {
      if (depths[first] != depth) {
        continue;
      }
      List<Integer> body = restOfComponent(first, depth);
      place(first);
      if (!body.isEmpty() && depth == MAX_DEPTH) {
        body.forEach(this::place);
        tangles.set(first);
        heights[first] = MAX_DEPTH;
      } else if (!body.isEmpty() || system.readersOf(first).contains(first)) {
        heights[first] = 1 + arrange(body, depth + 1);
      }
      ends[first] = placed;
      height = Math.max(height, heights[first]);
    }
    return height;
  }

  /** Kosaraju's step: what reaches the first unplaced member is on a cycle with it. */
  private List<Integer> restOfComponent(int first, int depth) {
    List<Integer> component = new ArrayList<>(List.of(first));
    depths[first] = depth + 1;
    for (int i = 0; i < component.size(); i++) {
      for (Constraint<?> constraint : system.constraintsOn(component.get(i))) {
        for (int read : constraint.reads()) {
          if (depths[read] == depth && ranks[read] > ranks[first]) {
            depths[read] = depth + 1;
            component.add(read);
          }
        }
      }
    }
    component.sort(Comparator.comparingInt(unknown -> ranks[unknown]));
    return component.subList(1, component.size());
  }

  private void place(int unknown) {
    depths[unknown] = -1;
    places[unknown] = placed;
    unknowns[placed++] = unknown;
  }
}
