package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.plus;

import java.util.List;
import strclean.extract.alias.Congruence;
import strclean.extract.alias.Window;
import strclean.extract.steps.Address;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;

/** What sorting does to the rows of a table, or to a member array of its elements. */
final class SortedRows {
  private final Window rows;
  private final long stride;
  private final IntExpr from;
  private final IntExpr to;
  private final Congruence elementSize;

  /** How far behind each place where the sorted range may start the rows are. */
  private final List<Congruence> distances;

  SortedRows(Memory memory, Step.Shuffle shuffle, Window rows) {
    this.rows = rows;
    stride = rows.start().stride();
    from = memory.layout.of(shuffle.base()).at();
    to = plus(from, shuffle.size());
    elementSize = Congruence.of(shuffle.elementSize());
    distances =
        memory.aliases.pointsTo().regions(new Steps.Stretch(Address.of(shuffle.base()), 1)).stream()
            .filter(start -> start.block().equals(rows.block()))
            .map(start -> rows.start().minus(start.starts()))
            .toList();
  }

  /** Whether each row that moves does so whole, and to the place of another. */
  IntExpr stayRows() {
    boolean uncut =
        elementSize.isMultipleOf(stride)
            && distances.stream()
                .allMatch(
                    distance ->
                        distance.stride() == stride && distance.base() + rows.size() <= stride);
    return uncut ? and(le(number(rows.low()), from), le(to, number(rows.high()))) : Exprs.FALSE;
  }

  /** Whether the rows that move all lie a stride before the position, given that they stay rows. */
  IntExpr lieBefore(IntExpr position) {
    long furthest = distances.stream().mapToLong(Congruence::base).max().orElse(0);
    return le(plus(to, number(furthest)), position);
  }
}
