package strclean.extract.shadow;

import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Congruence;
import strclean.extract.alias.Target;
import strclean.extract.alias.Window;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Names;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** The integers that stand for one pointer, wherever it is kept. */
final class Shadows {
  final Variable buffer;
  final Variable offset;
  final Variable alloc;

  /** Means nothing where {@link #unit} is 0. */
  final Variable len;

  /** The size of the characters that {@link #len} is about; 0 if it is not kept. */
  final int unit;

  final List<Target> targets;

  final Extent extent;

  private final @Nullable Variable start;

  /** The {@linkplain Births number} of its object; null unless that may have one. */
  final @Nullable Variable birth;

  /** What leads to its object in a {@link Chain}; null unless that may be in one. */
  private final @Nullable Variable holder;

  /** The size of all its targets if they are heap objects that it points to the start of; or -1. */
  private final long fixedRoom;

  /**
   * No check reads the room of a null pointer, so it is chosen to join well: that of an empty
   * string, or else the least that its targets have, like the capacity of a buffer that is yet to
   * grow.
   */
  private final long roomOfNull;

  /**
   * Makes the variables.
   *
   * @param hasFixedStart whether its buffer always starts at the same place in a single object
   */
  Shadows(
      Names names,
      String name,
      Names.Role role,
      List<Target> targets,
      Usage usage,
      boolean hasFixedStart) {
    this.targets = targets;
    unit = usage.unitOf(targets);
    extent = Extent.of(targets);
    roomOfNull = unit == 0 || mayPointInto(usage::isResized) ? extent.leastRoom() : unit;
    buffer =
        names.variable(
            name + "Buffer", IntType.INT, role == Names.Role.NAMED ? Names.Role.TEMPORARY : role);
    offset = names.variable(name + "Offset", IntType.LONG, role);
    alloc = names.variable(name + "Alloc", IntType.LONG, role);
    len = names.variable(name + "Len", IntType.LONG, role);
    start = hasFixedStart ? null : names.variable(name + "Start", IntType.LONG, role);
    birth =
        mayPointInto(usage::isNumbered) ? names.variable(name + "Birth", IntType.LONG, role) : null;
    holder =
        mayPointInto(block -> usage.isNumbered(block) && usage.isFreedLater(block))
            ? names.variable(name + "Holder", IntType.LONG, role)
            : null;
    long size = targets.isEmpty() ? -1 : targets.get(0).block().size();
    fixedRoom = targets.stream().allMatch(target -> isStartOfHeapObject(target, size)) ? size : -1;
  }

  private static boolean isStartOfHeapObject(Target target, long size) {
    Block block = target.block();
    return block.kind() == Block.Kind.HEAP
        && block.size() == size
        && target.equals(new Target(Window.whole(block), Congruence.ZERO));
  }

  IntExpr buffer() {
    return read(buffer);
  }

  IntExpr offset() {
    return fixedRoom < 0 ? read(offset) : number(0);
  }

  IntExpr alloc() {
    return fixedRoom < 0 ? read(alloc) : number(fixedRoom);
  }

  IntExpr len() {
    return read(len);
  }

  /**
   * Where it points within its block. A single object starts at 0. The objects of a crowd lie at
   * unknown places apart from one another, so that equal positions mean the same byte.
   */
  IntExpr at() {
    return plus(start(), offset());
  }

  /** Where its buffer starts. */
  IntExpr start() {
    return start != null
        ? read(start)
        : number(targets.isEmpty() ? 0 : targets.get(0).window().start().base());
  }

  IntExpr birth() {
    return birth != null ? read(birth) : number(0);
  }

  void setBirth(Code code, Supplier<IntExpr> value) {
    if (birth != null) {
      code.assign(birth, value.get());
    }
  }

  IntExpr holder() {
    return holder != null ? read(holder) : Chain.NONE;
  }

  void setHolder(Code code, IntExpr value) {
    if (holder != null) {
      code.assign(holder, value);
    }
  }

  /** It points into the other's object. */
  void shareObject(Code code, Shadows other) {
    code.assign(buffer, other.buffer());
    setBirth(code, other::birth);
    setHolder(code, other.holder());
  }

  IntExpr is(int id) {
    return eq(buffer(), Exprs.constant(id, IntType.INT));
  }

  void setBuffer(Code code, int id) {
    code.assign(buffer, Exprs.constant(id, IntType.INT));
  }

  void setStart(Code code, IntExpr value) {
    if (start != null) {
      code.assign(start, value);
    }
  }

  /** Sets all but the buffer id and the length. No value may read these shadows. */
  void place(Code code, IntExpr newStart, IntExpr newOffset, IntExpr room) {
    setStart(code, newStart);
    setBirth(code, () -> number(0));
    setHolder(code, Chain.UNKNOWN);
    code.assign(offset, newOffset);
    code.assign(alloc, room);
  }

  void setNull(Code code) {
    setBuffer(code, Block.NULL);
    place(code, number(0), number(0), number(roomOfNull));
    setHolder(code, Chain.NONE);
    code.assign(len, number(0));
  }

  List<Block> blocks() {
    return targets.stream().map(Target::block).distinct().toList();
  }

  boolean mayPointInto(Predicate<Block> test) {
    return targets.stream().anyMatch(target -> test.test(target.block()));
  }
}
