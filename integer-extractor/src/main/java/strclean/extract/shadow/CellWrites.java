package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.max;
import static strclean.integer.Exprs.min;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;
import static strclean.integer.Exprs.times;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Congruence;
import strclean.extract.alias.Region;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;

/** Updates the cells that a write may touch. */
final class CellWrites {
  /**
   * One cell that a write may touch.
   *
   * @param inCrowd whether it is a crowd's, where positions say nothing
   * @param aligned whether the write, if it touches a place of the cell, covers just that place
   * @param certain whether the write is at the cell's one place whenever it is in this object
   */
  private record Touch(
      Contents contents,
      Contents.Slot slot,
      Cell cell,
      boolean inCrowd,
      boolean aligned,
      boolean certain) {}

  private final Memory memory;
  private final Code code;
  private final Cells cells;
  private final Tables tables;
  private final FreedElements elements;

  CellWrites(Memory memory, Cells cells, FreedElements elements) {
    this.elements = elements;
    this.memory = memory;
    this.code = memory.code;
    this.cells = cells;
    tables = new Tables(memory, cells);
  }

  void write(Step step, Steps.Stretch written) {
    Shadows pointer = memory.layout.of(written.start().base());
    IntExpr at = plus(pointer.at(), written.start().delta());
    List<Region> regions = memory.aliases.pointsTo().regions(written);
    for (Block block : pointer.blocks()) {
      Contents contents = memory.layout.of(block);
      List<Region> own = regions.stream().filter(region -> region.block().equals(block)).toList();
      code.when(
          memory.isUsedAs(pointer, block.id()),
          () ->
              touches(contents, contents.cells, false, own)
                  .forEach(touch -> write(step, touch, at)));
      code.when(
          memory.isUsedAs(pointer, block.crowdId()),
          () ->
              touches(contents, contents.crowdCells, true, own)
                  .forEach(touch -> write(step, touch, at)));
    }
    markListed(step, regions);
  }

  private void markListed(Step step, List<Region> regions) {
    if (step instanceof Step.StorePointer store
        && regions.stream()
            .anyMatch(
                region ->
                    !Memory.boundsIn(memory.layout.of(region.block())).isEmpty()
                        && (!region.isFixed()
                            || memory.aliases.hasCrowd(region.block())
                            || overlapsTable(region)))) {
      cells.markListed(memory.layout.of(store.value()));
    }
  }

  private boolean overlapsTable(Region region) {
    return memory.layout.of(region.block()).cells.keySet().stream()
        .anyMatch(slot -> !slot.region().isFixed() && slot.region().overlaps(region));
  }

  private static List<Touch> touches(
      Contents contents,
      Map<Contents.Slot, ? extends Cell> cells,
      boolean inCrowd,
      List<Region> regions) {
    List<Touch> touches = new ArrayList<>();
    cells.forEach(
        (slot, cell) -> {
          List<Region> hits = regions.stream().filter(slot.region()::overlaps).toList();
          if (!hits.isEmpty()) {
            boolean aligned = hits.stream().allMatch(slot.region()::alignsWith);
            boolean certain =
                aligned && hits.size() == regions.size() && hits.stream().allMatch(Region::isFixed);
            touches.add(new Touch(contents, slot, cell, inCrowd, aligned, certain));
          }
        });
    return touches;
  }

  private void write(Step step, Touch touch, IntExpr at) {
    Region region = touch.slot.region();
    IntType type = touch.slot.type();
    memory
        .layout
        .chainThrough(touch.contents, touch.slot)
        .ifPresent(chain -> relink(step, touch, at, chain));
    IntExpr here =
        touch.cell instanceof Cell.Many || touch.certain
            ? Exprs.TRUE
            : eq(at, number(region.starts().base()));
    if (step instanceof Step.Store store && touch.aligned && type != null) {
      code.when(here, () -> cells.store(touch.cell, region, at, store.value()));
    } else if (step instanceof Step.StorePointer store && touch.aligned && type == null) {
      Runnable plainly = () -> cells.store(touch.cell, region, at, memory.layout.of(store.value()));
      code.when(here, () -> elements.store(store, touch.cell, at, plainly));
      Births.Link link =
          touch.cell instanceof Cell.Many many ? touch.contents.links.get(many.bounds()) : null;
      if (link != null) {
        link.note(
            code, memory.layout.of(store.to().base()).birth(), memory.layout.of(store.value()));
      }
    } else if (step instanceof Step.Write write && write.content() == Step.Content.ZEROS) {
      zero(touch, at, write);
    } else if (step instanceof Step.Tabulate table) {
      tabulate(touch, table);
    } else if (step instanceof Step.ListStrings list
        && touch.cell instanceof Cell.Many many
        && many.next() != null
        && type == null
        && region.starts().isMultipleOf(list.size())
        && region.starts().stride() == list.size()) {
      cells.reset(many, region, Cell.Rest.ZERO);
      code.assign(many.next(), times(list.count(), number(list.size())));
    } else if (step instanceof Step.Shuffle shuffle
        && touch.cell instanceof Cell.Many many
        && many.next() != null
        && keepsPlaces(shuffle, region)) {
      IntExpr limit =
          minus(read(many.next()), number(region.starts().firstFrom(region.low()) - region.low()));
      IntExpr first = number(region.starts().firstFrom(region.low()));
      IntExpr freed =
          many.bounds() instanceof Cell.PointerBounds bounds
              ? or(lt(first, read(bounds.freedUpTo())), bounds.hasVacancy())
              : Exprs.FALSE;
      code.when(
          or(
              freed,
              lt(at, number(region.low())),
              lt(min(limit, number(region.high())), plus(at, shuffle.size()))),
          () -> cells.forget(many, region, null));
      cells.blend(many);
      if (many.bounds() instanceof Cell.PointerBounds bounds) {
        cells.blendEnd(bounds);
      }
    } else {
      Runnable forget = () -> cells.forget(touch.cell, region, reason(step, region.block()));
      if (step instanceof Step.Copy copy) {
        copy(touch, copy, at, forget);
      } else {
        code.when(overlaps(touch, at, sizeOf(step)), forget);
      }
    }
  }

  /** A member that is cleared only leads nowhere, which a chain need not know. */
  private void relink(Step step, Touch touch, IntExpr at, Chain chain) {
    if (step instanceof Step.StorePointer store && touch.certain) {
      IntExpr node = memory.layout.of(store.to().base()).birth();
      chain.relink(code, node, memory.layout.of(store.value()), memory.pointersAfter(store));
      return;
    }
    IntExpr clears =
        step instanceof Step.Write write && write.content() == Step.Content.ZEROS && !touch.inCrowd
            ? touch.contents.isCovered(touch.slot.region(), at, plus(at, write.size()))
            : Exprs.FALSE;
    code.when(and(overlaps(touch, at, sizeOf(step)), Exprs.not(clears)), () -> chain.lose(code));
  }

  private void copy(Touch touch, Step.Copy step, IntExpr at, Runnable otherwise) {
    IntExpr overlaps = overlaps(touch, at, step.size());
    Region region = touch.slot.region();
    TableCopy copy = hasGaps(region) ? null : TableCopy.of(memory, step, region).orElse(null);
    if (copy != null
        && touch.cell instanceof Cell.Many table
        && table.next() != null
        && memory.layout.of(copy.source()).cells.get(touch.slot.in(copy.source()))
            instanceof Cell.Many source) {
      Runnable plainly =
          () ->
              code.when(
                  and(copy.isWhole(), tables.areBounded(source, copy)),
                  () -> tables.copy(table, source, copy, region),
                  otherwise);
      elements.copy(table, source, region, copy, () -> code.when(overlaps, plainly));
    } else {
      code.when(overlaps, otherwise);
    }
  }

  /** Whether some of its like places lie between its buffers, and so are none of its own. */
  private static boolean hasGaps(Region region) {
    Region.Pattern buffers = region.buffers();
    return !buffers.starts().isConstant() && buffers.starts().stride() > buffers.width();
  }

  private boolean keepsPlaces(Step.Shuffle shuffle, Region region) {
    return !hasGaps(region)
        && Distances.from(memory.aliases.pointsTo(), shuffle, region)
            .allowSorting(shuffle.elementSize());
  }

  private @Nullable String reason(Step step, Block block) {
    boolean fromInput =
        step instanceof Step.Write
            || (step instanceof Step.Copy copy
                && Steps.stretch(copy.to(), copy.size()).size() == block.size()
                && !memory
                    .layout
                    .of(copy.from())
                    .mayPointInto(source -> source.kind() == Block.Kind.LIBRARY));
    return fromInput ? null : Reasons.contentsOf(block);
  }

  static IntExpr sizeOf(Step step) {
    if (step instanceof Step.Write write) {
      return write.size();
    }
    if (step instanceof Step.Copy copy) {
      return copy.size();
    }
    if (step instanceof Step.Shuffle shuffle) {
      return shuffle.size();
    }
    long size = Steps.written(step).orElseThrow().size();
    return number(size < 0 ? Integer.MAX_VALUE : size);
  }

  private static IntExpr overlaps(Touch touch, IntExpr at, IntExpr size) {
    Region region = touch.slot.region();
    return touch.cell instanceof Cell.Many
        ? lt(number(0), size)
        : and(
            lt(at, number(region.starts().base() + region.bytes().width())),
            lt(number(region.starts().base()), plus(at, size)));
  }

  private void zero(Touch touch, IntExpr at, Step.Write write) {
    Region region = touch.slot.region();
    IntExpr end = plus(at, write.size());
    IntExpr covered = touch.inCrowd ? Exprs.FALSE : touch.contents.isCovered(region, at, end);
    long width = region.bytes().width();
    boolean whole =
        Congruence.of(write.size()).isMultipleOf(width)
            && region.starts().isMultipleOf(width)
            && memory.aliases.pointsTo().regions(new Steps.Stretch(write.to(), 1)).stream()
                .allMatch(each -> each.starts().isMultipleOf(width));
    code.when(
        covered,
        () -> cells.zero(touch.cell, region),
        () -> {
          if (whole && touch.cell instanceof Cell.Many many) {
            cells.zeroSome(many);
          } else {
            code.when(
                overlaps(touch, at, write.size()),
                () -> cells.forget(touch.cell, region, Reasons.contentsOf(region.block())));
          }
        });
  }

  private void tabulate(Touch touch, Step.Tabulate table) {
    Region region = touch.slot.region();
    boolean fits =
        table.low().type().equals(touch.slot.type())
            && region.starts().isMultipleOf(region.bytes().width());
    if (fits
        && touch.cell instanceof Cell.Many many
        && many.bounds() instanceof Cell.IntBounds range) {
      code.assign(many.rest(), Cell.Rest.BOUNDED.value());
      boolean constant = region.block().is(Block.Trait.READ_ONLY);
      code.assign(range.least(), constant ? table.low() : min(table.low(), Exprs.FALSE));
      code.assign(range.greatest(), constant ? table.high() : max(table.high(), Exprs.FALSE));
      if (range.latest() != null) {
        code.assign(range.latest().end(), number(0));
        code.assign(range.latest().value(), table.low());
      }
    } else {
      cells.forget(touch.cell, region, Reasons.contentsOf(region.block()));
    }
  }
}
