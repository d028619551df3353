package strclean.instrument;

import java.util.regex.Pattern;

/**
 * Keeps the compiler's line numbers those of the user's source. Pieces of output carry marks, which
 * are chars that no byte of source can be, and {@link #resolve} turns them into {@code #line}.
 */
final class Lines {
  private static final char WANTED = '\uE000';
  private static final char REACHED = '\uE001';
  private static final char END = '\uE002';
  private static final Pattern MARK = Pattern.compile("[" + WANTED + REACHED + "]\\d+" + END);

  private Lines() {}

  /** Marks what follows as belonging on this line. */
  private static String at(int line) {
    return "" + WANTED + line + END;
  }

  /** A piece of the source, which may hold directives of its own, by its first and last line. */
  static String typed(String text, int first, int last) {
    return text.isBlank() ? text : at(first) + text + REACHED + last + END;
  }

  static String unmarked(String text) {
    return text.indexOf(END) < 0 ? text : MARK.matcher(text).replaceAll("");
  }

  static String resolve(String marked, int firstLine) {
    StringBuilder out = new StringBuilder(marked.length());
    int line = firstLine;
    int next = 0;
    boolean inSource = false;
    boolean sourceOnLine = false;
    while (next < marked.length()) {
      char c = marked.charAt(next++);
      if (c == WANTED || c == REACHED) {
        int end = marked.indexOf(END, next);
        int number = Integer.parseInt(marked, next, end, 10);
        if (c == WANTED && number != line) {
          renumber(out, number, sourceOnLine);
        }
        inSource = c == WANTED;
        line = number;
        next = end + 1;
      } else {
        out.append(c);
        line += c == '\n' ? 1 : 0;
        sourceOnLine = c != '\n' && (sourceOnLine || (inSource && !Character.isWhitespace(c)));
      }
    }
    return out.toString();
  }

  /** A line is broken only if the source that is on it already belongs on another. */
  private static void renumber(StringBuilder out, int line, boolean breaks) {
    int start = out.lastIndexOf("\n") + 1;
    String current = out.substring(start);
    String directive = "#line " + line + "\n";
    if (breaks) {
      out.append('\n').append(directive).append(indentOf(current));
    } else {
      out.insert(start, directive);
    }
  }

  private static String indentOf(String line) {
    return line.substring(0, line.length() - line.stripLeading().length());
  }
}
