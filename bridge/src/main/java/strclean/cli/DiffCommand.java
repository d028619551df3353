package strclean.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import strclean.diff.Agreement;
import strclean.diff.Changes;
import strclean.diff.StageTable;
import strclean.report.Finding;
import strclean.results.OutputFolder;

@Command(
    name = "diff",
    description = {
      "With one folder, set the verdicts of its stages side by side; exit with 3 if they contradict each other.",
      "With two, list the new, fixed and changed findings; exit with 1 if one is new."
    },
    footer = {
      "  strclean check prog.c; strclean run prog.c; strclean crosscheck; strclean diff",
      "  strclean diff old-out new-out"
    })
final class DiffCommand extends Subcommand {
  enum Format {
    TEXT,
    JSON
  }

  @Parameters(
      arity = "0..2",
      paramLabel = "DIR",
      description =
          "An output folder (default: " + OutputFolder.DEFAULT + "), or an old and a new one.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Another way to name a single DIR.")
  private @Nullable Path output;

  @Option(
      names = "--all",
      description =
          "Show the checks on which the stages agree too; with two folders, count unproved checks as findings.")
  private boolean all;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
  private Format format = Format.TEXT;

  DiffCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    return folders.size() == 2 ? compareRuns() : compareStages();
  }

  private int compareStages() {
    Path root = FolderCommand.oneFolder(folders.isEmpty() ? null : folders.get(0), output);
    try (OutputFolder folder = OutputFolder.open(root, terminal::tell)) {
      StageTable table = StageTable.of(folder);
      if (format == Format.JSON) {
        terminal.out().print(table.json(all));
      } else {
        table.print(terminal.out(), terminal.outStyle(), all);
      }
      return table.count(Agreement.CONTRADICTION) == 0 ? Exit.CLEAN : Exit.FAULT;
    }
  }

  private int compareRuns() {
    Changes changes = Changes.between(findings(folders.get(0)), findings(folders.get(1)), all);
    if (format == Format.JSON) {
      terminal.out().print(changes.json());
    } else {
      changes.print(terminal.out(), terminal.outStyle());
    }
    return changes.added().isEmpty() ? Exit.CLEAN : Exit.FINDINGS;
  }

  private List<Finding> findings(Path root) {
    try (OutputFolder folder = OutputFolder.open(root, terminal::tell)) {
      return Changes.findings(folder);
    }
  }
}
