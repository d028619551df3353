package strclean.domain.polyhedra;

import java.util.HashMap;
import java.util.Map;

/**
 * What the polyhedra of one analysis share. The same inequalities come up in many cases and rounds,
 * so each system is simplified once, and the blocks that result keep their answers.
 */
final class Workspace {
  /** How many tableau entries are remembered. */
  private static final long CAPACITY = 2_000_000;

  private static final int PER_INEQUALITY = 25;

  final Effort effort;
  private final Map<Block, Block.Outcome> outcomes = new HashMap<>();
  private long remembered;

  Workspace(Effort effort) {
    this.effort = effort;
  }

  Block.Outcome simplify(Block block) {
    effort.spend((long) PER_INEQUALITY * block.inequalities().size());
    Block.Outcome outcome = outcomes.get(block);
    if (outcome == null) {
      outcome = block.simplify(effort);
      remembered += PER_INEQUALITY + block.weight();
      if (remembered > CAPACITY) {
        outcomes.clear();
        remembered = 0;
      }
      outcomes.put(block, outcome);
    }
    return outcome;
  }
}
