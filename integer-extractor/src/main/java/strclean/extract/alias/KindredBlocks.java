package strclean.extract.alias;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strclean.extract.steps.Block;
import strclean.extract.steps.Partition;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.extract.steps.Steps;

/**
 * Gives one block to places of allocation that serve one purpose: the calls of {@code realloc} that
 * resize each other's results, and the many calls that fill one table. A buffer that grows in
 * several places then has one size and one length, and not a set for each place.
 */
public final class KindredBlocks {
  private static final int FEWEST_IN_A_TABLE = 3;

  private final PointsTo pointsTo;
  private final Partition<Block> groups = new Partition<>();

  /** The block that replaces those of a group, by its leader. */
  private final Map<Block, Block> united = new HashMap<>();

  private KindredBlocks(PointsTo pointsTo) {
    this.pointsTo = pointsTo;
  }

  /** Says whether it changed the program, whose pointers must then be followed again. */
  public static boolean unite(StepProgram program, PointsTo pointsTo) {
    List<Step> steps = program.steps();
    KindredBlocks blocks = new KindredBlocks(pointsTo);
    blocks.tieResized(steps);
    blocks.tieListed(steps);
    blocks.groups.leaders().forEach(leader -> blocks.united.put(leader, leader.repeated()));
    if (blocks.united.isEmpty()) {
      return false;
    }
    program.change(
        step -> step instanceof Step.Allocate allocate ? blocks.inUnited(allocate) : step);
    return true;
  }

  private Step inUnited(Step.Allocate step) {
    Block block = united.get(groups.leader(step.block()));
    return block == null
        ? step
        : new Step.Allocate(step.target(), block, step.size(), step.resized());
  }

  private void tieResized(List<Step> steps) {
    Map<Block, Pointer> resized = new LinkedHashMap<>();
    for (Step step : steps) {
      if (step instanceof Step.Allocate allocate && allocate.resized() != null) {
        resized.put(allocate.block(), allocate.resized());
      }
    }
    resized.forEach(
        (block, old) ->
            pointsTo.of(old).stream()
                .map(Target::block)
                .filter(resized::containsKey)
                .forEach(origin -> groups.tie(origin, block)));
  }

  private void tieListed(List<Step> steps) {
    Set<Region> tables = new LinkedHashSet<>();
    for (Step step : steps) {
      if (step instanceof Step.StorePointer) {
        tables.addAll(pointsTo.regions(Steps.written(step).orElseThrow()));
      }
    }
    tables.removeIf(
        region ->
            region.block().kind() == Block.Kind.OUTSIDE
                || (region.isFixed() && !region.block().is(Block.Trait.REPEATED)));
    for (Region table : tables) {
      Map<String, List<Block>> alike = new LinkedHashMap<>();
      pointsTo.storedIn(table).stream()
          .map(Target::block)
          .distinct()
          .filter(block -> block.kind() == Block.Kind.HEAP)
          .forEach(
              block ->
                  alike
                      .computeIfAbsent(block.name() + " " + block.size(), key -> new ArrayList<>())
                      .add(block));
      for (List<Block> kin : alike.values()) {
        if (kin.size() >= FEWEST_IN_A_TABLE
            && kin.stream().anyMatch(block -> block.is(Block.Trait.REPEATED))) {
          kin.forEach(block -> groups.tie(kin.get(0), block));
        }
      }
    }
  }
}
