package strclean.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;

/** A graph whose nodes are numbered as one reads the program, so only loops lead to lower ones. */
final class ProgramOrder {
  private ProgramOrder() {}

  static Cfg of(Cfg cfg) {
    int[] numbers = numbers(cfg);
    List<Edge> sorted = new ArrayList<>(cfg.edges());
    sorted.sort(Comparator.comparingInt(edge -> numbers[edge.from()]));
    List<Edge> edges = new ArrayList<>();
    for (Edge edge : sorted) {
      Action action =
          edge.action() instanceof Action.Resume call
              ? new Action.Resume(numbers[call.exit()], call.changed(), call.visible())
              : edge.action();
      int from = numbers[edge.from()];
      edges.add(
          new Edge(
              edges.size(), from, numbers[edge.to()], action, edge.position(), edge.context()));
    }
    return new Cfg(cfg.size(), edges, cfg.checks());
  }

  static boolean isLoopHead(Cfg cfg, int node) {
    return cfg.incoming(node).stream()
        .anyMatch(edge -> edge.from() >= node && !cfg.incoming(edge.from()).isEmpty());
  }

  /**
   * Reverse postorder, in which the first branch comes first; then the nodes that nothing reaches.
   */
  private static int[] numbers(Cfg cfg) {
    Deque<Integer> order = new ArrayDeque<>();
    int[] taken = new int[cfg.size()];
    BitSet seen = new BitSet();
    Deque<Integer> stack = new ArrayDeque<>(List.of(Cfg.ENTRY));
    seen.set(Cfg.ENTRY);
    while (!stack.isEmpty()) {
      List<Edge> edges = cfg.outgoing(stack.element());
      int next = edges.size() - ++taken[stack.element()];
      if (next < 0) {
        order.push(stack.pop());
      } else if (!seen.get(edges.get(next).to())) {
        seen.set(edges.get(next).to());
        stack.push(edges.get(next).to());
      }
    }
    IntStream.range(0, cfg.size()).filter(node -> !seen.get(node)).forEach(order::addLast);
    int[] numbers = new int[cfg.size()];
    for (int number = 0; number < numbers.length; number++) {
      numbers[order.pop()] = number;
    }
    return numbers;
  }
}
