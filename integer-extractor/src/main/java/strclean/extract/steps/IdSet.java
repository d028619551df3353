package strclean.extract.steps;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A small immutable set of numbers, cheap to keep for every label of a large program. */
public final class IdSet {
  public static final IdSet EMPTY = new IdSet(new int[0]);

  private final int[] ids;

  private IdSet(int[] ids) {
    this.ids = ids;
  }

  public boolean contains(int id) {
    return Arrays.binarySearch(ids, id) >= 0;
  }

  public int size() {
    return ids.length;
  }

  public IntStream stream() {
    return Arrays.stream(ids);
  }

  public IdSet filter(IntPredicate test) {
    return new IdSet(stream().filter(test).toArray());
  }

  public IdSet with(int id) {
    int at = -Arrays.binarySearch(ids, id) - 1;
    if (at < 0) {
      return this;
    }
    int[] more = Arrays.copyOf(ids, ids.length + 1);
    System.arraycopy(ids, at, more, at + 1, ids.length - at);
    more[at] = id;
    return new IdSet(more);
  }

  public IdSet without(int id) {
    int at = Arrays.binarySearch(ids, id);
    if (at < 0) {
      return this;
    }
    int[] fewer = Arrays.copyOf(ids, ids.length - 1);
    System.arraycopy(ids, at + 1, fewer, at, fewer.length - at);
    return new IdSet(fewer);
  }

  public IdSet union(IdSet other) {
    if (Arrays.equals(ids, other.ids)) {
      return this;
    }
    int[] all = new int[ids.length + other.ids.length];
    int count = 0;
    for (int i = 0, j = 0; i < ids.length || j < other.ids.length; count++) {
      int mine = i < ids.length ? ids[i] : Integer.MAX_VALUE;
      int theirs = j < other.ids.length ? other.ids[j] : Integer.MAX_VALUE;
      all[count] = Math.min(mine, theirs);
      i += mine <= theirs ? 1 : 0;
      j += theirs <= mine ? 1 : 0;
    }
    return count == ids.length ? this : new IdSet(Arrays.copyOf(all, count));
  }
}
