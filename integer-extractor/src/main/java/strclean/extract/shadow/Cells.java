package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.max;
import static strclean.integer.Exprs.min;
import static strclean.integer.Exprs.not;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Congruence;
import strclean.extract.alias.Region;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/** Changes one cell. */
final class Cells {
  private final Memory memory;
  private final Code code;
  private final Pointers pointers;

  Cells(Memory memory, Pointers pointers) {
    this.memory = memory;
    this.code = memory.code;
    this.pointers = pointers;
  }

  void forget(Scalar target, @Nullable String reason) {
    if (target instanceof Scalar.Int integer) {
      code.assign(integer.variable(), new IntExpr.Any(integer.variable().type(), reason));
    } else if (target instanceof Scalar.Ptr pointer) {
      pointers.forget(
          pointer.shadows(), reason == null ? "a pointer that was written as bytes" : reason);
    }
  }

  /** Stores an integer at a position that may be one of the cell's. */
  void store(Cell cell, Region region, IntExpr at, IntExpr value) {
    if (cell instanceof Cell.OneInt one) {
      code.assign(one.value(), value);
    } else if (cell instanceof Cell.Many many && many.bounds() instanceof Cell.IntBounds range) {
      IntExpr stored = Exprs.cast(range.least().type(), value);
      Cell.Latest latest = range.latest();
      if (latest == null) {
        widen(range, stored);
      } else {
        code.when(not(latest.isAt(at)), () -> widen(range, read(latest.value())));
        code.assign(latest.value(), stored);
        code.assign(latest.end(), plus(at, number(1)));
      }
      advance(many, region, at);
    }
  }

  void widen(Cell.IntBounds range, IntExpr value) {
    code.assign(range.least(), min(read(range.least()), value));
    code.assign(range.greatest(), max(read(range.greatest()), value));
  }

  /** Takes the latest store into the bounds, as its element may have changed or moved. */
  void blend(Cell.Many many) {
    if (many.bounds() instanceof Cell.IntBounds range && range.latest() != null) {
      widen(range, read(range.latest().value()));
      code.assign(range.latest().end(), number(0));
    }
  }

  /** Stores a pointer at a position that may be one of the cell's. */
  void store(Cell cell, Region region, IntExpr at, Shadows value) {
    if (cell instanceof Cell.OnePointer one) {
      pointers.move(one.value(), value, number(0));
    } else if (cell instanceof Cell.Many many
        && many.bounds() instanceof Cell.PointerBounds bounds) {
      Variable next = many.next();
      if (next == null) {
        widen(bounds, value);
        return;
      }
      // The freed elements are left out, whether they are cleared or not.
      IntExpr clearsFreed =
          bounds.mayPointToHeap()
              ? and(value.is(Block.NULL), lt(at, read(bounds.freedUpTo())))
              : Exprs.FALSE;
      code.when(not(clearsFreed), () -> storeInTable(many, next, region, at, value));
    }
  }

  private void storeInTable(
      Cell.Many many, Variable next, Region region, IntExpr at, Shadows value) {
    Cell.PointerBounds bounds = (Cell.PointerBounds) many.bounds();
    Variable vacancy = bounds.vacancy();
    if (vacancy != null) {
      code.when(bounds.isVacant(at), () -> code.assign(vacancy, number(0)));
    }
    // A table that is filled anew from its start forgets its freed elements and its old end.
    IntExpr first = number(region.starts().firstFrom(region.low()));
    IntExpr used =
        or(
            bounds.mayPointToHeap() ? lt(first, read(bounds.freedUpTo())) : Exprs.FALSE,
            and(read(bounds.endsWithNull()), eq(read(many.rest()), Cell.Rest.UNKNOWN.value())));
    code.when(and(eq(at, first), used), () -> reset(many, region, Cell.Rest.UNKNOWN));
    // A null among the zeros changes nothing, which keeps the end of a list of strings known.
    IntExpr restIsZero = eq(read(many.rest()), Cell.Rest.ZERO.value());
    code.when(
        not(and(value.is(Block.NULL), le(read(next), at), restIsZero)),
        () -> {
          code.when(
              and(lt(read(next), at), restIsZero),
              () -> code.assign(many.rest(), Cell.Rest.ZERO_OR_BOUNDED.value()));
          IntExpr appends = eq(at, read(next));
          code.when(appends, () -> blendEnd(bounds));
          IntExpr isLast = or(appends, eq(plus(at, number(region.starts().stride())), read(next)));
          code.when(isLast, () -> code.assign(bounds.endsWithNull(), value.is(Block.NULL)));
          code.when(not(and(isLast, value.is(Block.NULL))), () -> widen(bounds, value));
          advance(many, region, at);
        });
  }

  /** Takes a null at the end into the bounds, as it may no longer be the last element. */
  void blendEnd(Cell.PointerBounds bounds) {
    code.raise(bounds.mayBeNull(), read(bounds.endsWithNull()));
    code.assign(bounds.endsWithNull(), Exprs.FALSE);
  }

  /** Notes that the pointer has been stored in a cell of many places. */
  void markListed(Shadows value) {
    for (Block block : value.blocks()) {
      if (block.kind() == Block.Kind.HEAP) {
        code.raise(memory.layout.of(block).listed, value.is(block.id()));
      }
    }
  }

  private void widen(Cell.PointerBounds bounds, Shadows value) {
    for (Memory.Case each : memory.cases(value.targets)) {
      if (each.block().kind() == Block.Kind.HEAP) {
        IntExpr seen = each.crowd() ? Exprs.TRUE : read(memory.layout.of(each.block()).listed);
        code.raise(bounds.mayShare(), and(value.is(each.id()), seen));
      }
    }
    code.when(
        value.is(Block.NULL),
        () -> code.assign(bounds.mayBeNull(), Exprs.TRUE),
        () ->
            code.when(
                or(
                    value.is(Block.DANGLING),
                    value.mayPointInto(block -> block.kind() == Block.Kind.OUTSIDE)
                        ? value.is(Block.OUTSIDE)
                        : Exprs.FALSE,
                    lt(value.offset(), number(0)),
                    lt(value.alloc(), number(0)),
                    isCutShort(value)),
                () -> code.assign(bounds.mayDangle(), Exprs.TRUE),
                () -> {
                  code.assign(
                      bounds.greatestOffset(), max(read(bounds.greatestOffset()), value.offset()));
                  code.raise(bounds.mayBeAtEnd(), not(value.alloc()));
                }));
  }

  /** Whether its buffer is a row or member of some element that is not there in full. */
  private IntExpr isCutShort(Shadows value) {
    IntExpr size = plus(value.offset(), value.alloc());
    return or(
        memory.cases(value.targets).stream()
            .filter(each -> each.target().window().isRepeated())
            .map(each -> and(value.is(each.id()), lt(size, number(each.target().window().size()))))
            .distinct()
            .toArray(IntExpr[]::new));
  }

  private void advance(Cell.Many many, Region region, IntExpr at) {
    Variable next = many.next();
    if (next != null) {
      code.when(
          eq(at, read(next)), () -> code.assign(next, plus(at, number(region.starts().stride()))));
    }
  }

  /** Takes the value of the newest object's cell into that of the crowd. */
  void absorb(Cell.Many crowd, Cell newest, Region region) {
    if (newest instanceof Cell.OneInt one) {
      store(crowd, region, number(0), read(one.value()));
    } else if (newest instanceof Cell.OnePointer one) {
      store(crowd, region, number(0), one.value());
      markListed(one.value());
    }
  }

  /** Gives a cell what a like cell of another block holds. */
  void adopt(Cell cell, Cell from) {
    if (cell instanceof Cell.OnePointer one && from instanceof Cell.OnePointer other) {
      pointers.move(one.value(), other.value(), number(0));
      // A chain does not keep the holder of its newest node's member up to date.
      one.value().setHolder(code, Chain.UNKNOWN);
      return;
    }
    List<Variable> sources = from.variables();
    for (int i = 0; i < sources.size(); i++) {
      code.assign(cell.variables().get(i), read(sources.get(i)));
    }
  }

  /** The block now has this size. What lay beyond is gone, and what is added is not written. */
  void cut(Cell cell, Region region, IntExpr oldSize, IntExpr size) {
    long width = region.bytes().width();
    if (!(cell instanceof Cell.Many many)) {
      code.when(
          lt(min(oldSize, size), number(region.starts().base() + width)),
          () -> unset(cell, region));
      return;
    }
    code.assign(many.rest(), Cell.Rest.UNKNOWN.value());
    Variable next = many.next();
    if (next != null) {
      long stride = region.starts().stride();
      long first = region.starts().firstFrom(region.low());
      boolean wholeElements = first + width <= stride && Congruence.of(size).isMultipleOf(stride);
      code.when(
          lt(size, plus(read(next), number(width - stride))),
          () -> {
            code.assign(next, wholeElements ? plus(size, number(first)) : number(first));
            if (many.bounds() instanceof Cell.PointerBounds bounds) {
              blendEnd(bounds);
            }
          });
    }
  }

  /** All of the cell's places hold zeros. */
  void zero(Cell cell, Region region) {
    if (cell instanceof Cell.OneInt one) {
      code.assign(one.value(), Exprs.FALSE);
    } else if (cell instanceof Cell.OnePointer one) {
      one.value().setNull(code);
    } else if (cell instanceof Cell.Many many) {
      reset(many, region, Cell.Rest.ZERO);
    }
  }

  /** Some of the cell's places may have become zero. */
  void zeroSome(Cell.Many many) {
    blend(many);
    if (many.bounds() instanceof Cell.PointerBounds bounds) {
      code.assign(bounds.mayBeNull(), Exprs.TRUE);
    }
  }

  /** The cell's places have not been written. */
  void unset(Cell cell, Region region) {
    if (cell instanceof Cell.OnePointer one) {
      pointers.unset(one.value());
    } else {
      forget(cell, region, Reasons.unsetPartOf(region.block()));
    }
  }

  void forget(Cell cell, Region region, @Nullable String reason) {
    if (cell instanceof Cell.OneInt one) {
      forget(new Scalar.Int(one.value()), reason);
    } else if (cell instanceof Cell.OnePointer one) {
      forget(new Scalar.Ptr(one.value()), reason);
    } else if (cell instanceof Cell.Many many) {
      reset(many, region, Cell.Rest.UNKNOWN);
    }
  }

  /** Empties the bounds. */
  void reset(Cell.Many many, Region region, Cell.Rest rest) {
    code.assign(many.rest(), rest.value());
    if (many.next() != null) {
      code.assign(many.next(), number(region.starts().firstFrom(region.low())));
    }
    many.bounds().variables().forEach(variable -> code.assign(variable, Exprs.FALSE));
    if (many.bounds() instanceof Cell.PointerBounds bounds) {
      code.assign(bounds.freedUpTo(), number(region.starts().firstFrom(region.low())));
    }
  }
}
