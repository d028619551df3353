package strclean.cli;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import strclean.cfg.Cfg;
import strclean.check.CheckSite;
import strclean.crosscheck.Checker;
import strclean.crosscheck.ConfiguredChecker;
import strclean.crosscheck.EvaChecker;
import strclean.crosscheck.HornChecker;
import strclean.crosscheck.Limits;
import strclean.crosscheck.Task;
import strclean.crosscheck.Z3;
import strclean.integer.IntProgram;
import strclean.parallel.Workers;
import strclean.results.CheckResult;
import strclean.results.OutputFolder;
import strclean.source.InputException;

/** Which external checker to ask, and under what limits. */
final class CheckerOptions {
  static final String Z3_NAME = "z3";
  private static final String EVA_NAME = "eva";

  @Option(
      names = "--with",
      paramLabel = "NAME",
      description = "The external checker: z3, eva, or one that the project file describes.")
  private String name = "";

  @Option(
      names = "--z3",
      paramLabel = "PROGRAM",
      description = "Run this Z3, such as z3 on the PATH, in place of the bundled one.")
  private String z3Program = "";

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The checker's time for each check (default: 10).")
  private double seconds = 10;

  @Option(
      names = "--memory",
      paramLabel = "MB",
      description = "The checker's memory for each check (default: 2048).")
  private int megabytes = 2048;

  @Option(
      names = {"-j", "--jobs"},
      paramLabel = "N",
      description = "How many checks at once (default: one for each core).")
  private int jobs = Workers.cores();

  boolean isNamed() {
    return !name.isEmpty();
  }

  String name() {
    return isNamed() ? name : Z3_NAME;
  }

  Limits limits() {
    if (!(seconds >= 0.01 && seconds <= 1e6) || megabytes < 1 || jobs < 1) {
      throw new InputException(
          "--timeout must be from 0.01 to 1000000, and --memory and --jobs at least 1");
    }
    return new Limits(Duration.ofMillis((long) (seconds * 1000)), megabytes, jobs);
  }

  Z3 z3() {
    return z3Program.isEmpty() ? Z3.bundled() : Z3.installed(z3Program);
  }

  /** Refuses a checker that is unknown or missing. Nothing runs before it is asked. */
  Checker checker(ProjectFile project) {
    limits();
    return switch (name()) {
      case Z3_NAME -> new HornChecker(z3());
      case EVA_NAME -> new EvaChecker();
      default ->
          new ConfiguredChecker(
              project
                  .checker(name)
                  .orElseThrow(
                      () ->
                          new InputException(
                              "there is no checker '"
                                  + name
                                  + "'; there are "
                                  + Stream.concat(
                                          Stream.of(Z3_NAME, EVA_NAME),
                                          project.checkerNames().stream())
                                      .collect(Collectors.joining(", ")))));
    };
  }

  /**
   * Asks about the checks, and puts the answers into the folder. Its file lists every check, with
   * the earlier answer for one that was not asked about now.
   */
  List<CheckResult> ask(
      ProjectFile project,
      IntProgram program,
      Cfg graph,
      List<CheckSite> checks,
      OutputFolder folder,
      Terminal terminal) {
    AtomicInteger done = new AtomicInteger();
    Task task =
        new Task(
            program,
            graph,
            folder.sourceFiles(),
            checks,
            limits(),
            more ->
                terminal.progress(
                    name() + ": " + done.addAndGet(more) + " of " + checks.size() + " checks"));
    List<CheckResult> answers;
    try (Checker checker = checker(project)) {
      answers =
          checker.check(task).stream()
              .sorted(Comparator.comparingInt(answer -> answer.site().id()))
              .toList();
    }
    Map<Integer, CheckResult> all = new TreeMap<>();
    program
        .checks()
        .forEach(site -> all.put(site.id(), Checker.unknown(site, CheckResult.NOT_ASKED)));
    all.putAll(folder.earlierResults(name()));
    answers.forEach(answer -> all.put(answer.site().id(), answer));
    folder.putResults(name(), name(), program.assumptions(), List.copyOf(all.values()));
    return answers;
  }
}
