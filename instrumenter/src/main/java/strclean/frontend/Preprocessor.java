package strclean.frontend;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import strclean.frontend.lex.Preprocessed;
import strclean.process.Command;
import strclean.process.Outcome;
import strclean.source.InputException;

/** Asks the user's compiler about one file. */
final class Preprocessor {
  private static final int MESSAGE_LINES = 20;
  private static final Duration TIME_LIMIT = Duration.ofMinutes(1);

  private final CompilerOptions options;
  private final Path file;
  private final String argument;
  private final int maxSize;

  Preprocessor(CompilerOptions options, Path file, int maxSize) {
    this.options = options;
    this.maxSize = maxSize;
    this.file = file;
    String path = file.toString();
    this.argument = path.startsWith("-") || path.startsWith("@") ? "./" + path : path;
  }

  /** The two macros make the C library's headers declare plain functions instead of macros. */
  String run() {
    Outcome outcome = compile("-E", "-dD", "-D__NO_CTYPE", "-U_FORTIFY_SOURCE");
    byte[] bytes = outcome.outBytes();
    if (bytes.length > maxSize) {
      throw new InputException(
          file + ": preprocessed, it passes the limit of " + (maxSize >> 20) + " MiB");
    } else if (!outcome.succeeded()) {
      throw refusal(outcome);
    }
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  Preprocessed tokens(String text) {
    Preprocessed output = new Preprocessed(file.toString(), argument, text);
    if (!output.predefined().containsKey("__SIZEOF_INT__")) {
      throw new InputException(
          "'" + String.join(" ", options.compiler()) + "' does not preprocess as gcc and clang do");
    }
    return output;
  }

  /** Throws the compiler's own message if it rejects the file. */
  void requireValid() {
    Outcome outcome = compile("-fsyntax-only");
    if (!outcome.succeeded()) {
      throw refusal(outcome);
    }
  }

  private Outcome compile(String... mode) {
    List<String> words = options.command(mode);
    words.addAll(List.of("-w", "-x", "c", argument));
    return Command.of(words).withTimeout(TIME_LIMIT).runPrinting(maxSize);
  }

  private InputException refusal(Outcome outcome) {
    if (outcome.timedOut()) {
      return new InputException(
          file
              + ": the compiler takes longer than the limit of "
              + TIME_LIMIT.toSeconds()
              + " seconds");
    }
    String said =
        outcome
            .err()
            .lines()
            .filter(line -> !line.matches("In file included from .*| +from .*"))
            .limit(MESSAGE_LINES)
            .collect(Collectors.joining("\n"));
    if (said.isBlank()) {
      String compiler = String.join(" ", options.compiler());
      return new InputException(
          file + ": '" + compiler + "' ended with status " + outcome.status());
    }
    return new InputException(said);
  }
}
