package strclean.extract.shadow;

import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.number;

import strclean.integer.IntExpr;

/**
 * What a write leaves in memory, as far as terminators go.
 *
 * @param size more than 0
 * @param firstZero where the first terminator among them is; {@code size} if there is none
 * @param allZero whether only terminators follow it
 * @param unit the size of the characters that this speaks of; 0 where it holds for any
 */
record Bytes(IntExpr size, IntExpr firstZero, boolean allZero, int unit) {
  IntExpr hasZero() {
    return lt(firstZero, size);
  }

  /** Where the last terminator that is known of is, if there is one. */
  IntExpr lastZero(int characterSize) {
    return allZero ? minus(size, number(characterSize)) : firstZero;
  }
}
