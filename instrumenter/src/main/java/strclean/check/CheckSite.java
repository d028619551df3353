package strclean.check;

import strclean.source.Position;

/**
 * One assertion about one operation, under the same id in every stage.
 *
 * @param message what a failure means, with <code>{0}</code>, <code>{1}</code> and so on where the
 *     assertion's values go, as in "copies {0} bytes into name, which has room for {1}"
 */
public record CheckSite(
    int id, CheckKind kind, Position position, String function, String message) {
  /** How the message starts where the check is an {@code assert} of the program's. */
  public static final String OWN_ASSERTION = "the assertion ";

  public CheckSite withId(int other) {
    return new CheckSite(other, kind, position, function, message);
  }
}
