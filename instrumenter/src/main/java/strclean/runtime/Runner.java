package strclean.runtime;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import strclean.check.CheckSite;
import strclean.process.Command;
import strclean.process.Outcome;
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
   * @param buildFlags what follows the files on the compiler's command line, such as {@code -lz}
   * @throws InputException with the compiler's words, if the program does not build
   */
  public Run run(
      Path folder, List<String> buildFlags, List<String> arguments, List<CheckSite> checks) {
    try {
      Path scratch = Files.createTempDirectory("strclean");
      Path program = scratch.resolve("program");
      Path results = scratch.resolve("runtime.json");
      try {
        build(folder, buildFlags, program);
        List<String> words = new ArrayList<>(List.of(program.toString()));
        words.addAll(arguments);
        int status =
            Command.of(words).withVariable(RunResults.VARIABLE, results.toString()).runInheriting();
        return new Run(status, RunResults.read(results, checks));
      } finally {
        for (Path file : filesIn(scratch)) {
          Files.delete(file);
        }
        Files.delete(scratch);
      }
    } catch (IOException e) {
      throw new InputException("cannot build and run " + folder + ": " + e.getMessage(), e);
    }
  }

  private void build(Path folder, List<String> buildFlags, Path program) throws IOException {
    List<String> words = new ArrayList<>(compiler);
    filesIn(folder.toAbsolutePath()).stream()
        .map(Path::toString)
        .filter(name -> name.endsWith(".c"))
        .forEach(words::add);
    words.addAll(List.of("-DSTRCLEAN_WHOLE_PROGRAM", "-o", program.toString()));
    words.addAll(buildFlags);
    Outcome outcome = Command.of(words).run();
    if (!outcome.succeeded()) {
      throw new InputException(
          "the instrumented program does not build:\n" + outcome.err().strip());
    }
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
