package strclean.cli;

import java.nio.file.Path;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import strclean.files.Disk;
import strclean.integer.IntProgram;
import strclean.integer.text.ProgramPrinter;
import strclean.memo.Memo;
import strclean.pipeline.Pipeline;
import strclean.report.TextReport;
import strclean.results.OutputFolder;

@Command(
    name = "extract",
    description = "Stage 2: write the integer program of DIR/instrumented, edits included.",
    footer = "  strclean instrument prog.c && strclean extract")
final class ExtractCommand extends FolderCommand {
  @Mixin private CompilerFlags compiler = new CompilerFlags();
  @Mixin private ExtractorOptions extractor = new ExtractorOptions();
  @Mixin private ProjectFile project = new ProjectFile();

  ExtractCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int workOn(OutputFolder folder) {
    Path instrumented = folder.path(OutputFolder.INSTRUMENTED);
    IntProgram program =
        Pipeline.extract(
            instrumented,
            recorded -> compiler.after(recorded, terminal),
            extractor.job(Memo.NONE, project, terminal));
    terminal.progress("");
    folder.adoptSources(
        Pipeline.stageFiles(instrumented).stream()
            .collect(Collectors.toMap(file -> file.getFileName().toString(), Disk::read)));
    folder.putProgram(ProgramPrinter.print(program));
    folder.commit();
    terminal
        .out()
        .println(
            TextReport.count(program.checks().size(), "check")
                + " in "
                + folder.path(OutputFolder.PROGRAM));
    return Exit.CLEAN;
  }
}
