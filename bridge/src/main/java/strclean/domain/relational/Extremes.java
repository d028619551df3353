package strclean.domain.relational;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.domain.Conditions;
import strclean.domain.polyhedra.Linear;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Operator;

/**
 * Finds each running maximum or minimum, as in {@code x = y <= x ? x : y}, and what flows into it.
 */
final class Extremes {
  private static final int MOST_SOURCES = 24;

  /**
   * One extreme.
   *
   * @param holders the extreme, and the variables that it takes its values from
   * @param sources those variables, the ones that are copied into them, and the ones that are drawn
   *     from below the extreme
   */
  record Chain(int extreme, Set<Integer> holders, BitSet sources) {}

  private final Map<Integer, Set<Linear>> definitions;
  private final Map<Integer, Set<Integer>> offered = new TreeMap<>();

  /** For each extreme, the variables that are assumed not to exceed it, as a table's element is. */
  private final Map<Integer, Set<Linear>> drawn = new TreeMap<>();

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
    for (Edge edge : cfg.edges()) {
      if (edge.action() instanceof Action.Assume assume) {
        Conditions.conjuncts(assume.condition()).forEach(part -> noteDrawn(part, numbering));
      }
    }
  }

  private void noteDrawn(IntExpr fact, Numbering numbering) {
    if (fact instanceof IntExpr.Binary test
        && test.operator() == Operator.LESS_EQUAL
        && test.left() instanceof IntExpr.Read read) {
      Linear value = Linear.variable(numbering.of(read.variable()));
      Expressions.variables(test.right()).stream()
          .map(numbering::of)
          .filter(offered::containsKey)
          .forEach(extreme -> drawn.computeIfAbsent(extreme, unused -> new HashSet<>()).add(value));
    }
  }

  List<Chain> chains() {
    return offered.entrySet().stream().map(each -> chain(each.getKey(), each.getValue())).toList();
  }

  private Chain chain(int extreme, Set<Integer> holders) {
    BitSet sources = copied(holders);
    Set<Linear> values = drawn.get(extreme);
    if (values != null) {
      values.forEach(value -> sources.set(value.variableAt(0)));
      definitions.forEach(
          (copy, its) -> {
            if (its.stream().anyMatch(values::contains)) {
              sources.set(copy);
            }
          });
    }
    return new Chain(extreme, holders, sources);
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
