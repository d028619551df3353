package strclean.frontend.lex;

/**
 * A line marker in the preprocessor's output.
 *
 * @param at the index of the token that follows it
 * @param inclusion the one that is entered or left, or else the one that goes on
 */
public record Marker(int at, Kind kind, Inclusion inclusion, String file, int line) {
  /** Why the marker is there. */
  public enum Kind {
    ENTER,
    LEAVE,
    RENUMBER
  }
}
