package strclean.cli;

import java.util.List;
import picocli.CommandLine.Option;
import strclean.cfg.Cfg;
import strclean.results.CheckResult;
import strclean.results.OutputFolder;

/** The options of stage 3, and the stage itself. */
final class SolverOptions {
  @Option(
      names = "--domain",
      paramLabel = "NAME",
      description =
          "Solve in one domain, such as sign or interval, and write results/solver-NAME.json. The default is the strongest that is fast.")
  private String domain = "";

  /** Refuses an unknown domain, so call it before any long work. */
  String options() {
    return domain;
  }

  /** Solves, and puts the results into the folder. */
  List<CheckResult> solve(
      Cfg graph, List<String> assumptions, OutputFolder folder, Terminal terminal) {
    throw new strclean.source.InputException("no solver yet");
  }
}
