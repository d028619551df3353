package strclean.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import strclean.pipeline.Instrumented;
import strclean.pipeline.Source;
import strclean.report.TextReport;
import strclean.results.OutputFolder;

@Command(
    name = "instrument",
    description = "Stage 1: write the C with a check before each operation on a buffer.",
    footer = "  strclean instrument prog.c && cc strclean-out/instrumented/*.c")
final class InstrumentCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "C files, or folders of them.")
  private List<Path> files = new ArrayList<>();

  @Mixin private SourceOptions input = new SourceOptions();

  InstrumentCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    List<Source> sources = input.sources(files, terminal);
    Instrumented instrumented = input.instrument(sources, terminal);
    try (OutputFolder folder = input.folder(sources, instrumented, terminal)) {
      folder.commit();
      terminal
          .out()
          .println(
              TextReport.count(instrumented.program().checks().size(), "check")
                  + " in "
                  + folder.path(OutputFolder.INSTRUMENTED));
    }
    return instrumented.failures().isEmpty() ? Exit.CLEAN : Exit.BAD_INPUT;
  }
}
