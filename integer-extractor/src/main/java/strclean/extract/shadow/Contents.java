package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.min;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Region;
import strclean.extract.alias.Window;
import strclean.extract.steps.Block;
import strclean.extract.steps.Names;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** The variables that stand for the objects of one block. */
final class Contents {
  /**
   * A region and what is loaded from it.
   *
   * @param type null for a pointer
   */
  record Slot(Region region, @Nullable IntType type) {
    /** The like slot of another block. */
    Slot in(Block other) {
      return new Slot(
          new Region(other, region.low(), region.high(), region.buffers(), region.bytes()), type);
    }
  }

  final Block block;

  /** Of the single object, or of the newest. */
  final IntExpr size;

  /** Whether the newest object of an allocation exists. */
  final Variable exists;

  /** Whether a pointer to the newest object may be among many that only bounds are kept of. */
  final Variable listed;

  final Variable leastSize;
  final Variable greatestSize;
  final Map<Slot, Cell> cells = new LinkedHashMap<>();
  final Map<Slot, Cell.Many> crowdCells = new LinkedHashMap<>();
  final Map<Window, Text> texts = new LinkedHashMap<>();
  final Map<Window, Text.Crowd> crowdTexts = new LinkedHashMap<>();

  /** For those of the crowd's cells that point into one numbered block. */
  final Map<Cell.Bounds, Births.Link> links = new LinkedHashMap<>();

  /** Null unless its objects are numbered. */
  final @Nullable Births births;

  private final Names names;
  private final Names.Role role;

  Contents(Block block, Names names, boolean isPrivate, boolean isNumbered) {
    this.block = block;
    this.names = names;
    role = isPrivate ? Names.Role.NAMED : Names.Role.PERSISTENT;
    size =
        block.size() < 0 || (isPrivate && block.is(Block.Trait.ARRAY))
            ? read(variable("Alloc", IntType.LONG))
            : number(block.size());
    exists = variable("Exists", IntType.INT);
    listed = variable("Listed", IntType.INT);
    leastSize = variable("LeastAlloc", IntType.LONG);
    greatestSize = variable("GreatestAlloc", IntType.LONG);
    births = isNumbered ? new Births(this) : null;
  }

  Optional<Births.Link> linkAt(Slot member) {
    return Optional.ofNullable(crowdCells.get(member)).map(older -> links.get(older.bounds()));
  }

  Names.Role role() {
    return role;
  }

  Variable variable(String suffix, IntType type) {
    return names.variable(block.name() + suffix, type, role);
  }

  /** The size of a window's buffer at this start, in an object of this size. */
  static IntExpr sizeOf(Window window, IntExpr start, IntExpr objectSize) {
    IntExpr rest = minus(objectSize, start);
    long fixed = window.block().size();
    if (window.size() >= 0
        && window.start().isConstant()
        && window.start().base() + window.size() <= fixed) {
      return number(window.size());
    }
    return window.size() < 0 ? rest : min(number(window.size()), rest);
  }

  /** Whether a character of {@code unit} bytes at the position lies within the room, uncut. */
  static IntExpr fitsCharacter(IntExpr position, int unit, IntExpr room) {
    return lt(plus(position, number(unit - 1)), room);
  }

  /** Whether the bytes between two positions of the single object include all of the region. */
  IntExpr isCovered(Region region, IntExpr from, IntExpr to) {
    return and(le(from, number(region.low())), le(endOf(region.high(), size), to));
  }

  /** The lesser of an object's size and a bound, which may be endless. */
  static IntExpr endOf(long high, IntExpr objectSize) {
    return high >= Window.ENDLESS ? objectSize : min(objectSize, number(high));
  }

  /** The size of the single object's buffer at a fixed window. */
  IntExpr sizeOf(Window window) {
    return sizeOf(window, number(window.start().base()), size);
  }
}
