package strclean.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The top of the command line, and the list of its commands. */
@Command(
    name = "strclean",
    version = "strclean " + Strclean.VERSION,
    mixinStandardHelpOptions = true,
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Proves the buffer and string operations of a C program clean, or shows the fault.",
    footer = {
      "",
      "Example:",
      "  strclean check prog.c",
      "",
      "Exit status: 0 nothing to report; 1 findings; 2 bad usage or input;",
      "3 the stages contradict each other, or strclean itself failed."
    })
final class Strclean implements Callable<Integer> {
  static final String VERSION = "0.1.0";

  private final CommandLine commandLine = new CommandLine(this);

  private Strclean() {}

  /** Reading a command's options takes time, so only the named one is set up if there is one. */
  static CommandLine commandLine(Terminal terminal, String name) {
    Map<String, Function<Terminal, Object>> commands = new LinkedHashMap<>();
    commands.put("check", CheckCommand::new);
    commands.put("instrument", InstrumentCommand::new);
    commands.put("extract", ExtractCommand::new);
    commands.put("solve", SolveCommand::new);
    commands.put("run", RunCommand::new);
    commands.put("cc", CcCommand::new);
    commands.put("export", ExportCommand::new);
    commands.put("crosscheck", CrosscheckCommand::new);
    commands.put("diff", DiffCommand::new);
    commands.put("explain", ExplainCommand::new);
    commands.put("report", ReportCommand::new);
    commands.put("completion", CompletionCommand::new);
    commands.put("manual", ManualCommand::new);
    if (commands.containsKey(name)) {
      commands.keySet().retainAll(Set.of(name));
    }
    CommandLine top = new Strclean().commandLine;
    commands.forEach((word, command) -> top.addSubcommand(word, command.apply(terminal)));
    return top;
  }

  @Override
  public Integer call() {
    commandLine.usage(commandLine.getErr());
    return Exit.BAD_INPUT;
  }
}
