package strclean.extract.shadow;

import java.util.List;
import strclean.extract.alias.Target;
import strclean.extract.alias.Window;

/**
 * What a pointer's targets alone say of its offset and room, while it is within its buffer. That is
 * what stays known where its value cannot be followed.
 */
record Extent(long leastOffset, long greatestOffset, long leastRoom, long greatestRoom) {
  private static final Extent ANY = new Extent(0, Window.ENDLESS, 0, Window.ENDLESS);

  static Extent of(List<Target> targets) {
    return targets.stream().map(Extent::of).reduce(Extent::join).orElse(ANY);
  }

  private static Extent of(Target target) {
    long size = target.window().equals(Window.whole(target.block())) ? target.block().size() : -1;
    long offset = target.offset().base();
    if (!target.offset().isConstant() || offset < 0 || (size >= 0 && offset > size)) {
      return ANY;
    }
    return size < 0
        ? new Extent(offset, offset, 0, Window.ENDLESS)
        : new Extent(offset, offset, size - offset, size - offset);
  }

  private Extent join(Extent other) {
    return new Extent(
        Math.min(leastOffset, other.leastOffset),
        Math.max(greatestOffset, other.greatestOffset),
        Math.min(leastRoom, other.leastRoom),
        Math.max(greatestRoom, other.greatestRoom));
  }
}
