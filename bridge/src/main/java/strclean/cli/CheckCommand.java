package strclean.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import strclean.cfg.Cfg;
import strclean.integer.IntProgram;
import strclean.integer.text.ProgramPrinter;
import strclean.pipeline.Instrumented;
import strclean.pipeline.Pipeline;
import strclean.pipeline.Source;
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
  @Mixin private SolverOptions solver = new SolverOptions();
  @Mixin private FindingOptions findings = new FindingOptions();

  CheckCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    solver.options();
    List<Source> sources = input.sources(files, terminal);
    Instrumented instrumented = SourceOptions.instrument(sources, terminal);
    try (OutputFolder folder = input.folder(sources, instrumented, terminal)) {
      terminal.progress("extracting");
      IntProgram program = Pipeline.extract(instrumented, sources.get(0).options().compiler());
      folder.putProgram(ProgramPrinter.print(program));
      List<CheckResult> results =
          solver.solve(Cfg.of(program), program.assumptions(), folder, terminal);
      folder.commit();
      int unread = instrumented.failures().size();
      List<String> remarks =
          unread == 0
              ? List.of()
              : List.of(TextReport.count(unread, "file") + " could not be read");
      Path explained = files.size() == 1 ? files.get(0) : folder.path(OutputFolder.PROGRAM);
      int status =
          findings.show(results, folder.sourceFiles(), explained.toString(), remarks, terminal);
      return unread == 0 ? status : Exit.BAD_INPUT;
    }
  }
}
