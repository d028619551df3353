package strclean.frontend;

import java.nio.file.Path;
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

  /** The folders that these flags name, whether in the flag's own word or in the next. */
  List<Path> folders(String... names) {
    List<Path> found = new ArrayList<>();
    for (int i = 0; i < flags.size(); i++) {
      for (String name : names) {
        if (flags.get(i).startsWith(name)) {
          boolean apart = flags.get(i).equals(name) && i + 1 < flags.size();
          Path path = Path.of(apart ? flags.get(i + 1) : flags.get(i).substring(name.length()));
          found.add(path);
        }
      }
    }
    return found;
  }
}
