package strclean.extract.shadow;

import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.number;

import strclean.integer.Exprs;
import strclean.integer.IntExpr;

/**
 * What a write leaves in memory, as far as terminators go.
 *
 * @param size more than 0
 * @param firstZero where the first terminator among them is; {@code size} if there is none
 * @param allZero whether only terminators follow it
 * @param unit the size of the characters that this speaks of; 0 where it holds for any
 */
record Bytes(IntExpr size, IntExpr hasZero, IntExpr firstZero, boolean allZero, int unit) {
  static Bytes zeros(IntExpr size) {
    return new Bytes(size, Exprs.TRUE, number(0), true, 0);
  }

  static Bytes letters(IntExpr size, int unit) {
    return new Bytes(size, Exprs.FALSE, size, false, unit);
  }

  static Bytes text(IntExpr size, int unit) {
    return new Bytes(size, Exprs.TRUE, minus(size, number(unit)), false, unit);
  }

  static Bytes withFirstZero(IntExpr size, IntExpr firstZero, int unit) {
    return new Bytes(size, lt(firstZero, size), firstZero, false, unit);
  }

  /** Where the last terminator that is known of is, if there is one. */
  IntExpr lastZero(int characterSize) {
    return allZero ? minus(size, number(characterSize)) : firstZero;
  }
}
