package strclean.driver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import strclean.files.Disk;
import strclean.source.InputException;

/** Splits command lines and response files into words. Nothing in them is run or expanded. */
public final class Words {
  private static final int MAX_NESTING = 32;

  private Words() {}

  /** The words of a command line, as a POSIX shell quotes them. */
  public static List<String> ofCommand(String line) {
    return split(line, true);
  }

  /** The words, with those of each {@code @file} that exists in place of its name. */
  public static List<String> withResponseFiles(List<String> words, Path folder) {
    return withResponseFiles(words, folder, 0);
  }

  /** A response file that holds these words. */
  static String responseFile(List<String> words) {
    return words.stream()
        .map(word -> '"' + word.replace("\\", "\\\\").replace("\"", "\\\"") + "\"\n")
        .collect(Collectors.joining());
  }

  private static List<String> withResponseFiles(List<String> words, Path folder, int depth) {
    List<String> all = new ArrayList<>();
    for (String word : words) {
      Path file = word.startsWith("@") ? folder.resolve(word.substring(1)) : null;
      if (file == null || !Files.isRegularFile(file)) {
        all.add(word);
      } else if (depth == MAX_NESTING) {
        throw new InputException(file + ": response files name each other without end");
      } else {
        String text = Disk.readText(file).replaceFirst("^\uFEFF", "");
        all.addAll(withResponseFiles(split(text, false), folder, depth + 1));
      }
    }
    return all;
  }

  /** In a response file a backslash escapes anything anywhere; in a shell's quotes it does less. */
  private static List<String> split(String text, boolean shell) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean started = false;
    char quote = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean blank = quote == 0 && Character.isWhitespace(c);
      if (blank && started) {
        words.add(word.toString());
        word.setLength(0);
      } else if (c == '\\'
          && at + 1 < text.length()
          && escapes(text.charAt(at + 1), quote, shell)) {
        word.append(text.charAt(++at));
      } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
        quote = quote == 0 ? c : 0;
      } else if (!blank) {
        word.append(c);
      }
      started = !blank;
    }
    if (started) {
      words.add(word.toString());
    }
    return words;
  }

  private static boolean escapes(char next, char quote, boolean shell) {
    return !shell || quote == 0 || (quote == '"' && "\"\\$`".indexOf(next) >= 0);
  }
}
