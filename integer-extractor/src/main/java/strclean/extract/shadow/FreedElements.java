package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.max;
import static strclean.integer.Exprs.min;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.not;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Region;
import strclean.extract.steps.Address;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/**
 * Keeps the elements of a table that have been freed out of the bounds of the others: as a prefix,
 * by ending the table before them, or as its one vacancy.
 */
final class FreedElements {
  private record Table(Cell.Many cell, Cell.PointerBounds bounds, Variable next, Region region) {
    static Optional<Table> of(@Nullable Cell cell, Region region) {
      return cell instanceof Cell.Many many
              && many.bounds() instanceof Cell.PointerBounds bounds
              && many.next() != null
          ? Optional.of(new Table(many, bounds, many.next(), region))
          : Optional.empty();
    }

    IntExpr after(IntExpr position) {
      return plus(position, number(region.starts().stride()));
    }

    /** Whether the bounds hold of the elements from one position up to another, if not vacant. */
    IntExpr bounds(IntExpr from, IntExpr to) {
      return and(
          le(read(bounds.freedUpTo()), from), le(to, read(next)), not(read(bounds.endsWithNull())));
    }
  }

  /**
   * An element of a table.
   *
   * @param isThere whether the address is in that very table
   */
  private record Element(Table table, IntExpr at, IntExpr isThere) {}

  private final Memory memory;
  private final Code code;
  private final Cells cells;
  private final Removals removals;
  private final List<Runnable> deferred = new ArrayList<>();

  FreedElements(Memory memory, Cells cells) {
    this.memory = memory;
    this.code = memory.code;
    this.cells = cells;
    removals = memory.usage.removals();
  }

  /**
   * Expands a loop, and gives what tidies its tables once it has ended. That only forgets, so it is
   * sound anywhere or nowhere; within the loop, the last round would differ from all others.
   */
  List<Runnable> deferredBy(Runnable loop) {
    int before = deferred.size();
    loop.run();
    List<Runnable> own = deferred.subList(before, deferred.size());
    List<Runnable> tidying = List.copyOf(own);
    own.clear();
    return tidying;
  }

  /** Leaves the freed element out of its table's bounds, if it is in one, and gives those. */
  Cell.@Nullable PointerBounds takeOut(Step.Release release) {
    Element element = elementAt(release.storedAt()).orElse(null);
    if (element == null) {
      return null;
    }
    Table table = element.table;
    Variable mayShare = table.bounds.mayShare();
    IntExpr isBeyond =
        and(
            lt(read(table.next), table.after(element.at)),
            eq(read(table.cell.rest()), Cell.Rest.UNKNOWN.value()));
    // The bounds say nothing of what such an element shares with the others.
    code.raise(mayShare, or(isBeyond, table.bounds.isVacant(element.at)));
    code.when(
        element.isThere,
        () -> leaveOut(table, element.at, removals.of(release)),
        () -> code.assign(mayShare, Exprs.TRUE));
    return table.bounds;
  }

  /** Expands a store, which only moves the vacancy if it fills that from the same table. */
  void store(Step.StorePointer store, Cell cell, IntExpr at, Runnable plainly) {
    Element source =
        removals.anyIsReplaced()
            ? elementAt(store.storedAt()).filter(each -> each.table.cell.equals(cell)).orElse(null)
            : null;
    if (source == null) {
      plainly.run();
      return;
    }
    Table table = source.table;
    code.when(
        and(
            table.bounds.isVacant(at),
            source.isThere,
            table.bounds(at, table.after(at)),
            table.bounds(source.at, table.after(source.at))),
        () -> vacate(table, source.at),
        plainly);
    if (removals.isShift(store)) {
      deferred.add(() -> dropLastIfVacant(table));
    } else {
      dropLastIfVacant(table);
    }
  }

  /** The same for a copy, which may move the elements after the vacancy down by one. */
  void copy(Cell.Many cell, Cell.Many source, Region region, TableCopy copy, Runnable plainly) {
    Table table = Table.of(cell, region).orElse(null);
    if (table == null || !cell.equals(source) || !removals.anyIsReplaced()) {
      plainly.run();
      return;
    }
    code.when(
        and(
            table.bounds.isVacant(copy.to()),
            copy.isWhole(),
            le(number(0), copy.size()),
            eq(copy.from(), table.after(copy.to())),
            table.bounds(copy.to(), plus(copy.from(), copy.size()))),
        () -> vacate(table, plus(copy.to(), copy.size())),
        plainly);
    dropLastIfVacant(table);
  }

  private Optional<Element> elementAt(@Nullable Address address) {
    Shadows base = address == null ? null : memory.layout.of(address.base());
    if (address == null || base == null || base.blocks().size() != 1) {
      return Optional.empty();
    }
    Contents contents = memory.layout.of(base.blocks().get(0));
    List<Region> regions =
        memory.aliases.pointsTo().regions(new Steps.Stretch(address, memory.pointerSize));
    Contents.Slot slot = memory.usage.slot(regions.get(0), null);
    IntExpr isThere = memory.isUsedAs(base, contents.block.id());
    return Table.of(regions.size() > 1 ? null : contents.cells.get(slot), slot.region())
        .map(table -> new Element(table, plus(base.at(), address.delta()), isThere));
  }

  private void leaveOut(Table table, IntExpr at, Removals.Kind kind) {
    Cell.PointerBounds bounds = table.bounds;
    if (kind == Removals.Kind.REPLACED) {
      code.raise(bounds.mayDangle(), bounds.hasVacancy());
      vacate(table, at);
      return;
    }
    IntExpr freed = read(bounds.freedUpTo());
    code.when(
        kind == Removals.Kind.SWEPT ? Exprs.TRUE : lt(at, table.after(freed)),
        () -> code.assign(bounds.freedUpTo(), max(freed, table.after(at))),
        () -> endAt(table, at));
    if (kind == Removals.Kind.POPPED) {
      forgetIfEmptied(table);
    } else {
      deferred.add(() -> forgetIfEmptied(table));
    }
  }

  private void vacate(Table table, IntExpr at) {
    code.assign(Objects.requireNonNull(table.bounds.vacancy()), plus(at, number(1)));
  }

  private void endAt(Table table, IntExpr at) {
    code.assign(table.next, min(read(table.next), at));
    cells.blendEnd(table.bounds);
    code.assign(table.cell.rest(), Cell.Rest.UNKNOWN.value());
  }

  private void dropLastIfVacant(Table table) {
    IntExpr last = minus(read(table.next), number(table.region.starts().stride()));
    code.when(
        and(table.bounds.hasVacancy(), table.bounds.isVacant(last)),
        () -> {
          endAt(table, last);
          vacate(table, number(-1));
        });
  }

  /** A table whose elements are all freed then looks like a new one, which a refill joins with. */
  private void forgetIfEmptied(Table table) {
    IntExpr first = number(table.region.starts().firstFrom(table.region.low()));
    IntExpr freed = read(table.bounds.freedUpTo());
    IntExpr next = read(table.next);
    IntExpr leavesNull =
        and(Exprs.truth(read(table.bounds.endsWithNull())), le(next, table.after(freed)));
    code.when(
        and(lt(first, freed), or(le(next, freed), leavesNull)),
        () -> cells.reset(table.cell, table.region, Cell.Rest.UNKNOWN));
  }
}
