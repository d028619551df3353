package strclean.runtime;

import java.nio.file.Path;
import java.util.List;
import strclean.check.CheckSite;
import strclean.source.InputException;

/** Compiles an instrumented program and runs it. */
public final class Runner {
  /** How a run ended, and one observation for each check. */
  public record Run(int exitStatus, List<Observation> observations) {}

  private final List<String> compiler;

  /** The compiler is a command with its first arguments, such as {@code [gcc, -std=c99]}. */
  public Runner(List<String> compiler) {
    this.compiler = List.copyOf(compiler);
  }

  /**
   * Builds the C files of the folder in a temporary place, and runs them with this process's
   * standard streams.
   *
   * @param linkFlags what follows the files on the compiler's command line, such as {@code -lz}
   * @throws InputException with the compiler's words, if the program does not build
   */
  public Run run(
      Path folder, List<String> linkFlags, List<String> arguments, List<CheckSite> checks) {
    throw new InputException(compiler + " cannot run " + folder + " yet");
  }
}
