package strclean.cli;

import java.nio.file.InvalidPathException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import strclean.parallel.Workers;
import strclean.process.Ending;
import strclean.source.InputException;

/** Starts the command that the arguments name, and turns each failure into a message. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    HeadStart.begin(List.of(arguments));
    System.exit(run(List.of(arguments), Terminal.ofProcess()));
  }

  /** Runs one command line in this process, and gives its exit status. */
  public static int run(List<String> arguments, Terminal terminal) {
    int status;
    try {
      status = Workers.start(() -> execute(arguments, terminal)).get();
    } catch (RuntimeException | Error failure) {
      status = explain(failure, terminal);
    }
    terminal.err().flush();
    terminal.out().flush();
    return status;
  }

  private static int execute(List<String> arguments, Terminal terminal) {
    return Strclean.commandLine(terminal, arguments.isEmpty() ? "" : arguments.get(0))
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(
                terminal.outStyle().coloured() ? Ansi.ON : Ansi.OFF))
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((mistake, words) -> explainUsage(mistake, terminal))
        .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, terminal))
        .execute(arguments.toArray(String[]::new));
  }

  private static int explainUsage(ParameterException mistake, Terminal terminal) {
    terminal.tell(String.valueOf(mistake.getMessage()));
    UnmatchedArgumentException.printSuggestions(mistake, terminal.err());
    terminal
        .err()
        .println("See `" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
    return Exit.BAD_INPUT;
  }

  private static int explain(Throwable failure, Terminal terminal) {
    if (failure instanceof CommandLine.ExecutionException && failure.getCause() != null) {
      return explain(failure.getCause(), terminal);
    }
    if (Ending.hasBegun()) {
      // What fails now does so because of the signal, whose own status the process gets.
      return Exit.FAULT;
    }
    if (terminal.environment().containsKey("STRCLEAN_DEBUG")) {
      failure.printStackTrace(terminal.err());
    }
    if (failure instanceof InputException) {
      terminal.tell(String.valueOf(failure.getMessage()));
      return Exit.BAD_INPUT;
    }
    if (failure instanceof InvalidPathException path) {
      terminal.tell("'" + path.getInput() + "' cannot be a path: " + path.getReason());
      return Exit.BAD_INPUT;
    }
    if (failure instanceof StackOverflowError) {
      terminal.tell("the input is nested too deeply");
      return Exit.BAD_INPUT;
    }
    terminal.tell(
        failure instanceof OutOfMemoryError
            ? "out of memory; STRCLEAN_JAVA_OPTIONS=-Xmx8g allows more"
            : "internal error: "
                + failure
                + "\nSet STRCLEAN_DEBUG=1 to see where, and please report it.");
    return Exit.FAULT;
  }
}
