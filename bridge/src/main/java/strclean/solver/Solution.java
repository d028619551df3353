package strclean.solver;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import strclean.cfg.Cfg;
import strclean.domain.Conditions;
import strclean.integer.IntExpr;
import strclean.results.CheckResult;

/** The verdicts on a program, and the invariants that justify them. */
public final class Solution {
  private final Cfg cfg;
  private final IntFunction<IntExpr> invariants;
  private final List<CheckResult> results;

  Solution(Cfg cfg, Inquiry inquiry) {
    this.cfg = cfg;
    invariants = inquiry::invariant;
    results = new Verdicts(inquiry).results();
  }

  /** From a solution for each of the graph's alternatives. */
  Solution(Cfg cfg, List<Solution> solutions) {
    this.cfg = cfg;
    NavigableMap<Integer, Solution> byFirstNode = new TreeMap<>();
    for (int i = 0; i < solutions.size(); i++) {
      byFirstNode.put(cfg.alternatives().get(i).firstNode(), solutions.get(i));
    }
    invariants =
        node -> {
          var owner = byFirstNode.floorEntry(node);
          return owner == null
              ? Conditions.TRUE
              : owner.getValue().invariant(node - owner.getKey());
        };
    results =
        CheckResult.gravest(cfg.checks(), solutions.stream().flatMap(one -> one.results.stream()));
  }

  public Cfg cfg() {
    return cfg;
  }

  /** One result for each check, in the program's order. */
  public List<CheckResult> results() {
    return results;
  }

  /**
   * A condition, read over mathematical integers, that holds whenever a run is at the node. Each
   * edge keeps the invariants, and they imply every check that is called safe or unreachable.
   */
  public IntExpr invariant(int node) {
    return invariants.apply(node);
  }
}
