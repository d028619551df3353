package strclean.domain.relational;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.domain.polyhedra.Linear;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;

/**
 * Finds each running maximum or minimum, as in {@code x = y <= x ? x : y}, and what flows into it.
 */
final class Extremes {
  private static final int MOST_SOURCES = 24;

  /**
   * One extreme.
   *
   * @param holders the extreme, and the variables that it takes its values from
   * @param sources those variables, and the ones that are copied into them
   */
  record Chain(Set<Integer> holders, BitSet sources) {}

  private final Map<Integer, Set<Linear>> definitions;
  private final Map<Integer, Set<Integer>> offered = new TreeMap<>();

  Extremes(Cfg cfg, Numbering numbering, Map<Integer, Set<Linear>> definitions) {
    this.definitions = definitions;
    for (Edge edge : cfg.edges()) {
      if (edge.action() instanceof Action.Assign assign
          && assign.value() instanceof IntExpr.Conditional choice
          && List.of(choice.then(), choice.otherwise()).contains(Exprs.read(assign.variable()))) {
        Set<Integer> values =
            offered.computeIfAbsent(numbering.of(assign.variable()), unused -> new TreeSet<>());
        choice.then().forEachVariable(variable -> values.add(numbering.of(variable)));
        choice.otherwise().forEachVariable(variable -> values.add(numbering.of(variable)));
      }
    }
  }

  List<Chain> chains() {
    return offered.values().stream().map(holders -> new Chain(holders, copied(holders))).toList();
  }

  private BitSet copied(Set<Integer> holders) {
    BitSet sources = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(holders);
    while (!pending.isEmpty() && sources.cardinality() < MOST_SOURCES) {
      int variable = pending.remove();
      if (!sources.get(variable)) {
        sources.set(variable);
        definitions.getOrDefault(variable, Set.of()).stream()
            .filter(value -> value.size() == 1 && value.factorAt(0) == 1)
            .forEach(value -> pending.add(value.variableAt(0)));
      }
    }
    return sources;
  }
}
