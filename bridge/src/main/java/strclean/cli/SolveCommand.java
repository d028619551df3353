package strclean.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import strclean.cfg.Cfg;
import strclean.export.Format;
import strclean.export.GraphReader;
import strclean.files.Disk;
import strclean.integer.IntProgram;
import strclean.integer.text.ProgramPrinter;
import strclean.integer.text.ProgramReader;
import strclean.memo.Memo;
import strclean.pipeline.Solved;
import strclean.results.CheckResult;
import strclean.results.OutputFolder;

@Command(
    name = "solve",
    description = "Stage 3: give each check of an integer program its verdict.",
    footer = {
      "  echo 'i = 0; while (i < 10) i++; assert(i == 10);' > loop.c",
      "  strclean solve loop.c --domain interval"
    })
final class SolveCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "DIR|FILE",
      description =
          "An output folder (default: "
              + OutputFolder.DEFAULT
              + "), an integer program, or a graph from `export --format json`.")
  private @Nullable Path input;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The output folder.")
  private @Nullable Path output;

  @Mixin private SolverOptions solver = new SolverOptions();
  @Mixin private FindingOptions findings = new FindingOptions();
  @Mixin private ProjectFile project = new ProjectFile();

  SolveCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    solver.options();
    if (input != null && !Files.isDirectory(input)) {
      return input.toString().endsWith(".json") ? solveGraph(input) : solveFile(input);
    }
    try (OutputFolder folder =
        OutputFolder.open(FolderCommand.oneFolder(input, output), terminal::tell)) {
      IntProgram program = FolderCommand.program(folder);
      return solve(program, folder, FolderCommand.oneFolder(input, output));
    }
  }

  private int solveGraph(Path file) {
    GraphReader reader = new GraphReader(Disk.read(file), file.toString());
    Cfg graph = reader.graph();
    try (OutputFolder folder =
        folderFor(file, OutputFolder.EXPORT + Format.JSON.mainFile(), fresh -> {})) {
      terminal.progress("solving");
      Solved solved = Solved.of(graph, solver.options(), Memo.NONE);
      return finish(solved, reader.assumptions(), folder, file);
    }
  }

  private int solveFile(Path file) {
    IntProgram program = ProgramReader.read(Disk.readText(file), file.toString());
    try (OutputFolder folder =
        folderFor(
            file, OutputFolder.PROGRAM, fresh -> fresh.putProgram(ProgramPrinter.print(program)))) {
      return solve(program, folder, file);
    }
  }

  /** The output folder. Unless the file is one of its own, the file's program replaces its own. */
  private OutputFolder folderFor(Path file, String ownName, Consumer<OutputFolder> fill) {
    OutputFolder folder =
        OutputFolder.create(FolderCommand.oneFolder(null, output), terminal::tell);
    if (folder.isAt(ownName, file)) {
      folder.programText();
    } else {
      folder.requireOutside(file);
      folder.putSources(Map.of(), Map.of(file.toString(), Disk.read(file)));
      fill.accept(folder);
    }
    return folder;
  }

  private int solve(IntProgram program, OutputFolder folder, Path file) {
    terminal.progress("solving");
    return finish(solver.solve(program, Memo.NONE), program.assumptions(), folder, file);
  }

  private int finish(Solved solved, List<String> assumptions, OutputFolder folder, Path file) {
    List<CheckResult> results = solved.results();
    solver.putInvariants(solved, folder);
    solver.putResults(results, assumptions, folder);
    folder.commit();
    return findings.show(
        results,
        folder.sourceFiles(),
        findings.baseline(project),
        solver.explaining(file),
        List.of(),
        terminal);
  }
}
