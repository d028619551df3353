package strclean.cli;

import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import strclean.cfg.Cfg;
import strclean.check.CheckSite;
import strclean.export.Format;
import strclean.integer.IntProgram;
import strclean.results.OutputFolder;

@Command(
    name = "export",
    description =
        "Write the integer program into DIR/export, in a format that other verifiers read.",
    footer = "  strclean export --format chc --check 7 && z3 strclean-out/export/program.smt2")
final class ExportCommand extends FolderCommand {
  @Option(
      names = "--format",
      required = true,
      paramLabel = "FORMAT",
      description =
          "chc (Horn clauses), svcomp (C for SV-COMP's verifiers) or json (the control-flow graph).")
  private Format format = Format.CHC;

  @Mixin private CheckSelection selection = new CheckSelection();

  ExportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int workOn(OutputFolder folder) {
    IntProgram program = program(folder);
    Set<Integer> ids =
        selection.among(program.checks()).stream().map(CheckSite::id).collect(Collectors.toSet());
    format
        .files(program, Cfg.of(program), ids)
        .forEach((name, bytes) -> folder.put(OutputFolder.EXPORT + name, bytes));
    folder.commit();
    terminal.out().println(folder.path(OutputFolder.EXPORT + format.mainFile()));
    return Exit.CLEAN;
  }
}
