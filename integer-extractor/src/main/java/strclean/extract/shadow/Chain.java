package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.conditional;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.ne;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.read;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/**
 * Shows that no node leads to an object when that is freed, be it the next node of a list or a
 * string that the node owns. While the chain is not broken, no two nodes lead to the same object
 * and none to a freed one, but for one stale node, as in the middle of relinking.
 *
 * <p>Each pointer to such an object keeps its {@linkplain Shadows#holder holder}: the only node
 * that may lead to it, or one of the constants here. Pointers to one object have the same holder,
 * unless one's is unknown.
 */
final class Chain {
  static final IntExpr UNKNOWN = number(-3);

  /** None, since its holder was made to lead elsewhere. That tells it from the list's head. */
  private static final IntExpr CUT_OFF = number(-2);

  static final IntExpr NONE = number(-1);

  final Block nodes;
  final Births.Link link;
  private final Cell.Many olderMembers;
  private final Shadows newestMember;
  private final Births births;
  private final Variable stale;
  private final Variable broken;

  /** The chain through this member of the nodes. */
  Chain(Contents nodes, Contents.Slot member, Births.Link link) {
    this.nodes = nodes.block;
    this.link = link;
    olderMembers = Objects.requireNonNull(nodes.crowdCells.get(member));
    newestMember = ((Cell.OnePointer) Objects.requireNonNull(nodes.cells.get(member))).value();
    births = Objects.requireNonNull(nodes.births);
    stale = nodes.variable("Stale", IntType.LONG);
    broken = nodes.variable("Broken", IntType.INT);
  }

  /** Whether the chain says nothing of where the node with this number leads. */
  IntExpr leavesOut(IntExpr birth) {
    return or(
        read(broken), and(hasStale(), eq(read(stale), birth)), olderMembers.mayHoldAnything());
  }

  /** The value was loaded from the member of the node with this number. */
  void noteLoad(Code code, IntExpr birth, Shadows value) {
    value.setHolder(code, holderAt(birth));
  }

  /** Whether the two may point to the same object, as far as their holders tell. */
  IntExpr mayAgree(Shadows pointer, Shadows other) {
    return mayAgree(
        pointer.equals(newestMember) ? holderAt(births.newest()) : pointer.holder(),
        other.holder());
  }

  /** The node now leads to the value, and no longer to what it did. */
  void relink(Code code, IntExpr birth, Shadows value, List<Shadows> pointers) {
    List<Shadows> others = pointers.stream().filter(each -> !each.equals(value)).toList();
    unlink(code, birth, CUT_OFF, Stream.concat(others.stream(), Stream.of(value)).toList());
    code.when(
        link.isInTarget(value),
        () -> {
          retire(code, value);
          for (Shadows other : among(others)) {
            IntExpr isSame =
                and(
                    eq(other.buffer(), value.buffer()),
                    mayAgree(other, value),
                    eq(other.birth(), value.birth()));
            other.setHolder(code, conditional(isSame, birth, other.holder()));
          }
          value.setHolder(code, birth);
        });
  }

  /** A node is freed, and so leads nowhere. */
  void drop(Code code, IntExpr birth, List<Shadows> pointers) {
    unlink(code, birth, NONE, pointers);
  }

  /** What leads to the object no longer counts, as that is freed or gets another holder. */
  void retire(Code code, Shadows object) {
    IntExpr holder = object.holder();
    code.raise(broken, le(holder, UNKNOWN));
    code.when(
        lt(NONE, holder),
        () -> {
          code.raise(broken, and(hasStale(), ne(read(stale), holder)));
          code.assign(stale, holder);
        });
  }

  void lose(Code code) {
    code.assign(broken, number(1));
  }

  private void unlink(Code code, IntExpr birth, IntExpr none, List<Shadows> pointers) {
    code.when(eq(read(stale), birth), () -> code.assign(stale, number(0)));
    for (Shadows pointer : among(pointers)) {
      // A null pointer goes along with the others, so that they join well.
      boolean isAlone = pointer.blocks().equals(List.of(link.target()));
      IntExpr isHeld =
          and(isAlone ? Exprs.TRUE : link.isInTarget(pointer), eq(pointer.holder(), birth));
      pointer.setHolder(code, conditional(isHeld, none, pointer.holder()));
    }
  }

  /** The newest node's member needs no holder of its own. */
  private List<Shadows> among(List<Shadows> pointers) {
    return pointers.stream()
        .filter(each -> !each.equals(newestMember) && each.mayPointInto(link.target()::equals))
        .toList();
  }

  private IntExpr holderAt(IntExpr birth) {
    return conditional(leavesOut(birth), UNKNOWN, birth);
  }

  private IntExpr hasStale() {
    return lt(number(0), read(stale));
  }

  private static IntExpr mayAgree(IntExpr holder, IntExpr other) {
    return or(le(holder, UNKNOWN), le(other, UNKNOWN), eq(holder, other));
  }
}
