package strclean.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Option;
import strclean.cfg.Cfg;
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
    return domain.isEmpty() ? Solver.Options.DEFAULT : Solver.Options.forDomain(domain);
  }

  /** Solves, and puts the invariants that justify the verdicts into the folder. */
  List<CheckResult> solve(Cfg graph, OutputFolder folder, Terminal terminal) {
    terminal.progress("solving");
    return put(Solved.of(graph, folder.programFingerprint(), options(), Memo.NONE), folder);
  }

  /** The same for the program with this text, unless the memo knows it. */
  List<CheckResult> solve(
      String text, Supplier<Cfg> graph, Memo memo, OutputFolder folder, Terminal terminal) {
    terminal.progress("solving");
    return put(
        memo.getWithParts(
            memo.key("solved", domain, text.getBytes(StandardCharsets.UTF_8)),
            Solved.class,
            () -> Solved.of(graph.get(), folder.programFingerprint(), options(), memo)),
        folder);
  }

  private List<CheckResult> put(Solved solved, OutputFolder folder) {
    folder.put(OutputFolder.invariantFile(resultName()), solved.invariants());
    return solved.results();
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
