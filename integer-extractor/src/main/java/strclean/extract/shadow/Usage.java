package strclean.extract.shadow;

import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.times;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.PointsTo;
import strclean.extract.alias.Region;
import strclean.extract.alias.Target;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.extract.steps.Steps;
import strclean.integer.IntExpr;
import strclean.integer.IntType;

/** How the program uses each block: as a string, as a table, or by resizing or freeing it. */
final class Usage {
  private final PointsTo pointsTo;
  private final int wideSize;
  private final Map<Block, Integer> units = new HashMap<>();
  private final Map<Block, Origin.Literal> literals = new HashMap<>();
  private final Map<Block, Set<Region>> tableStores = new HashMap<>();
  private final Set<Block> resized = new HashSet<>();
  private final Set<Block> released;
  private final MarkedTables marked;
  private final CutScans cutScans;
  private final Removals removals;

  Usage(StepProgram program, PointsTo pointsTo) {
    this.pointsTo = pointsTo;
    this.wideSize = program.wideSize();
    List<Step> steps = program.steps();
    units.put(program.outside(), 1);
    steps.forEach(this::findStringsAndTables);
    // A string may be copied through several buffers, as a struct is on its way out of a call.
    for (int known = 0; known < units.size(); ) {
      known = units.size();
      steps.forEach(this::findCopiedStrings);
    }
    released = Births.worthFollowing(steps, pointsTo);
    marked = new MarkedTables(steps, pointsTo);
    cutScans = new CutScans(steps, pointsTo);
    removals = new Removals(program, pointsTo, at -> !slot(at, null).region().isFixed());
  }

  Removals removals() {
    return removals;
  }

  /** The size of the block's characters; 0 if it is never read as a string. */
  int unit(Block block) {
    return units.getOrDefault(block, 0);
  }

  Origin.@Nullable Literal literal(Block block) {
    return literals.get(block);
  }

  /** The slot that a load reads. One fixed element of a table is read as any element is. */
  Contents.Slot slot(Region loaded, @Nullable IntType type) {
    Region region = loaded;
    if (loaded.isFixed()) {
      region =
          tableStores.getOrDefault(loaded.block(), Set.of()).stream()
              .filter(stored -> stored.overlaps(loaded) && stored.alignsWith(loaded))
              .findFirst()
              .orElse(loaded);
    }
    return new Contents.Slot(region, type);
  }

  /** The size of the characters at all the targets; 0 if they have none in common. */
  int unitOf(List<Target> targets) {
    int unit = targets.isEmpty() ? 1 : unit(targets.get(0).block());
    boolean agreed =
        unit > 0
            && targets.stream()
                .allMatch(
                    target ->
                        unit(target.block()) == unit
                            && target.window().start().plus(target.offset()).isMultipleOf(unit));
    return agreed ? unit : 0;
  }

  /** Whether its objects get {@linkplain Births numbers}. */
  boolean isNumbered(Block block) {
    return block.kind() == Block.Kind.HEAP
        && block.is(Block.Trait.REPEATED)
        && !resized.contains(block);
  }

  /** Whether {@code realloc} makes its objects. */
  boolean isResized(Block block) {
    return resized.contains(block);
  }

  boolean isFreedLater(Block block) {
    return released.contains(block);
  }

  boolean getsMarker(Region table) {
    return marked.contains(table);
  }

  boolean mayScanPastCut(Step.Load load) {
    return cutScans.contains(load);
  }

  private void findStringsAndTables(Step step) {
    if (step instanceof Step.Ask ask && ask.question() == Step.Question.WIDE_LEN) {
      readAsString(ask.pointer(), wideSize);
    } else if (step instanceof Step.Ask ask && ask.question() == Step.Question.LEN) {
      readAsString(ask.pointer(), 1);
    } else if (step instanceof Step.Load load && load.character()) {
      readAsString(load.from().base(), 1);
    } else if (step instanceof Step.Point point
        && point.origin() instanceof Origin.Literal literal) {
      literals.put(literal.block(), literal);
      units.put(literal.block(), literal.unit());
    } else if (step instanceof Step.Point point && point.origin() instanceof Origin.Handed handed) {
      units.put(handed.block(), 1);
    } else if (step instanceof Step.Allocate allocate && allocate.resized() != null) {
      resized.add(allocate.block());
    } else if (step instanceof Step.ListStrings list) {
      units.put(list.strings(), 1);
      noteTable(elementsOf(list.table(), list.size()));
    } else if (step instanceof Step.Tabulate table) {
      noteTable(elementsOf(table.table(), table.low().type().bits() / 8));
    } else if (step instanceof Step.Store || step instanceof Step.StorePointer) {
      noteTable(Steps.written(step).orElseThrow());
    }
  }

  private static Steps.Stretch elementsOf(Pointer table, int size) {
    return new Steps.Stretch(
        new Address(table, times(new IntExpr.Any(IntType.LONG, null), number(size))), size);
  }

  private void noteTable(Steps.Stretch written) {
    pointsTo.regions(written).stream()
        .filter(region -> !region.isFixed())
        .forEach(
            region ->
                tableStores
                    .computeIfAbsent(region.block(), key -> new LinkedHashSet<>())
                    .add(region));
  }

  private void readAsString(Pointer pointer, int unit) {
    for (Target target : pointsTo.of(pointer)) {
      Block.Kind kind = target.block().kind();
      if (kind == Block.Kind.STATIC || kind == Block.Kind.LOCAL || target.block().allocates()) {
        units.merge(target.block(), unit, Math::max);
      }
    }
  }

  private void findCopiedStrings(Step step) {
    if (step instanceof Step.Allocate allocate
        && allocate.resized() != null
        && unit(allocate.block()) > 0) {
      readAsString(allocate.resized(), unit(allocate.block()));
    }
    if (step instanceof Step.Copy copy) {
      int unit = unitOf(pointsTo.of(copy.to().base()));
      if (unit > 0) {
        readAsString(copy.from(), unit);
      }
    }
  }
}
