package strclean.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import strclean.cfg.Alternatives;
import strclean.cfg.Cfg;
import strclean.check.CheckSite;
import strclean.export.CutGraph;
import strclean.export.InvariantFile;
import strclean.integer.IntProgram;
import strclean.link.Renumbering;
import strclean.memo.Memo;
import strclean.parallel.Workers;
import strclean.results.CheckResult;
import strclean.solver.Solution;
import strclean.solver.Solver;

/**
 * What stage 3 makes of a program.
 *
 * @param invariants what justifies the verdicts
 * @param nodes the size of the program's graph
 */
public record Solved(List<CheckResult> results, List<InvariantFile.Point> invariants, int nodes) {
  /** The memo is of use only for a graph without alternatives. */
  public static Solved of(Cfg graph, Solver.Options options, Memo memo) {
    CutGraph cuts = new CutGraph(graph);
    Solution solution =
        graph.alternatives().isEmpty()
            ? Solver.solve(graph, options, memo, cuts.points())
            : Solver.solve(graph, options);
    return new Solved(
        solution.results(), InvariantFile.points(cuts, solution::invariant), graph.size());
  }

  /**
   * Solves each of the program's alternatives on its own, unless the memo knows it.
   *
   * @param domain the name of the only domain to use; empty for the default strategy
   */
  public static Solved of(IntProgram program, String domain, Memo memo) {
    List<Solved> all =
        Workers.map(Alternatives.of(program), Workers.cores(), one -> recall(one, domain, memo));
    if (all.size() == 1) {
      return all.get(0);
    }
    List<InvariantFile.Point> invariants = new ArrayList<>();
    int nodes = Cfg.FIRST_ALTERNATIVE;
    for (Solved one : all) {
      for (InvariantFile.Point point : one.invariants) {
        invariants.add(point.moved(nodes));
      }
      nodes += one.nodes;
    }
    return new Solved(
        CheckResult.gravest(program.checks(), all.stream().flatMap(one -> one.results.stream())),
        invariants,
        nodes);
  }

  private static Solved recall(IntProgram program, String domain, Memo memo) {
    String key = memo.remembers() ? memo.key("solved", domain, countedFromZero(program)) : "";
    Solved solved =
        memo.getWithParts(
            key, Solved.class, parts -> of(Cfg.of(program), Solver.Options.of(domain), parts));
    List<CheckResult> results = new ArrayList<>();
    for (CheckSite site : program.checks()) {
      results.add(solved.results.get(results.size()).at(site));
    }
    return new Solved(results, solved.invariants, solved.nodes);
  }

  /** An edit elsewhere moves the ids of checks, which bear on no verdict. */
  private static IntProgram countedFromZero(IntProgram program) {
    Map<Integer, Integer> ids = new HashMap<>();
    program.checks().forEach(site -> ids.put(site.id(), ids.size()));
    return new Renumbering(id -> Objects.requireNonNull(ids.get(id))).of(program);
  }
}
