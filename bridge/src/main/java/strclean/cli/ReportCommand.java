package strclean.cli;

import java.nio.file.Files;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import strclean.html.HtmlReport;
import strclean.report.Review;
import strclean.report.SarifReport;
import strclean.results.OutputFolder;
import strclean.results.SourceFiles;
import strclean.solver.Solution;
import strclean.solver.Solver;

@Command(
    name = "report",
    description = "Write DIR/report.html for a browser, or DIR/report.sarif for code scanning.",
    footer = "  strclean check src; strclean report --format html")
final class ReportCommand extends FolderCommand {
  enum Format {
    HTML,
    SARIF
  }

  @Option(names = "--format", paramLabel = "FORMAT", description = "html (default) or sarif.")
  private Format format = Format.HTML;

  @Option(names = "--all", description = "Put the unproved checks into SARIF too, as notes.")
  private boolean all;

  @Mixin private BaselineOption baseline = new BaselineOption();
  @Mixin private ProjectFile project = new ProjectFile();

  ReportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int workOn(OutputFolder folder) {
    SourceFiles sources = folder.sourceFiles();
    Review review =
        new Review(
            folder.results(folder.mainResultName()).checks(), sources, baseline.read(project));
    String name = OutputFolder.REPORT + format.name().toLowerCase(Locale.ROOT);
    folder.put(
        name,
        format == Format.HTML
            ? HtmlReport.write(folder, review, solution(folder))
            : new SarifReport(review, sources, Strclean.VERSION).write(all));
    folder.commit();
    terminal.progress("");
    terminal.out().println(folder.path(name));
    return Exit.CLEAN;
  }

  private Optional<Solution> solution(OutputFolder folder) {
    terminal.progress("working out the ranges");
    return Files.exists(folder.path(OutputFolder.PROGRAM))
        ? Optional.of(Solver.solve(program(folder), Solver.Options.DEFAULT))
        : Optional.empty();
  }
}
