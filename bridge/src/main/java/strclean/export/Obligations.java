package strclean.export;

import java.math.BigInteger;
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
 * @param breaks for each cut point, the condition that a path gets there and breaks its invariant
 * @param failures for each check, the condition that a path fails it
 */
public record Obligations(
    int start,
    String commands,
    List<BitAnd> bitAnds,
    Map<Integer, String> breaks,
    Map<Integer, String> failures) {
  /** The symbols of a bitwise "and" of two variables, whose result the commands only bound. */
  public record BitAnd(String left, String right, String result) {
    /** The command that makes the result exact for the model's operands; empty if it is already. */
    public String correction(Map<String, BigInteger> model) {
      BigInteger a = model.getOrDefault(left, BigInteger.ZERO);
      BigInteger b = model.getOrDefault(right, BigInteger.ZERO);
      return a.and(b).equals(model.get(result))
          ? ""
          : Formula.apply(
              "assert",
              Formula.implies(Formula.and(is(left, a), is(right, b)), is(result, a.and(b))));
    }

    private static String is(String symbol, BigInteger value) {
      return Formula.apply("=", symbol, Formula.number(value));
    }
  }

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
    return new Obligations(
        start.node(), block.formula().commands(), block.bitAnds(), breaks, failures);
  }
}
