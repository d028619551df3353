package strclean.extract.alias;

import strclean.extract.steps.Block;

/**
 * Bytes of a block: those between {@code low} and {@code high} that are in both patterns.
 *
 * @param buffers the buffers that the access stays within
 * @param bytes the access itself
 */
public record Region(Block block, long low, long high, Pattern buffers, Pattern bytes) {
  /** {@code width} bytes from each of the starts. */
  public record Pattern(Congruence starts, long width) {
    boolean overlaps(Pattern other) {
      Congruence distance = other.starts.minus(starts);
      return (distance.base() < width && distance.base() > -other.width)
          || (!distance.isConstant() && distance.stride() - distance.base() < other.width);
    }
  }

  public static Region whole(Block block) {
    return Window.whole(block).region();
  }

  public boolean overlaps(Region other) {
    return block.equals(other.block)
        && (block.kind() == Block.Kind.OUTSIDE
            || (low < other.high
                && other.low < high
                && bytes.overlaps(other.bytes)
                && bytes.overlaps(other.buffers)
                && buffers.overlaps(other.bytes)
                && buffers.overlaps(other.buffers)));
  }

  /** Whether two accesses that overlap at all touch the very same bytes. */
  public boolean alignsWith(Region other) {
    Congruence distance = other.bytes.starts.minus(bytes.starts);
    return bytes.width == other.bytes.width
        && distance.base() == 0
        && (distance.isConstant() || distance.stride() >= bytes.width);
  }

  /** Whether it is one fixed place. */
  public boolean isFixed() {
    return bytes.starts.isConstant();
  }

  public Congruence starts() {
    return bytes.starts;
  }
}
