package strclean.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import strclean.files.Disk;

/** The commands' part of the page comes from their own descriptions, so it cannot go stale. */
@Command(
    name = "manual",
    description = "Print the manual page.",
    footer = "  strclean manual | man -l -")
final class ManualCommand extends Subcommand {
  ManualCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    String commands =
        Strclean.commandLine(terminal, "").getSubcommands().values().stream()
            .map(ManualCommand::section)
            .collect(Collectors.joining());
    String page = new String(Disk.resource(ManualCommand.class, "strclean.1"), UTF_8);
    terminal
        .out()
        .print(page.replace("@VERSION@", Strclean.VERSION).replace("@COMMANDS@\n", commands));
    return Exit.CLEAN;
  }

  private static String section(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    String synopsis =
        new CommandLine.Help(spec, CommandLine.Help.defaultColorScheme(Ansi.OFF)).synopsis(0);
    StringBuilder out =
        new StringBuilder(".SS " + escaped(synopsis.strip().replaceAll("\\s+", " ")));
    out.append(escaped(String.join(" ", spec.usageMessage().description())));
    for (ArgSpec argument : spec.args()) {
      String label = argument.arity().max() == 0 ? "" : argument.paramLabel();
      String names =
          argument instanceof OptionSpec option ? String.join(", ", option.names()) + " " : "";
      if (!names.contains("--help")) {
        out.append(".TP\n.B ")
            .append(escaped((names + label).strip()))
            .append(escaped(String.join(" ", argument.description())));
      }
    }
    out.append(".PP\n.EX\n");
    Stream.of(spec.usageMessage().footer()).forEach(line -> out.append(escaped(line)));
    return out + ".EE\n";
  }

  private static String escaped(String line) {
    return "\\&"
        + line.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq").replace("`", "\\(ga")
        + "\n";
  }
}
