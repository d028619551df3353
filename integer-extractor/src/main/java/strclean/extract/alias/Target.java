package strclean.extract.alias;

import strclean.extract.steps.Block;

/** Where a pointer may point: its buffer, and its offsets from that buffer's start. */
public record Target(Window window, Congruence offset) {
  public Block block() {
    return window.block();
  }

  /** The bytes that an access at {@code delta} touches; a size of -1 has no bound. */
  public Region region(Congruence delta, long size) {
    Congruence at = window.start().plus(offset).plus(delta);
    long width = size < 0 ? Window.ENDLESS : size;
    Region.Pattern buffers =
        new Region.Pattern(window.start(), window.size() < 0 ? Window.ENDLESS : window.size());
    Region.Pattern bytes = new Region.Pattern(at, width);
    return at.isConstant()
        ? new Region(block(), at.base(), Math.min(window.high(), at.base() + width), bytes, bytes)
        : new Region(block(), window.low(), window.high(), buffers, bytes);
  }
}
