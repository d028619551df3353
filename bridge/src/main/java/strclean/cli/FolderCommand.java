package strclean.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import strclean.integer.IntProgram;
import strclean.integer.text.ProgramReader;
import strclean.results.OutputFolder;
import strclean.source.InputException;

/** A command that works on an output folder that an earlier command wrote. */
abstract class FolderCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "The output folder (default: " + OutputFolder.DEFAULT + ").")
  private @Nullable Path named;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Another way to name DIR.")
  private @Nullable Path output;

  FolderCommand(Terminal terminal) {
    super(terminal);
  }

  abstract int workOn(OutputFolder folder);

  @Override
  public final Integer call() {
    try (OutputFolder folder = OutputFolder.open(oneFolder(named, output), terminal::tell)) {
      return workOn(folder);
    }
  }

  static Path oneFolder(@Nullable Path named, @Nullable Path output) {
    if (named == null) {
      return output == null ? Path.of(OutputFolder.DEFAULT) : output;
    }
    if (output != null && !output.normalize().equals(named.normalize())) {
      throw new InputException(
          "this command reads and writes one folder; name "
              + named
              + " or "
              + output
              + ", not both");
    }
    return named;
  }

  static IntProgram program(OutputFolder folder) {
    return ProgramReader.read(folder.programText(), folder.path(OutputFolder.PROGRAM).toString());
  }
}
