package strclean.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import strclean.cfg.Cfg;
import strclean.check.CheckSite;
import strclean.integer.IntProgram;
import strclean.integer.text.ProgramPrinter;
import strclean.memo.Memo;
import strclean.parallel.Workers;
import strclean.pipeline.Instrumented;
import strclean.pipeline.Job;
import strclean.pipeline.Pipeline;
import strclean.pipeline.Solved;
import strclean.pipeline.Source;
import strclean.report.Baseline;
import strclean.report.TextReport;
import strclean.results.CheckResult;
import strclean.results.OutputFolder;

@Command(
    name = "check",
    description = "Instrument, extract and solve, and print the findings.",
    footer = "  strclean check -I include -DNDEBUG main.c util.c")
final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "C files, or folders of them.")
  private List<Path> files = new ArrayList<>();

  @Mixin private SourceOptions input = new SourceOptions();
  @Mixin private ExtractorOptions extractor = new ExtractorOptions();
  @Mixin private SolverOptions solver = new SolverOptions();
  @Mixin private FindingOptions findings = new FindingOptions();
  @Mixin private CheckerOptions checker = new CheckerOptions();

  CheckCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    solver.options();
    Baseline baseline = findings.baseline(input.project);
    if (checker.isNamed()) {
      checker.checker(input.project).close();
    }
    List<Source> sources = input.sources(files, terminal);
    Memo memo = sources.size() > 1 ? Memo.of(OutputFolder.savedMemo(input.output)) : Memo.NONE;
    Job job = extractor.job(memo, input.project, terminal);
    Instrumented instrumented = input.instrument(sources, job, terminal);
    try (OutputFolder folder = input.folder(sources, instrumented, terminal)) {
      IntProgram program = Pipeline.extract(instrumented, job);
      List<CheckResult> results = verdicts(program, memo, folder);
      solver.putResults(results, program.assumptions(), folder);
      if (memo.remembers()) {
        folder.putMemo(memo.saved());
      }
      folder.commit();
      int unread = instrumented.failures().size();
      List<String> remarks = new ArrayList<>();
      if (checker.isNamed()) {
        remarks.add(provers(results));
      }
      if (unread > 0) {
        remarks.add(TextReport.count(unread, "file") + " could not be read");
      }

      int status =
          findings.show(
              results,
              folder.sourceFiles(),
              baseline,
              solver.explaining(input.output),
              remarks,
              terminal);
      return unread == 0 ? status : Exit.BAD_INPUT;
    }
  }

  /** The solver's verdicts, improved by the external checker's on the checks that it left open. */
  private List<CheckResult> verdicts(IntProgram program, Memo memo, OutputFolder folder) {
    Supplier<String> text = Workers.start(() -> ProgramPrinter.print(program));
    terminal.progress("solving");
    Solved solved = solver.solve(program, memo);
    folder.putProgram(text.get());
    solver.putInvariants(solved, folder);
    List<CheckResult> own = solved.results();
    if (!checker.isNamed()) {
      return own;
    }
    List<CheckSite> open =
        own.stream().filter(check -> !check.verdict().isProof()).map(CheckResult::site).toList();
    Map<Integer, CheckResult> answers =
        checker.ask(input.project, program, Cfg.of(program), open, folder, terminal).stream()
            .collect(Collectors.toMap(answer -> answer.site().id(), answer -> answer));
    return own.stream()
        .map(
            check ->
                Optional.ofNullable(answers.get(check.site().id()))
                    .map(answer -> check.with(answer, checker.name()))
                    .orElse(check))
        .toList();
  }

  private String provers(List<CheckResult> results) {
    long proved = results.stream().filter(check -> check.verdict().isProof()).count();
    long outside = results.stream().filter(check -> !check.prover().isEmpty()).count();
    return (proved - outside) + " proved by the solver, " + outside + " by " + checker.name();
  }
}
