package strclean.extract.shadow;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strclean.extract.alias.PointsTo;
import strclean.extract.alias.Region;
import strclean.extract.steps.Block;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/** Guesses which tables get a marker such as -1, so that their latest store is worth following. */
final class MarkedTables {
  private final PointsTo pointsTo;
  private final Map<Block, Set<Region>> markers = new HashMap<>();

  /** Blocks that are resized into one another must have like cells, so none of them counts. */
  private final Set<Block> resized = new HashSet<>();

  /** The variables whose last assignment in the text was a constant, as in {@code a = b = -1}. */
  private final Map<Variable, IntExpr> constants = new HashMap<>();

  MarkedTables(List<Step> steps, PointsTo pointsTo) {
    this.pointsTo = pointsTo;
    steps.forEach(this::visit);
  }

  boolean contains(Region region) {
    return !region.isFixed()
        && !resized.contains(region.block())
        && markers.getOrDefault(region.block(), Set.of()).stream().anyMatch(region::overlaps);
  }

  private void visit(Step step) {
    if (step instanceof Step.Assign assign) {
      if (valueOf(assign.value()) instanceof IntExpr.Constant constant) {
        constants.put(assign.variable(), constant);
      } else {
        constants.remove(assign.variable());
      }
    } else if (step instanceof Step.Store store
        && valueOf(store.value()) instanceof IntExpr.Constant value
        && Step.Store.isMarker(value)) {
      for (Region region : pointsTo.regions(Steps.written(step).orElseThrow())) {
        // Most zeros only clear a table.
        if (value.value().signum() != 0 || (region.isFixed() && region.starts().base() > 0)) {
          markers.computeIfAbsent(region.block(), key -> new HashSet<>()).add(region);
        }
      }
    } else if (step instanceof Step.Allocate allocate && allocate.resized() != null) {
      resized.add(allocate.block());
      pointsTo.of(allocate.resized()).forEach(origin -> resized.add(origin.block()));
    }
  }

  private IntExpr valueOf(IntExpr value) {
    return value instanceof IntExpr.Read read
        ? constants.getOrDefault(read.variable(), value)
        : value;
  }
}
