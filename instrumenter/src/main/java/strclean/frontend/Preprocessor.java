package strclean.frontend;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import strclean.frontend.lex.Preprocessed;
import strclean.frontend.lex.SourceFile;
import strclean.process.Command;
import strclean.process.Outcome;
import strclean.source.InputException;

/** Asks the user's compiler about one file. */
final class Preprocessor {
  private static final int MESSAGE_LINES = 20;

  private final CompilerOptions options;
  private final Path file;
  private final String argument;

  Preprocessor(CompilerOptions options, Path file) {
    this.options = options;
    this.file = file;
    String path = file.toString();
    this.argument = path.startsWith("-") || path.startsWith("@") ? "./" + path : path;
  }

  /** The two macros make the C library's headers declare plain functions instead of macros. */
  String run() {
    Outcome outcome = compile("-E", "-dD", "-D__NO_CTYPE", "-U_FORTIFY_SOURCE");
    if (!outcome.succeeded()) {
      throw refusal(outcome);
    }
    byte[] bytes = outcome.outBytes();
    if (bytes.length > SourceFile.MAX_SIZE) {
      throw new InputException(
          file + ": preprocessed, it passes the limit of " + (SourceFile.MAX_SIZE >> 20) + " MiB");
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
    return Command.of(words).run();
  }

  private InputException refusal(Outcome outcome) {
    String said = outcome.err().lines().limit(MESSAGE_LINES).collect(Collectors.joining("\n"));
    if (said.isBlank()) {
      String compiler = String.join(" ", options.compiler());
      return new InputException(
          file + ": '" + compiler + "' ended with status " + outcome.status());
    }
    return new InputException(said);
  }
}
