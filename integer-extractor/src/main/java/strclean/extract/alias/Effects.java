package strclean.extract.alias;

import java.util.LinkedHashSet;
import java.util.Set;
import strclean.extract.steps.Block;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;

/** What running some code may do to memory. */
public final class Effects {
  private final Set<Block> written = new LinkedHashSet<>();
  private final Set<Block> released = new LinkedHashSet<>();
  private final Set<Block> allocated = new LinkedHashSet<>();
  private boolean runsOutside;

  public Set<Block> written() {
    return written;
  }

  public Set<Block> released() {
    return released;
  }

  public Set<Block> allocated() {
    return allocated;
  }

  /** Whether code that cannot be followed may run. */
  public boolean runsOutside() {
    return runsOutside;
  }

  /** Adds the step's own effects, leaving out those of what it calls. */
  void add(Step step, PointsTo pointsTo) {
    Steps.written(step)
        .ifPresent(
            bytes ->
                pointsTo.of(bytes.start().base()).forEach(target -> written.add(target.block())));
    Pointer freed = Steps.pointerFreed(step);
    if (freed != null) {
      pointsTo.of(freed).forEach(target -> released.add(target.block()));
    }
    if (step instanceof Step.Allocate allocate) {
      allocated.add(allocate.block());
    } else if (step instanceof Step.Outside) {
      runsOutside = true;
    }
  }

  void addAll(Effects other) {
    runsOutside |= other.runsOutside;
    written.addAll(other.written);
    released.addAll(other.released);
    allocated.addAll(other.allocated);
  }
}
