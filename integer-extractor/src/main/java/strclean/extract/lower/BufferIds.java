package strclean.extract.lower;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import strclean.c.TranslationUnit;
import strclean.extract.steps.Block;

/**
 * Hands out buffer ids in a run of its own for each file. A buffer that an edit adds then seldom
 * moves the ids in other files, whose parts of the integer program need not be solved again.
 */
final class BufferIds {
  private static final int FIRST = Block.OUTSIDE + 1;

  /** A block takes one id for itself and one for its crowd. */
  private static final int PER_BLOCK = 2;

  private static final int PER_RUN = 256 * PER_BLOCK;

  private final Map<TranslationUnit, Integer> next = new IdentityHashMap<>();
  private TranslationUnit current;
  private int nextRun = FIRST;

  BufferIds(List<TranslationUnit> units) {
    units.forEach(unit -> next.put(unit, newRun()));
    current = units.get(0);
  }

  /** Counts the blocks that the work makes as those of this file. */
  void within(TranslationUnit unit, Runnable work) {
    TranslationUnit outer = current;
    current = unit;
    work.run();
    current = outer;
  }

  int take() {
    int id = Objects.requireNonNull(next.get(current));
    boolean isLast = (id + PER_BLOCK - FIRST) % PER_RUN == 0;
    next.put(current, isLast ? newRun() : id + PER_BLOCK);
    return id;
  }

  private int newRun() {
    nextRun += PER_RUN;
    return nextRun - PER_RUN;
  }
}
