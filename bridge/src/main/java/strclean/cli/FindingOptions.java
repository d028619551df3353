package strclean.cli;

import java.util.List;
import picocli.CommandLine.Option;
import strclean.report.Finding;
import strclean.report.TextReport;
import strclean.results.CheckResult;
import strclean.results.SourceFiles;
import strclean.results.Verdict;

/** Which findings are shown, and which make the command fail. */
final class FindingOptions {
  /** The least verdict that gives exit status 1. */
  enum Threshold {
    ERROR,
    WARNING,
    UNPROVED,
    NEVER;

    boolean isReachedBy(CheckResult check) {
      return this != NEVER
          && Finding.gravity(check.verdict()) >= Finding.gravity(Verdict.valueOf(name()));
    }
  }

  @Option(names = "--all", description = "List the unproved checks too.")
  private boolean all;

  @Option(
      names = "--fail-on",
      paramLabel = "VERDICT",
      description =
          "Exit with 1 from this verdict up: error, warning (default), unproved or never.")
  private Threshold threshold = Threshold.WARNING;

  /**
   * Prints the findings and the summary, and gives the exit status.
   *
   * @param input what names the program on a command line
   */
  int show(
      List<CheckResult> results,
      SourceFiles sources,
      String input,
      List<String> remarks,
      Terminal terminal) {
    terminal.progress("");
    TextReport report = new TextReport(terminal.out(), terminal.outStyle(), sources);
    List<Finding> findings = Finding.among(results, sources);
    List<CheckResult> shown =
        findings.stream()
            .filter(finding -> all || finding.isFault() || threshold.isReachedBy(finding.check()))
            .map(Finding::check)
            .toList();
    shown.forEach(report::finding);
    if (!shown.isEmpty()) {
      report.note("to see why: strclean explain " + input + " --check " + shown.get(0).site().id());
    }
    report.causes(results, all);
    report.summary(results, remarks);
    return shown.stream().anyMatch(threshold::isReachedBy) ? Exit.FINDINGS : Exit.CLEAN;
  }
}
