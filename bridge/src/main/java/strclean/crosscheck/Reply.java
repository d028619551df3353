package strclean.crosscheck;

/**
 * What a checker printed.
 *
 * @param mishap how it failed to finish, as in "ran out of time"; otherwise empty
 */
record Reply(String text, String mishap) {
  private static final int QUOTED_CHARS = 160;

  static final Reply TIMED_OUT = new Reply("", "ran out of time");

  /** Whether it finished, and its first line is the word. */
  boolean says(String word) {
    return mishap.isEmpty() && text.lines().findFirst().orElse("").strip().equals(word);
  }

  /** Why this reply decides nothing. */
  String reason() {
    if (!mishap.isEmpty()) {
      return mishap;
    }
    String line = String.join(" ", text.strip().split("\\s+", QUOTED_CHARS));
    return line.isEmpty()
        ? "gave no answer"
        : "answered \"" + line.substring(0, Math.min(line.length(), QUOTED_CHARS)) + "\"";
  }
}
