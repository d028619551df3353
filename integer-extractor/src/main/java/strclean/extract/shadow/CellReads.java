package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.ne;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import strclean.extract.alias.Region;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;

/** Reads one cell. */
final class CellReads {
  private final Code code;
  private final Cells cells;
  private final Pointers pointers;

  CellReads(Code code, Cells cells, Pointers pointers) {
    this.code = code;
    this.cells = cells;
    this.pointers = pointers;
  }

  /** Reads an integer, or a pointer, from the cell at a position. */
  void load(Scalar target, Cell cell, Region region, IntExpr at) {
    if (cell instanceof Cell.Many many
        && many.bounds() instanceof Cell.IntBounds range
        && range.latest() != null
        && target instanceof Scalar.Int integer) {
      Cell.Latest latest = range.latest();
      code.when(
          latest.isAt(at),
          () -> code.assign(integer.variable(), read(latest.value())),
          () -> loadEarlier(target, cell, region, at));
    } else {
      loadEarlier(target, cell, region, at);
    }
  }

  private void loadEarlier(Scalar target, Cell cell, Region region, IntExpr at) {
    String reason = Reasons.contentsOf(region.block());
    if (cell instanceof Cell.OneInt one && target instanceof Scalar.Int integer) {
      code.assign(integer.variable(), read(one.value()));
    } else if (cell instanceof Cell.OnePointer one && target instanceof Scalar.Ptr pointer) {
      pointers.move(pointer.shadows(), one.value(), number(0));
    } else if (cell instanceof Cell.Many many) {
      IntExpr rest = read(many.rest());
      IntExpr filled =
          many.next() == null
              ? Exprs.FALSE
              : le(plus(at, number(region.starts().stride())), read(many.next()));
      IntExpr bounded =
          many.bounds() instanceof Cell.IntBounds
              ? ne(rest, Cell.Rest.UNKNOWN.value())
              : or(
                  eq(rest, Cell.Rest.BOUNDED.value()),
                  and(eq(rest, Cell.Rest.ZERO_OR_BOUNDED.value()), Code.maybe(null)));
      code.when(
          many.next() != null && many.bounds() instanceof Cell.PointerBounds bounds
              ? or(
                  bounds.mayPointToHeap() ? lt(at, read(bounds.freedUpTo())) : Exprs.FALSE,
                  bounds.isVacant(at))
              : Exprs.FALSE,
          () -> cells.forget(target, reason),
          () ->
              code.when(
                  or(filled, bounded),
                  () -> loadBounded(target, many, region, at),
                  () -> loadRest(target, many, at, reason)));
    }
  }

  private void loadBounded(Scalar target, Cell.Many many, Region region, IntExpr at) {
    Runnable any = () -> pick(target, many.bounds(), region.block());
    if (many.next() != null
        && many.bounds() instanceof Cell.PointerBounds bounds
        && target instanceof Scalar.Ptr pointer) {
      IntExpr next = read(many.next());
      // As inequalities, since the solver cannot see that both are positions of elements.
      IntExpr isLast = and(lt(at, next), lt(next, plus(at, number(2 * region.starts().stride()))));
      code.when(
          and(Exprs.truth(read(bounds.endsWithNull())), isLast),
          () -> pointer.shadows().setNull(code),
          any);
    } else {
      any.run();
    }
  }

  private void loadRest(Scalar target, Cell.Many many, IntExpr at, String reason) {
    if (!(target instanceof Scalar.Ptr pointer)) {
      cells.forget(target, reason);
      return;
    }
    code.when(
        eq(read(many.rest()), Cell.Rest.UNKNOWN.value()),
        () -> cells.forget(target, reason),
        () -> {
          pointer.shadows().setNull(code);
          // Both are positions of elements, which the solver cannot see.
          IntExpr aligned = many.next() == null ? Exprs.TRUE : le(read(many.next()), at);
          code.add(
              new Step.Choose(
                  pointer.shadows().buffer, null, and(aligned, pointer.shadows().is(Block.NULL))));
        });
  }

  private void pick(Scalar target, Cell.Bounds bounds, Block block) {
    String reason = Reasons.contentsOf(block);
    if (bounds instanceof Cell.IntBounds range && target instanceof Scalar.Int integer) {
      code.choose(
          integer.variable(),
          block.is(Block.Trait.READ_ONLY) ? null : reason,
          read(range.least()),
          read(range.greatest()));
    } else if (bounds instanceof Cell.PointerBounds kept && target instanceof Scalar.Ptr pointer) {
      pointers.pick(pointer.shadows(), kept, reason);
    }
  }
}
