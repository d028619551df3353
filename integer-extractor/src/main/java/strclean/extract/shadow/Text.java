package strclean.extract.shadow;

import strclean.integer.Variable;

/** What is known of the terminators in the buffers of one window. */
sealed interface Text {
  /**
   * One buffer.
   *
   * @param len where its first terminator is; its size if it has none
   * @param end where some terminator is, as far on as is known; -1 if none is known
   */
  record Exact(Variable len, Variable end) implements Text {}

  /**
   * The rows of one table.
   *
   * @param next each row that starts a whole stride or more before this has a terminator. Once the
   *     table has shrunk, it need not be the start of a row.
   * @param endInZero whether the last character of every row is a terminator
   */
  record Rows(Variable next, Variable endInZero) implements Text {}

  /** The buffers in a crowd of objects; whether all have a terminator, and all as their last. */
  record Crowd(Variable terminated, Variable endInZero) implements Text {}
}
