package strclean.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import strclean.frontend.CompilerOptions;

/** The options that go to the C compiler, in the order in which they are given. */
final class CompilerFlags {
  private final List<String> flags = new ArrayList<>();

  @Option(
      names = "--cc",
      paramLabel = "COMPILER",
      description = "The C compiler (default: $CC, then cc).")
  private String compiler = "";

  @Option(names = "-I", paramLabel = "DIR", description = "Look for headers here too.")
  void includeFolder(String folder) {
    Collections.addAll(flags, "-I", folder);
  }

  @Option(names = "-isystem", paramLabel = "DIR", description = "The same, for system headers.")
  void systemFolder(String folder) {
    Collections.addAll(flags, "-isystem", folder);
  }

  @Option(names = "-D", paramLabel = "NAME[=VALUE]", description = "Define a macro.")
  void define(String macro) {
    flags.add("-D" + macro);
  }

  @Option(names = "-U", paramLabel = "NAME", description = "Undefine a macro.")
  void undefine(String macro) {
    flags.add("-U" + macro);
  }

  @Option(names = "-include", paramLabel = "FILE", description = "Include this file first.")
  void include(String file) {
    Collections.addAll(flags, "-include", file);
  }

  @Option(names = "-std", paramLabel = "DIALECT", description = "The dialect, such as c99.")
  void dialect(String dialect) {
    flags.add("-std=" + dialect);
  }

  @Option(names = "-m", paramLabel = "TARGET", description = "A target option, as in -m32.")
  void machine(String option) {
    flags.add("-m" + option);
  }

  @Option(
      names = "-f",
      paramLabel = "FEATURE",
      description = "A language option, as in -funsigned-char.")
  void feature(String option) {
    flags.add("-f" + option);
  }

  @Option(names = "-O", paramLabel = "LEVEL", description = "The optimisation level, as in -O2.")
  void optimisation(String level) {
    flags.add("-O" + level);
  }

  @Option(names = "-pthread", description = "Compile for POSIX threads.")
  void threads(boolean wanted) {
    if (wanted) {
      flags.add("-pthread");
    }
  }

  CompilerOptions options(Terminal terminal) {
    return new CompilerOptions(compiler(compiler, terminal), flags);
  }

  /** The recorded options, with the compiler replaced if one is named, and these flags added. */
  CompilerOptions after(CompilerOptions recorded, Terminal terminal) {
    return new CompilerOptions(
        namesCompiler() ? compiler(compiler, terminal) : recorded.compiler(),
        Stream.concat(recorded.flags().stream(), flags.stream()).toList());
  }

  boolean namesCompiler() {
    return !compiler.isBlank();
  }

  /** The named compiler, or else the environment's, which under {@code make} may be strclean. */
  static List<String> compiler(String named, Terminal terminal) {
    String command = named.isBlank() ? terminal.environment().getOrDefault("CC", "") : named;
    if (command.isBlank() || isOurselves(command)) {
      return List.of("cc");
    }
    boolean onePath = command.contains("/") && Files.exists(Path.of(command));
    return onePath ? List.of(command) : List.of(command.strip().split("\\s+"));
  }

  /** While CMake tries a compiler, it exports the program without its arguments. */
  static boolean isOurselves(String command) {
    return command.matches("(?s).*strclean['\"]?(\\s+cc(\\s.*)?|\\s*)");
  }
}
