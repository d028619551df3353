package strclean.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;
import strclean.export.InvariantFile;
import strclean.integer.IntProgram;
import strclean.memo.Memo;
import strclean.pipeline.Solved;
import strclean.results.CheckResult;
import strclean.results.OutputFolder;
import strclean.results.StageResults;
import strclean.solver.Solver;

/** The options of stage 3, and the stage itself. */
final class SolverOptions {
  @Option(
      names = "--domain",
      paramLabel = "NAME",
      description =
          "Solve in one domain, such as sign or interval, and write results/solver-NAME.json. The default is the strongest that is fast.")
  private String domain = "";

  /** Refuses an unknown domain, so call it before any long work. */
  Solver.Options options() {
    return Solver.Options.of(domain);
  }

  Solved solve(IntProgram program, Memo memo) {
    return Solved.of(program, domain, memo);
  }

  /** Puts the invariants that justify the verdicts into the folder, which has the program. */
  void putInvariants(Solved solved, OutputFolder folder) {
    folder.put(
        OutputFolder.invariantFile(resultName()),
        InvariantFile.write(solved.invariants(), folder.programFingerprint()));
  }

  void putResults(List<CheckResult> results, List<String> assumptions, OutputFolder folder) {
    folder.putResults(resultName(), StageResults.SOLVER, assumptions, results);
  }

  private String resultName() {
    return StageResults.SOLVER + (domain.isEmpty() ? "" : "-" + domain);
  }

  /** The words that make {@code explain} solve the program at this path in the same way. */
  List<String> explaining(Path input) {
    String path = input.toString().startsWith("-") ? "./" + input : input.toString();
    return domain.isEmpty() ? List.of(path) : List.of(path, "--analysis", domain);
  }
}
