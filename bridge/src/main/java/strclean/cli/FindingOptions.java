package strclean.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import strclean.report.Baseline;
import strclean.report.Finding;
import strclean.report.Review;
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

  @Mixin private BaselineOption baseline = new BaselineOption();

  @Option(
      names = "--write-baseline",
      paramLabel = "FILE",
      description = "Accept today's findings, by writing them into this baseline.")
  private @Nullable Path newBaseline;

  /** Reads the baseline, so that a bad one is refused before any long work. */
  Baseline baseline(ProjectFile project) {
    return newBaseline == null ? baseline.read(project) : Baseline.NONE;
  }

  /**
   * Prints the findings and the summary, and gives the exit status.
   *
   * @param explained the words that make {@code explain} see this program as it was solved
   */
  int show(
      List<CheckResult> results,
      SourceFiles sources,
      Baseline accepted,
      List<String> explained,
      List<String> remarks,
      Terminal terminal) {
    terminal.progress("");
    Review review = new Review(results, sources, accepted);
    if (newBaseline != null) {
      Baseline.write(newBaseline, standing(review));
      review = new Review(results, sources, Baseline.read(newBaseline));
    }
    TextReport report = new TextReport(terminal.out(), terminal.outStyle(), sources);
    List<CheckResult> shown = standing(review).stream().map(Finding::check).toList();
    shown.forEach(report::finding);
    review.notes().forEach(note -> report.note(note.position(), note.text()));
    if (!shown.isEmpty()) {
      report.note(
          "to see why: strclean explain "
              + explained.stream().map(FindingOptions::shellWord).collect(Collectors.joining(" "))
              + " --check "
              + shown.get(0).site().id());
    }
    report.causes(results, all);
    report.summary(results, Stream.concat(remarks.stream(), review.remarks().stream()).toList());
    return shown.stream().anyMatch(threshold::isReachedBy) ? Exit.FINDINGS : Exit.CLEAN;
  }

  /** The findings that are asked for and not excused. */
  private List<Finding> standing(Review review) {
    return review.findings().stream()
        .filter(finding -> all || finding.isFault() || threshold.isReachedBy(finding.check()))
        .filter(finding -> !review.isExcused(finding))
        .toList();
  }

  private static String shellWord(String word) {
    return word.matches("[\\w./+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
