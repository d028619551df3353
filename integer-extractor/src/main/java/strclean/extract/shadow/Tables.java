package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.max;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.ne;
import static strclean.integer.Exprs.not;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.read;

import java.util.Objects;
import strclean.extract.alias.Region;
import strclean.extract.steps.Code;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/** Takes the bounds of one table's elements into those of another. */
final class Tables {
  private final Memory memory;
  private final Code code;
  private final Cells cells;

  Tables(Memory memory, Cells cells) {
    this.memory = memory;
    this.code = memory.code;
    this.cells = cells;
  }

  /** Takes a table of pointers in the newest object into those of the crowd. */
  void absorb(Cell.Many crowd, Cell.Many table, Region region) {
    Cell.PointerBounds all = (Cell.PointerBounds) crowd.bounds();
    Cell.PointerBounds some = (Cell.PointerBounds) table.bounds();
    IntExpr end = Contents.endOf(region.high(), memory.layout.of(region.block()).size);
    IntExpr filled = le(end, read(Objects.requireNonNull(table.next())));
    IntExpr rest = read(table.rest());
    IntExpr first = number(region.starts().firstFrom(region.low()));
    code.raise(
        all.mayBeNull(),
        or(read(some.endsWithNull()), and(not(filled), ne(rest, Cell.Rest.BOUNDED.value()))));
    code.raise(
        all.mayDangle(),
        or(
            lt(first, read(some.freedUpTo())),
            some.hasVacancy(),
            and(not(filled), eq(rest, Cell.Rest.UNKNOWN.value()))));
    widen(all, some);
    code.assign(all.mayShare(), Exprs.TRUE);
  }

  private void widen(Cell.PointerBounds all, Cell.PointerBounds some) {
    code.raise(all.mayBeNull(), read(some.mayBeNull()));
    code.raise(all.mayDangle(), read(some.mayDangle()));
    code.raise(all.mayBeAtEnd(), read(some.mayBeAtEnd()));
    code.assign(all.greatestOffset(), max(read(all.greatestOffset()), read(some.greatestOffset())));
  }

  /**
   * Whether the table's bounds hold of all that the copy reads from it, but for a null at its end.
   */
  IntExpr areBounded(Cell.Many table, TableCopy copy) {
    IntExpr filled = copy.readsBefore(read(Objects.requireNonNull(table.next())));
    return table.bounds() instanceof Cell.PointerBounds bounds
        ? and(filled, le(read(bounds.freedUpTo()), copy.from()), not(bounds.hasVacancy()))
        : or(filled, ne(read(table.rest()), Cell.Rest.UNKNOWN.value()));
  }

  /** Takes into a table the elements of another, or of itself, which keep to that one's bounds. */
  void copy(Cell.Many table, Cell.Many source, TableCopy copy, Region region) {
    Variable next = Objects.requireNonNull(table.next());
    cells.blend(table);
    cells.blend(source);
    if (table.bounds() instanceof Cell.PointerBounds all
        && source.bounds() instanceof Cell.PointerBounds some) {
      IntExpr readsLast =
          not(copy.readsBefore(minus(read(Objects.requireNonNull(source.next())), number(1))));
      code.raise(all.mayBeNull(), and(read(some.endsWithNull()), readsLast));
      cells.blendEnd(all);
      widen(all, some);
      IntExpr first = number(region.starts().firstFrom(region.low()));
      code.raise(
          all.mayShare(),
          or(
              read(some.mayShare()),
              lt(first, read(next)),
              lt(Cell.Rest.ZERO.value(), read(table.rest()))));
    } else if (table.bounds() instanceof Cell.IntBounds all
        && source.bounds() instanceof Cell.IntBounds some) {
      cells.widen(all, read(some.least()));
      cells.widen(all, read(some.greatest()));
    }
    code.when(
        and(lt(read(next), copy.to()), eq(read(table.rest()), Cell.Rest.ZERO.value())),
        () -> code.assign(table.rest(), Cell.Rest.ZERO_OR_BOUNDED.value()));
    code.assign(next, copy.extended(read(next)));
  }
}
