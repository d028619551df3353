package strclean.frontend;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import strclean.c.TranslationUnit;
import strclean.frontend.lex.Preprocessed;
import strclean.frontend.lex.SourceFile;
import strclean.frontend.origin.Headers;
import strclean.frontend.origin.Origins;
import strclean.frontend.tree.LimitException;
import strclean.frontend.tree.UnitReader;
import strclean.source.InputException;

/** Reads C files into typed trees. One instance may serve several threads at once. */
public final class FrontEnd {
  private static final long STACK_BYTES = 256L << 20;
  private static final Set<String> CPP_EXTENSIONS =
      Set.of("cc", "cpp", "cxx", "c++", "cp", "CPP", "hh", "hpp", "hxx", "mm", "ii");
  private static final String CPP_CODE =
      "(?m)^\\s*(#\\s*include\\s*<[a-z_]+>|using\\s+namespace\\b|namespace\\s+\\w+\\s*\\{"
          + "|template\\s*<|class\\s+\\w+\\s*[{:]|(public|private):)|\\bstd::";

  private final CompilerOptions options;

  public FrontEnd(CompilerOptions options) {
    this.options = options;
  }

  /**
   * Preprocesses, parses and types one file.
   *
   * @throws InputException if the file is not C that the compiler and the front end both accept
   */
  public TranslationUnit read(Path file) {
    String name = file.toString();
    String source = SourceFile.read(file, name);
    if (CPP_EXTENSIONS.contains(name.substring(name.lastIndexOf('.') + 1))) {
      throw new InputException(name + ": C++ source; strclean reads only C");
    }
    try {
      return translate(file, source);
    } catch (InputException e) {
      if (Pattern.compile(CPP_CODE).matcher(source).find()) {
        throw new InputException(
            name + ": this looks like C++; strclean reads only C\n" + e.getMessage(), e);
      }
      throw e;
    }
  }

  private TranslationUnit translate(Path file, String source) {
    Preprocessor preprocessor = new Preprocessor(options, file);
    Preprocessed output = preprocessor.run();
    Headers headers =
        new Headers(
            file.getFileSystem().getPath(""),
            options.folders("-I", "-iquote"),
            options.folders("-isystem", "-idirafter"));
    Origins origins = new Origins(output, source, headers);
    try {
      return onDeepStack(file, () -> new UnitReader(output, options.flags(), origins).read());
    } catch (LimitException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    } catch (RuntimeException e) {
      preprocessor.requireValid();
      throw e;
    }
  }

  /** Runs the work on a stack that holds the deepest nesting allowed, whatever the caller's is. */
  private static TranslationUnit onDeepStack(Path file, Callable<TranslationUnit> work) {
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
