package strclean.pipeline;

import java.util.List;
import strclean.cfg.Cfg;
import strclean.export.CutGraph;
import strclean.export.InvariantFile;
import strclean.memo.Memo;
import strclean.results.CheckResult;
import strclean.solver.Solution;
import strclean.solver.Solver;

/**
 * What stage 3 makes of a program.
 *
 * @param invariants the file that justifies the verdicts
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
public record Solved(List<CheckResult> results, byte[] invariants) {
  /** Solves the graph of the program that has this fingerprint. */
  public static Solved of(Cfg graph, String fingerprint, Solver.Options options, Memo memo) {
    CutGraph cuts = new CutGraph(graph);
    Solution solution = Solver.solve(graph, options, memo, cuts.points());
    return new Solved(
        solution.results(), InvariantFile.write(cuts, solution::invariant, fingerprint));
  }
}
