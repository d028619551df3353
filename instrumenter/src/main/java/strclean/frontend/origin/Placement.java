package strclean.frontend.origin;

import java.util.Arrays;

/** Where in the text each preprocessed token was typed, as far as that is known. */
final class Placement {
  static final int UNKNOWN = -1;

  /** Outside the argument of any {@code assert}. */
  static final int TOP = 0;

  private final int[] starts;
  private final int[] ends;
  private final int[] uses;
  private final int[] levels;

  Placement(int tokens) {
    starts = new int[tokens];
    Arrays.fill(starts, UNKNOWN);
    ends = starts.clone();
    uses = starts.clone();
    levels = new int[tokens];
  }

  /** Notes that the chars from {@code start} to {@code end} became these tokens and no others. */
  void place(int from, int to, int start, int end, int level) {
    if (from < to) {
      starts[from] = start;
      ends[to - 1] = end;
      Arrays.fill(uses, from, to, start);
      Arrays.fill(levels, from, to, level);
    }
  }

  /** The offset at which a range that starts with this token starts. */
  int start(int token) {
    return starts[token];
  }

  /** The offset at which a range that ends with this token ends. */
  int end(int token) {
    return ends[token];
  }

  /** The offset of the token, or of the macro that it came out of. */
  int use(int token) {
    return uses[token];
  }

  /** Which macro argument holds the token. A range must start and end in the same one. */
  int level(int token) {
    return levels[token];
  }
}
