package strclean.engine;

/** One change of one unknown, in a round that counts from 1. */
public record Update<T>(int round, int unknown, T value, Kind kind) {
  /** What produced the value. */
  public enum Kind {
    PLAIN,
    WIDENED,
    NARROWED
  }
}
