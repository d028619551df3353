package strclean.frontend;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import strclean.c.TranslationUnit;
import strclean.frontend.lex.Preprocessed;
import strclean.frontend.origin.Headers;
import strclean.frontend.origin.Origins;
import strclean.frontend.tree.LimitException;
import strclean.frontend.tree.UnitReader;
import strclean.source.InputException;

/** A C file that the compiler has preprocessed, and that is yet to be parsed. */
public final class PreprocessedFile {
  private static final long STACK_BYTES = 256L << 20;
  private static final String CPP_CODE =
      "(?m)^[ \\t]*+(#\\s*include\\s*<[a-z_]+>|using\\s+namespace\\b|namespace\\s+\\w+\\s*\\{"
          + "|template\\s*<|class\\s+\\w+\\s*[{:]|(public|private):)|\\bstd::";

  private final Path file;
  private final String source;
  private final List<String> flags;
  private final Headers headers;
  private final Preprocessor preprocessor;
  private final String output;

  PreprocessedFile(Path file, String source, CompilerOptions options, int maxSize) {
    this.file = file;
    this.source = source;
    flags = options.flags();
    headers =
        new Headers(
            file.getFileSystem().getPath(""),
            options.folders("-I", "-iquote"),
            options.folders("-isystem", "-idirafter"));
    preprocessor = new Preprocessor(options, file, maxSize);
    try {
      output = preprocessor.run();
    } catch (InputException e) {
      throw explained(e);
    }
  }

  /**
   * All that the tree depends on besides the options: the output, and the user's files as typed.
   */
  public List<byte[]> inputs() {
    List<String> texts = new ArrayList<>(List.of(output, source));
    Preprocessed.userHeaders(output).forEach(header -> texts.add(headers.readIfThere(header)));
    return texts.stream().map(text -> text.getBytes(StandardCharsets.ISO_8859_1)).toList();
  }

  /**
   * Parses and types the file.
   *
   * @throws InputException if it is not C that the compiler and the front end both accept
   */
  public TranslationUnit parse() {
    try {
      return translate(preprocessor.tokens(output));
    } catch (InputException e) {
      throw explained(e);
    }
  }

  private InputException explained(InputException failure) {
    return Pattern.compile(CPP_CODE).matcher(source).find()
        ? new InputException(
            file + ": this looks like C++; strclean reads only C\n" + failure.getMessage(), failure)
        : failure;
  }

  private TranslationUnit translate(Preprocessed tokens) {
    Origins origins = new Origins(tokens, source, headers);
    try {
      return onDeepStack(() -> new UnitReader(tokens, flags, origins).read());
    } catch (LimitException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    } catch (RuntimeException e) {
      preprocessor.requireValid();
      throw e;
    }
  }

  /** Runs the work on a stack that holds the deepest nesting allowed, whatever the caller's is. */
  private TranslationUnit onDeepStack(Callable<TranslationUnit> work) {
    FutureTask<TranslationUnit> task = new FutureTask<>(work);
    Thread thread = new Thread(null, task, "front end", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InputException(file + ": reading was interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e);
    }
  }
}
