package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.between;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.max;
import static strclean.integer.Exprs.min;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.not;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.List;
import java.util.Objects;
import strclean.extract.alias.Window;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;

/**
 * Expands allocation. The newest object of each place of allocation is known exactly; when another
 * is made there, it joins the crowd of older ones.
 */
final class Allocations {
  private final Memory memory;
  private final Code code;
  private final Cells cells;
  private final Tables tables;
  private final Lifetimes lifetimes;

  Allocations(Memory memory, Cells cells, Lifetimes lifetimes) {
    this.memory = memory;
    this.code = memory.code;
    this.cells = cells;
    tables = new Tables(memory, cells);
    this.lifetimes = lifetimes;
  }

  void allocate(Step.Allocate step) {
    Block block = step.block();
    Contents contents = memory.layout.of(block);
    Shadows pointer = memory.layout.of(step.target());
    IntExpr size = code.snapshot(step.size());
    IntExpr fits = between(number(0), size, memory.largest);
    boolean isPlain = !block.is(Block.Trait.REPEATED) && step.resized() == null;
    boolean isCertain = block.kind() == Block.Kind.ALLOCA || block.is(Block.Trait.GIVEN);
    if (isCertain) {
      code.assume(fits);
    }
    // A null result gets the sizes too, so that joining it with a block loses no relation.
    if (isPlain) {
      lifetimes.begin(contents, size);
    }
    pointer.place(code, number(0), number(0), size);
    code.assign(pointer.len, size);
    code.when(
        isCertain ? Exprs.TRUE : and(fits, Code.maybe(null)),
        () -> {
          if (step.resized() != null) {
            resize(step, memory.layout.of(step.resized()), size);
          } else if (!isPlain) {
            renew(step, size);
          }
          code.assign(contents.exists, Exprs.TRUE);
          code.assign(contents.listed, Exprs.FALSE);
          // Counted now rather than when it ages, so that a loop settles a turn sooner.
          code.assign(contents.leastSize, min(read(contents.leastSize), size));
          code.assign(contents.greatestSize, max(read(contents.greatestSize), size));
          pointer.setBuffer(code, block.id());
          if (contents.births != null) {
            contents.births.count(code);
            pointer.setBirth(code, contents.births::newest);
          }
        },
        () -> {
          pointer.setBuffer(code, Block.NULL);
          // Joined with a copy of a string, it then keeps the terminator known.
          code.assign(pointer.len, minus(size, number(1)));
        });
    pointer.setHolder(code, Chain.NONE);
  }

  private void renew(Step.Allocate step, IntExpr size) {
    Contents contents = memory.layout.of(step.block());
    if (step.block().is(Block.Trait.REPEATED)) {
      code.when(read(contents.exists), () -> age(contents, memory.pointersAfter(step)));
    }
    lifetimes.begin(contents, size);
  }

  private void resize(Step.Allocate step, Shadows old, IntExpr size) {
    Block block = step.block();
    Contents contents = memory.layout.of(block);
    Shadows pointer = memory.layout.of(step.target());
    IntExpr id = code.snapshot(old.buffer());
    IntExpr oldSize = code.snapshot(old.alloc());
    IntExpr oldLen = code.snapshot(old.len());
    lifetimes.release(old, step);
    IntExpr inPlace =
        old.mayPointInto(block::equals)
            ? eq(id, Exprs.constant(block.id(), IntType.INT))
            : Exprs.FALSE;
    code.when(
        inPlace,
        () -> code.assign(((IntExpr.Read) contents.size).variable(), size),
        () -> {
          renew(step, size);
          code.when(
              id,
              () ->
                  adopt(
                      contents,
                      id,
                      old.blocks().stream()
                          .filter(
                              origin -> origin.kind() == Block.Kind.HEAP && !origin.equals(block))
                          .toList()));
        });
    code.when(
        id,
        () -> {
          if (pointer.unit > 0
              && old.unit == pointer.unit
              && old.targets.stream().allMatch(target -> target.window().size() < 0)) {
            code.when(
                Contents.fitsCharacter(oldLen, pointer.unit, min(oldSize, size)),
                () -> code.assign(pointer.len, oldLen));
          } else {
            code.choose(pointer.len, Reasons.contentsOf(block), number(0), size);
          }
          contents.cells.forEach((slot, cell) -> cells.cut(cell, slot.region(), oldSize, size));
          fitTexts(contents, pointer, size);
        });
  }

  /** Takes over the cells and rows of the origin that has the id. */
  private void adopt(Contents contents, IntExpr id, List<Block> origins) {
    String reason = Reasons.contentsOf(contents.block);
    if (origins.isEmpty() || origins.size() > Memory.MOST_CASES) {
      lifetimes.forget(contents, reason);
      return;
    }
    Contents origin = memory.layout.of(origins.get(0));
    code.when(
        eq(id, Exprs.constant(origin.block.id(), IntType.INT)),
        () -> {
          contents.cells.forEach(
              (slot, cell) -> {
                Cell like = origin.cells.get(slot.in(origin.block));
                if (like == null) {
                  cells.forget(cell, slot.region(), reason);
                } else {
                  cells.adopt(cell, like);
                }
              });
          contents.texts.forEach(
              (window, text) -> {
                if (text instanceof Text.Rows rows
                    && origin.texts.get(window.in(origin.block)) instanceof Text.Rows like
                    && memory.usage.unit(origin.block) == memory.usage.unit(contents.block)) {
                  code.assign(rows.next(), read(like.next()));
                }
              });
        },
        () -> adopt(contents, id, origins.subList(1, origins.size())));
  }

  /** Cuts what is known down to the new size. The bytes that are added are fresh. */
  private void fitTexts(Contents contents, Shadows pointer, IntExpr size) {
    contents.texts.forEach(
        (window, text) -> {
          if (text instanceof Text.Rows rows) {
            code.assign(rows.endInZero(), Exprs.FALSE);
            code.assign(
                rows.next(),
                min(
                    read(rows.next()),
                    plus(size, number(window.start().stride() - window.size()))));
          } else if (text instanceof Text.Exact exact) {
            int unit = memory.usage.unit(contents.block);
            code.when(
                not(Contents.fitsCharacter(read(exact.end()), unit, contents.sizeOf(window))),
                () -> code.assign(exact.end(), number(-1)));
            if (window.equals(Window.whole(contents.block))) {
              code.assign(exact.len(), pointer.len());
            } else {
              code.choose(
                  exact.len(),
                  Reasons.contentsOf(contents.block),
                  number(0),
                  max(contents.sizeOf(window), number(0)));
            }
          }
        });
  }

  private void age(Contents contents, List<Shadows> pointers) {
    contents.crowdCells.forEach(
        (slot, crowd) -> {
          Cell newest = Objects.requireNonNull(contents.cells.get(slot));
          if (newest instanceof Cell.Many table) {
            tables.absorb(crowd, table, slot.region());
          } else {
            cells.absorb(crowd, newest, slot.region());
          }
          Births.Link link = contents.links.get(crowd.bounds());
          if (link != null && contents.births != null) {
            link.note(code, contents.births.newest(), ((Cell.OnePointer) newest).value());
          }
        });
    contents.crowdTexts.forEach((window, crowd) -> age(contents, window, crowd));
    IntExpr place = memory.placeInCrowd(null);
    pointers.forEach(pointer -> lifetimes.joinCrowd(pointer, contents.block, place, Exprs.TRUE));
  }

  private void age(Contents contents, Window window, Text.Crowd crowd) {
    Text text = contents.texts.get(window);
    IntExpr terminated = Exprs.FALSE;
    IntExpr endInZero = text instanceof Text.Rows rows ? read(rows.endInZero()) : Exprs.FALSE;
    if (text instanceof Text.Exact exact) {
      IntExpr last = minus(contents.sizeOf(window), number(memory.usage.unit(contents.block)));
      terminated = le(read(exact.len()), last);
      endInZero = or(eq(read(exact.end()), last), eq(read(exact.len()), last));
    }
    code.keepIf(crowd.terminated(), terminated);
    code.keepIf(crowd.endInZero(), endInZero);
  }
}
