package strclean.frontend;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import strclean.c.TranslationUnit;
import strclean.frontend.lex.Preprocessed;
import strclean.frontend.lex.SourceFile;
import strclean.frontend.origin.Headers;
import strclean.frontend.origin.Origins;
import strclean.frontend.tree.UnitReader;
import strclean.source.InputException;

/** Reads C files into typed trees. One instance may serve several threads at once. */
public final class FrontEnd {
  private static final Set<String> CPP_EXTENSIONS =
      Set.of("cc", "cpp", "cxx", "c++", "cp", "CPP", "hh", "hpp", "hxx", "mm", "ii");

  private final CompilerOptions options;
  private final int maxSize;

  public FrontEnd(CompilerOptions options) {
    this(options, SourceFile.MAX_SIZE);
  }

  private FrontEnd(CompilerOptions options, int maxSize) {
    this.options = options;
    this.maxSize = maxSize;
  }

  /** For instrumented C, whose checks make it many times the size of its source. */
  public static FrontEnd forInstrumented(CompilerOptions options) {
    return new FrontEnd(options, 32 * SourceFile.MAX_SIZE);
  }

  /**
   * Preprocesses, parses and types one file.
   *
   * @throws InputException if the file is not C that the compiler and the front end both accept
   */
  public TranslationUnit read(Path file) {
    return preprocess(file).parse();
  }

  /** Parses and types a short text that needs no preprocessor, for a common 64-bit target. */
  public static TranslationUnit readPreprocessed(String name, String text) {
    Preprocessed tokens = new Preprocessed(name, name, text);
    Origins origins = new Origins(tokens, text, new Headers(Path.of(""), List.of(), List.of()));
    return new UnitReader(tokens, List.of(), origins).read();
  }

  /** The first step of {@link #read}, after which a caller may find that it knows the file. */
  public PreprocessedFile preprocess(Path file) {
    String name = file.toString();
    String source = SourceFile.read(file, name, maxSize);
    if (CPP_EXTENSIONS.contains(name.substring(name.lastIndexOf('.') + 1))) {
      throw new InputException(name + ": C++ source; strclean reads only C");
    }
    return new PreprocessedFile(file, source, options, maxSize);
  }
}
