package strclean.frontend;

import java.util.ArrayList;
import java.util.List;

/**
 * How to preprocess a file.
 *
 * @param compiler the program, with any words that belong to it, as in {@code ccache gcc}
 * @param flags such as {@code -I}, {@code -D}, {@code -std=} and {@code -m32}
 */
public record CompilerOptions(List<String> compiler, List<String> flags) {
  public CompilerOptions {
    compiler = List.copyOf(compiler);
    flags = List.copyOf(flags);
  }

  /** The compiler and its flags, followed by these words. */
  public List<String> command(String... more) {
    List<String> words = new ArrayList<>(compiler);
    words.addAll(flags);
    words.addAll(List.of(more));
    return words;
  }
}
