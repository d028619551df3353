package strclean.instrument;

import java.util.List;
import strclean.check.CheckSite;

/**
 * One file, instrumented on its own. Its checks count from 1, and its texts mark each id, so that
 * {@link InstrumentedProgram#of} can move them behind those of other files.
 *
 * @param file the path as the user gave it
 * @param notices one line for each function that was left as typed
 */
public record InstrumentedUnit(
    String file, String code, String header, List<CheckSite> checks, List<String> notices) {
  /** The texts have one char for each byte, so nothing of the user's looks like this. */
  private static final String MARK = "\u0100";

  /** The code as it is in a program in which so many checks come before its own. */
  public String codeAfter(int checksBefore) {
    return numbered(code, checksBefore);
  }

  static String marked(int id) {
    return MARK + id + MARK;
  }

  static int idOf(String marked) {
    return Integer.parseInt(numbered(marked, 0));
  }

  static String numbered(String text, int checksBefore) {
    String[] parts = text.split(MARK, -1);
    for (int i = 1; i < parts.length; i += 2) {
      parts[i] = Integer.toString(Integer.parseInt(parts[i]) + checksBefore);
    }
    return String.join("", parts);
  }
}
