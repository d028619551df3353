package strclean.extract.shadow;

import static strclean.integer.Exprs.plus;

import java.util.List;
import strclean.extract.alias.Region;
import strclean.extract.alias.Window;
import strclean.extract.steps.Steps;
import strclean.integer.IntExpr;

/**
 * Where a step writes.
 *
 * @param index how many bytes from where the writer points
 */
record WriteSite(Shadows writer, IntExpr index, List<Region> regions) {
  static WriteSite of(Memory memory, Steps.Stretch written) {
    return new WriteSite(
        memory.layout.of(written.start().base()),
        written.start().delta(),
        memory.aliases.pointsTo().regions(written));
  }

  /** The position in the block. */
  IntExpr at() {
    return plus(writer.at(), index);
  }

  boolean isAligned(int unit) {
    return regions.stream().allMatch(region -> region.starts().isMultipleOf(unit));
  }

  boolean isTouched(Window window) {
    return regions.stream()
        .anyMatch(
            region -> region.block().equals(window.block()) && region.overlaps(window.region()));
  }

  /** Whether the writer's own buffer is of this window whenever it is in the window's block. */
  boolean isWriters(Window window) {
    return writer.targets.stream()
        .allMatch(
            target -> !target.block().equals(window.block()) || target.window().equals(window));
  }

  /** Whether the writer's own buffer is one of the window's whenever it is in their block. */
  boolean isWithin(Window window) {
    return writer.targets.stream()
        .allMatch(
            target -> !target.block().equals(window.block()) || window.includes(target.window()));
  }
}
