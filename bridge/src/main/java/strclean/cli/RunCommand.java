package strclean.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import strclean.files.Scratch;
import strclean.instrument.InstrumentedProgram;
import strclean.pipeline.Instrumented;
import strclean.pipeline.Pipeline;
import strclean.pipeline.Proofs;
import strclean.pipeline.Source;
import strclean.report.TextReport;
import strclean.results.CheckResult;
import strclean.results.OutputFolder;
import strclean.results.StageResults;
import strclean.results.Verdict;
import strclean.runtime.Observation;
import strclean.runtime.Runner;

@Command(
    name = "run",
    description = "Instrument, compile and run, and stop before the first unclean operation.",
    customSynopsis = "strclean run [OPTIONS] FILE... [-- ARGS]",
    footer = "  strclean run prog.c -lz -- first second < input.txt")
final class RunCommand extends Subcommand {
  /** What several runs saw adds up to the latest of these. */
  private static final List<Verdict> ADDING_UP =
      List.of(Verdict.NOT_RUN, Verdict.PASSED, Verdict.FAILED);

  private final List<String> buildFlags = new ArrayList<>();

  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "C files, or folders of them. The words after -- go to the program.")
  private List<String> words = new ArrayList<>();

  @Mixin private SourceOptions input = new SourceOptions();

  @Option(
      names = "--fail-on",
      paramLabel = "VERDICT",
      description = "With never, exit with 0 after a failed check too.")
  private FindingOptions.Threshold threshold = FindingOptions.Threshold.WARNING;

  @Option(
      names = "--omit-proved",
      description = "Leave out the checks that `check` proved for these very sources.")
  private boolean omitsProved;

  RunCommand(Terminal terminal) {
    super(terminal);
  }

  @Option(names = "-l", paramLabel = "LIBRARY", description = "Link with this library.")
  void library(String name) {
    buildFlags.add("-l" + name);
  }

  @Option(
      names = "--audit",
      description = "Also update every shadow by its rule, and compare it with memory.")
  void audit(boolean wanted) {
    buildFlags.add(wanted ? "-DSTRCLEAN_AUDIT" : "-USTRCLEAN_AUDIT");
  }

  @Option(names = "-L", paramLabel = "DIR", description = "Look for libraries here too.")
  void libraryFolder(String folder) {
    buildFlags.add("-L" + folder);
  }

  @Override
  public Integer call() {
    List<String> typed = Objects.requireNonNull(spec).commandLine().getParseResult().originalArgs();
    List<String> arguments =
        typed.contains("--") ? typed.subList(typed.indexOf("--") + 1, typed.size()) : List.of();
    List<Path> files =
        words.subList(0, words.size() - arguments.size()).stream().map(Path::of).toList();
    List<Source> sources = input.sources(files, terminal);
    Instrumented instrumented = input.instrument(sources, terminal);
    if (!instrumented.failures().isEmpty()) {
      return Exit.BAD_INPUT;
    }
    Map<String, byte[]> built = omitsProved ? withoutProved(sources) : instrumented.files();
    // Trying the folder now spares a run whose results have nowhere to go. It is not held during
    // the run, which may be long or may feed another.
    input.folder(sources, instrumented, terminal).close();
    Runner.Run run;
    try (Scratch scratch = Scratch.holding(built)) {
      run =
          new Runner(Pipeline.buildCommand(sources.get(0).options()))
              .run(scratch.folder(), buildFlags, arguments, instrumented.program().checks());
    }
    List<CheckResult> results = run.observations().stream().map(RunCommand::result).toList();
    try (OutputFolder folder = input.folder(sources, instrumented, terminal)) {
      folder.putResults(
          StageResults.RUNTIME, StageResults.RUNTIME, List.of(), withEarlierRuns(results, folder));
      folder.commit();
      boolean failed = results.stream().anyMatch(check -> check.verdict() == Verdict.FAILED);
      List<String> remarks =
          failed || run.exitStatus() == 0
              ? List.of()
              : List.of("the program exited with " + run.exitStatus());
      terminal.err().print("strclean: ");
      new TextReport(terminal.err(), terminal.errStyle(), folder.sourceFiles())
          .summary(results, remarks);
    }
    return results.stream().anyMatch(threshold::isReachedBy) ? Exit.FINDINGS : Exit.CLEAN;
  }

  private Map<String, byte[]> withoutProved(List<Source> sources) {
    Proofs proofs = Proofs.in(input.output, terminal::tell);
    InstrumentedProgram program = proofs.instrument(sources, input.library());
    terminal.tell("leaving out " + proofs.count() + " proved checks, which count as not-run");
    return program.files();
  }

  private static CheckResult result(Observation seen) {
    return new CheckResult(seen.site(), Verdict.valueOf(seen.outcome().name()), seen.message());
  }

  private List<CheckResult> withEarlierRuns(List<CheckResult> results, OutputFolder folder) {
    Map<Integer, CheckResult> earlier = folder.earlierResults(StageResults.RUNTIME);
    return results.stream()
        .map(
            now -> {
              CheckResult before = earlier.getOrDefault(now.site().id(), now);
              return ADDING_UP.indexOf(before.verdict()) > ADDING_UP.indexOf(now.verdict())
                  ? before
                  : now;
            })
        .toList();
  }
}
