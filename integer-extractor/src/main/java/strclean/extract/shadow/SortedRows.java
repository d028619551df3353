package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.plus;

import strclean.extract.alias.Window;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;

/** What sorting does to the rows of a table, or to a member array of its elements. */
final class SortedRows {
  private final Window rows;
  private final IntExpr from;
  private final IntExpr to;
  private final IntExpr elementSize;
  private final Distances distances;

  SortedRows(Memory memory, Step.Shuffle shuffle, Window rows) {
    this.rows = rows;
    from = memory.layout.of(shuffle.base()).at();
    to = plus(from, shuffle.size());
    elementSize = shuffle.elementSize();
    distances = Distances.from(memory.aliases.pointsTo(), shuffle, rows.region());
  }

  /** Whether each row that moves does so whole, and to the place of another. */
  IntExpr stayRows() {
    return distances.allowSorting(elementSize)
        ? and(le(number(rows.low()), from), le(to, number(rows.high())))
        : Exprs.FALSE;
  }

  /** Whether the rows that move, if they stay rows, start a stride or more before the position. */
  IntExpr lieBefore(IntExpr position) {
    return le(plus(to, number(distances.greatest())), position);
  }
}
