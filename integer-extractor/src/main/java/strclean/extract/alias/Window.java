package strclean.extract.alias;

import strclean.extract.steps.Block;

/**
 * The buffers within a block that one pointer may have as its own: the whole, a member array, or
 * the like member or row in each element of a table.
 *
 * @param size -1 if it reaches to the end of the block
 * @param low no such buffer starts before this
 * @param high none reaches past this
 */
public record Window(Block block, Congruence start, long size, long low, long high) {
  public static final long ENDLESS = 1L << 50;

  public static Window whole(Block block) {
    return new Window(block, Congruence.ZERO, -1, 0, ENDLESS);
  }

  /** The like window of another block. */
  public Window in(Block other) {
    return new Window(other, start, size, low, high);
  }

  /** Stands for all buffers in the block. */
  static Window any(Block block) {
    return new Window(block, Congruence.ANY, -1, 0, ENDLESS);
  }

  /** The array of this size, or up to this window's end for -1, at an offset within it. */
  Window narrow(Congruence offset, long partSize) {
    Congruence at = start.plus(offset);
    if (!at.isConstant()) {
      return new Window(block, at, partSize, low, high);
    }
    long from = Math.max(at.base(), 0);
    long end = partSize < 0 ? high : Math.min(high, at.base() + partSize);
    return new Window(block, at, end == ENDLESS ? -1 : Math.max(0, end - at.base()), from, end);
  }

  /** Whether it is the like row or member, of one size, in each element of a table. */
  public boolean isRepeated() {
    return !start.isConstant() && size >= 0;
  }

  /** Whether its buffers do not overlap one another, and end where their size or the block does. */
  public boolean isRegular() {
    return start.isConstant() ? start.base() >= 0 : size > 0 && size <= start.stride();
  }

  /** Whether each buffer of the other window is one of this window's. */
  public boolean includes(Window other) {
    return equals(other)
        || (block.equals(other.block)
            && size == other.size
            && other.start.isConstant()
            && !start.isConstant()
            && other.start.minus(start).isMultipleOf(start.stride())
            && low <= other.low
            && other.high <= high);
  }

  public Region region() {
    return new Target(this, Congruence.ZERO).region(Congruence.ZERO, size);
  }
}
