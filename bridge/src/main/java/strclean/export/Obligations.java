package strclean.export;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import strclean.cfg.Cfg;
import strclean.integer.IntExpr;

/**
 * What must be true of one part of a graph for invariants to prove checks. It takes no search to
 * confirm: each goal is a formula without quantifiers that must have no solution.
 *
 * @param start the cut point whose invariant the part starts from
 * @param commands SMT-LIB that states all paths through the part
 * @param details the bits of bitwise operators, which the commands only bound
 * @param breaks for each cut point, the condition that a path gets there and breaks its invariant
 * @param failures for each check, the condition that a path fails it
 */
public record Obligations(
    int start, String commands, String details, Map<Integer, String> breaks, Map<Integer, String> failures) {
  /** One supplier for each part, since all of a large program's text would fill the memory. */
  public static List<Supplier<Obligations>> of(
      CutGraph graph, Map<Integer, List<IntExpr>> invariants, Set<Integer> claimed) {
    Function<Integer, List<IntExpr>> invariant =
        node -> node == Cfg.ENTRY ? List.of() : invariants.getOrDefault(node, List.of());
    return graph.starts().stream()
        .<Supplier<Obligations>>map(start -> () -> of(graph, start, invariant, claimed))
        .toList();
  }

  private static Obligations of(
      CutGraph graph,
      CutGraph.Start start,
      Function<Integer, List<IntExpr>> invariant,
      Set<Integer> claimed) {
    Block block = new Block(graph, start.node(), graph.edges(start), Precision.NON_LINEAR);
    block
        .premises()
        .forEach(
            state -> block.formula().require(block.holds(invariant.apply(state.node()), state)));
    Map<Integer, String> breaks = new TreeMap<>();
    for (int end : block.ends()) {
      Block.State state = block.joined(end);
      breaks.put(
          end, Formula.and(state.reached(), Formula.not(block.holds(invariant.apply(end), state))));
    }
    Map<Integer, String> failures = new TreeMap<>();
    block.failures().stream()
        .filter(failure -> claimed.contains(failure.id()))
        .forEach(
            failure ->
                failures.merge(
                    failure.id(), failure.condition(), (a, b) -> Formula.or(List.of(a, b))));
    breaks.values().removeIf(Formula.FALSE::equals);
    failures.values().removeIf(Formula.FALSE::equals);
    return new Obligations(start.node(), block.formula().commands(), block.formula().details(), breaks, failures);
  }
}
