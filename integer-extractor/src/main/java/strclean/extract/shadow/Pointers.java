package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.between;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.min;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;
import static strclean.integer.Exprs.times;

import java.util.ArrayList;
import java.util.List;
import strclean.extract.alias.Congruence;
import strclean.extract.alias.Target;
import strclean.extract.alias.Window;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** Sets the shadows of a pointer that is given a value. */
final class Pointers {
  private final Memory memory;
  private final Code code;
  private final Layout layout;
  private final Lengths lengths;

  Pointers(Memory memory, Lengths lengths) {
    this.memory = memory;
    this.code = memory.code;
    this.layout = memory.layout;
    this.lengths = lengths;
  }

  void point(Shadows pointer, Origin origin) {
    if (origin instanceof Origin.Moved moved) {
      move(pointer, layout.of(moved.address().base()), moved.address().delta());
    } else if (origin instanceof Origin.Narrowed part) {
      narrow(pointer, layout.of(part.address().base()), part.address().delta(), part.size());
    } else if (origin instanceof Origin.OfBlock start) {
      start(pointer, start.block());
    } else if (origin instanceof Origin.Unknown unknown) {
      forget(pointer, unknown.reason());
    } else if (origin instanceof Origin.Earlier earlier) {
      forget(pointer, earlier.reason());
    } else if (origin instanceof Origin.Unset) {
      unset(pointer);
    } else {
      pointer.setNull(code);
    }
  }

  /** The rule for {@code p = q + k}. The two may be the same pointer. */
  void move(Shadows pointer, Shadows from, IntExpr by) {
    code.when(
        from.targets.isEmpty() && Exprs.isZero(by) ? from.is(Block.NULL) : Exprs.FALSE,
        () -> pointer.setNull(code),
        () -> shift(pointer, from, by));
  }

  private void shift(Shadows pointer, Shadows from, IntExpr by) {
    pointer.shareObject(code, from);
    pointer.setStart(code, from.start());
    code.assign(pointer.offset, plus(from.offset(), by));
    code.assign(pointer.alloc, minus(from.alloc(), by));
    if (pointer.unit == 0 || pointer.unit != from.unit) {
      lengths.recompute(pointer);
      return;
    }
    IntExpr moved = minus(from.len(), by);
    code.when(
        Exprs.isZero(by) ? Exprs.TRUE : between(number(0), by, from.len()),
        () -> code.assign(pointer.len, moved),
        () -> {
          IntExpr most = code.snapshot(moved);
          lengths.recompute(pointer);
          // Going back keeps the terminator that was ahead.
          code.when(
              and(lt(by, number(0)), lt(most, pointer.len())),
              () -> code.assign(pointer.len, most));
        });
  }

  private void narrow(Shadows pointer, Shadows from, IntExpr by, long size) {
    IntExpr rest = minus(from.alloc(), by);
    pointer.shareObject(code, from);
    pointer.setStart(code, plus(from.at(), by));
    code.assign(pointer.offset, number(0));
    code.when(
        and(le(minus(number(0), from.offset()), by), le(number(0), rest)),
        () -> {
          code.assign(pointer.alloc, size < 0 ? rest : min(number(size), rest));
          lengths.recompute(pointer);
        },
        () -> {
          code.assign(pointer.alloc, number(0));
          code.assign(pointer.len, number(0));
        });
  }

  private void start(Shadows pointer, Block block) {
    boolean single = memory.aliases.hasSingle(block);
    pointer.setBuffer(code, single ? block.id() : block.crowdId());
    IntExpr size;
    if (single && !(block.is(Block.Trait.EXTERN) && block.size() < 0)) {
      size = layout.of(block).size;
    } else if (block.size() >= 0) {
      size = number(block.size());
    } else {
      boolean strings = block.kind() == Block.Kind.STRINGS;
      size =
          code.any(
              strings ? null : "the size of " + block.shownName(),
              number(strings ? 1 : 0),
              memory.largest);
    }
    pointer.place(code, single ? number(0) : memory.placeInCrowd(null), number(0), size);
    Origin.Literal literal = memory.usage.literal(block);
    if (literal != null) {
      code.assign(pointer.len, number(literal.length()));
    } else if (pointer.unit > 0
        && layout.of(block).texts.get(Window.whole(block)) instanceof Text.Exact text) {
      code.assign(pointer.len, read(text.len()));
    } else {
      lengths.recompute(pointer);
    }
  }

  void unset(Shadows pointer) {
    pointer.setNull(code);
    code.assign(pointer.alloc, number(0));
    code.choose(pointer.buffer, null, Exprs.constant(Block.DANGLING, IntType.INT), Exprs.FALSE);
  }

  /** Lets it be null, dangle, or point anywhere in its targets. */
  void forget(Shadows pointer, String reason) {
    int highest =
        memory.cases(pointer.targets).stream().mapToInt(Memory.Case::id).max().orElse(Block.NULL);
    code.choose(
        pointer.buffer,
        reason,
        Exprs.constant(Block.DANGLING, IntType.INT),
        Exprs.constant(highest, IntType.INT));
    Extent extent = pointer.extent;
    chooseSize(pointer.offset, reason, extent.leastOffset(), extent.greatestOffset());
    chooseSize(pointer.alloc, reason, extent.leastRoom(), extent.greatestRoom());
    pointer.setStart(code, memory.placeInCrowd(reason));
    pointer.setBirth(code, () -> Births.any(code, reason));
    pointer.setHolder(code, Chain.UNKNOWN);
    code.choose(pointer.len, reason, number(0), pointer.alloc());
  }

  private void chooseSize(Variable size, String reason, long least, long greatest) {
    code.choose(
        size,
        reason,
        Contents.endOf(least, memory.largest),
        Contents.endOf(greatest, memory.largest));
  }

  /** Gives it one of the values that keep the bounds. */
  void pick(Shadows pointer, Cell.PointerBounds bounds, String reason) {
    code.when(
        and(read(bounds.mayBeNull()), Code.maybe(null)),
        () -> pointer.setNull(code),
        () ->
            code.when(
                and(
                    read(bounds.mayDangle()),
                    bounds.targets().isEmpty() ? Exprs.TRUE : Code.maybe(null)),
                () -> forget(pointer, reason),
                () -> pickLive(pointer, bounds, reason)));
  }

  private void pickLive(Shadows pointer, Cell.PointerBounds bounds, String reason) {
    List<Target> literals = bounds.targets().stream().filter(lengths::isPlainLiteral).toList();
    List<Target> others =
        bounds.targets().stream().filter(target -> !lengths.isPlainLiteral(target)).toList();
    List<Runnable> options = new ArrayList<>();
    for (Memory.Case each : memory.cases(others)) {
      options.add(() -> pickIn(pointer, each, bounds, reason));
    }
    if (!literals.isEmpty()) {
      options.add(() -> pickLiteral(pointer, literals, bounds));
    }
    if (options.isEmpty()) {
      pointer.setNull(code);
    } else if (others.stream()
            .filter(target -> target.block().kind() != Block.Kind.FUNCTION)
            .count()
        > Memory.MOST_CASES) {
      forget(pointer, reason);
    } else {
      code.oneOf(options, Runnable::run);
      lengths.recompute(pointer);
    }
  }

  private void pickLiteral(Shadows pointer, List<Target> literals, Cell.PointerBounds bounds) {
    var ids = literals.stream().mapToInt(target -> target.block().id()).summaryStatistics();
    var sizes = literals.stream().mapToLong(target -> target.block().size()).summaryStatistics();
    IntExpr listed =
        or(
            literals.stream()
                .map(target -> pointer.is(target.block().id()))
                .toArray(IntExpr[]::new));
    boolean alone = pointer.targets.stream().allMatch(lengths::isPlainLiteral);
    code.add(
        new Step.Choose(
            pointer.buffer,
            null,
            alone
                ? between(number(ids.getMin()), pointer.buffer(), number(ids.getMax()))
                : listed));
    IntExpr size = code.any(null, number(sizes.getMin()), number(sizes.getMax()));
    IntExpr offset =
        offset(
            literals.stream().map(Target::offset).reduce(Congruence::join).orElseThrow(),
            size,
            bounds);
    pointer.place(code, number(0), offset, minus(size, offset));
  }

  private void pickIn(
      Shadows pointer, Memory.Case where, Cell.PointerBounds bounds, String reason) {
    Block block = where.block();
    Window window = where.target().window();
    Contents contents = layout.of(block);
    boolean sized =
        block.size() >= 0
            || block.allocates()
            || block.kind() == Block.Kind.STRINGS
            || (!where.crowd() && !block.is(Block.Trait.EXTERN));
    if (!sized || !window.isRegular()) {
      forget(pointer, reason);
      return;
    }
    IntExpr objectSize;
    if (block.size() >= 0) {
      objectSize = number(block.size());
    } else if (where.crowd()) {
      objectSize =
          code.any(
              block.allocates() ? reason : null,
              read(contents.leastSize),
              read(contents.greatestSize));
    } else {
      objectSize = contents.size;
    }
    if (block.allocates() && !where.crowd()) {
      IntExpr counted =
          block.is(Block.Trait.REPEATED) ? le(read(contents.leastSize), objectSize) : Exprs.TRUE;
      // So that freeing an element spares an object that is yet to be stored.
      boolean mayBeSpared = block.kind() == Block.Kind.HEAP && memory.usage.isFreedLater(block);
      IntExpr isHeld = and(read(contents.exists), mayBeSpared ? read(contents.listed) : Exprs.TRUE);
      code.add(new Step.Choose(pointer.buffer, null, and(isHeld, counted, pointer.is(where.id()))));
    } else {
      pointer.setBuffer(code, where.id());
    }
    IntExpr end = Contents.endOf(window.high(), objectSize);
    // The bounds count a pointer to a row that is cut short as one that may dangle.
    IntExpr row = number(window.isRepeated() ? window.size() : 0);
    IntExpr start = among(window.start(), number(window.low()), minus(end, row));
    IntExpr size = window.isRepeated() ? row : code.snapshot(Contents.sizeOf(window, start, end));
    IntExpr offset = offset(where.target().offset(), size, bounds);
    IntExpr base =
        where.crowd() ? memory.placeInCrowd(block.allocates() ? reason : null) : number(0);
    pointer.place(code, plus(base, start), offset, minus(size, offset));
    Births births = contents.births;
    if (births != null) {
      pointer.setBirth(code, () -> where.crowd() ? births.anOlder(code) : births.newest());
    }
  }

  private IntExpr offset(Congruence offsets, IntExpr size, Cell.PointerBounds bounds) {
    IntExpr last = Exprs.conditional(read(bounds.mayBeAtEnd()), size, minus(size, number(1)));
    return offsets.isConstant()
        ? number(offsets.base())
        : among(offsets, number(0), min(code.snapshot(last), read(bounds.greatestOffset())));
  }

  private IntExpr among(Congruence values, IntExpr low, IntExpr high) {
    if (values.isConstant()) {
      return number(values.base());
    }
    Variable steps = code.temporary(IntType.LONG);
    IntExpr value = plus(number(values.base()), times(read(steps), number(values.stride())));
    code.add(
        new Step.Choose(
            steps,
            null,
            and(between(number(0), read(steps), memory.largest), between(low, value, high))));
    return value;
  }
}
