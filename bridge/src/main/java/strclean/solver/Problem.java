package strclean.solver;

import java.util.ArrayList;
import java.util.List;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Context;
import strclean.cfg.Edge;
import strclean.source.Position;

/**
 * One try on a slice. A try sees nothing else, so equal problems have equal answers, wherever in
 * whatever program they come from.
 *
 * @param described the nodes whose invariants the answer gives
 * @param lacksCallers whether the slice is of a part of the program
 * @param steps the budget of the iteration
 */
record Problem(
    int nodes,
    List<Step> edges,
    Tactic tactic,
    List<Integer> described,
    boolean lacksCallers,
    long steps) {
  static final int NO_LINE = 0;

  private static final Context NOWHERE = new Context("", null, null);

  /**
   * An edge.
   *
   * @param line the same for the edges of one source line
   * @param wanted whether it is a check to judge
   */
  record Step(int from, int to, Action action, int line, boolean wanted) {}

  Cfg graph() {
    List<Edge> graph = new ArrayList<>();
    for (Step step : edges) {
      Position position = step.line == NO_LINE ? null : new Position("", step.line, 1);
      graph.add(new Edge(graph.size(), step.from, step.to, step.action, position, NOWHERE));
    }
    return new Cfg(nodes, graph, List.of());
  }
}
