package strclean.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;
import strclean.cfg.Cfg;
import strclean.export.CutGraph;
import strclean.export.InvariantFile;
import strclean.results.CheckResult;
import strclean.results.OutputFolder;
import strclean.results.StageResults;
import strclean.solver.Solution;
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
    return domain.isEmpty() ? Solver.Options.DEFAULT : Solver.Options.forDomain(domain);
  }

  /** Solves, and puts the invariants that justify the verdicts into the folder. */
  List<CheckResult> solve(Cfg graph, OutputFolder folder, Terminal terminal) {
    terminal.progress("solving");
    Solution solution = Solver.solve(graph, options());
    folder.put(
        OutputFolder.invariantFile(resultName()),
        InvariantFile.write(new CutGraph(graph), solution::invariant, folder.programFingerprint()));
    return solution.results();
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
