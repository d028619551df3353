package strclean.domain.relational;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The live flags that were set last, newest first. When cases must merge, what they say of these is
 * given up last, since the test of a flag mostly follows soon after it is set.
 */
record Recency(List<Integer> flags) {
  static final Recency NONE = new Recency(List.of());

  private static final int REMEMBERED = 8;

  Recency after(int flag) {
    return new Recency(List.of(flag)).followedBy(this);
  }

  Recency followedBy(Recency older) {
    if (flags.equals(older.flags)) {
      return this;
    }
    List<Integer> both = new ArrayList<>(flags);
    for (Integer flag : older.flags) {
      if (both.size() < REMEMBERED && !both.contains(flag)) {
        both.add(flag);
      }
    }
    return new Recency(both);
  }

  Recency without(BitSet dead) {
    List<Integer> live = new ArrayList<>(flags);
    return live.removeIf(dead::get) ? new Recency(live) : this;
  }

  /** How much a difference in the variable counts; at least 1. */
  int weight(int variable) {
    int rank = flags.indexOf(variable);
    return rank < 0 ? 1 : 2 * (REMEMBERED - rank);
  }
}
