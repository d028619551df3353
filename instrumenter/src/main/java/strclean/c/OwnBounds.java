package strclean.c;

import java.util.List;

/**
 * Which buffer a pointer gets when an array inside another object decays. It never reaches outside
 * the enclosing buffer. Taking an address with {@code &} keeps the enclosing buffer, so that {@code
 * container_of} works.
 */
public enum OwnBounds {
  /** The array alone: a member, or a row of a table. */
  EXACT,
  /** From the array to the end of the enclosing buffer: a flexible or trailing short member. */
  TO_END,
  /** The enclosing buffer. */
  NONE;

  /** The bounds for a decaying member, element or dereference of array type. */
  public static OwnBounds of(Expr array) {
    if (array instanceof Expr.Member access && access.owner().type() instanceof Struct owner) {
      if (owner.isUnion()) {
        return NONE;
      }
      List<Struct.Member> members = owner.members();
      boolean last = members.get(members.size() - 1).equals(access.member());
      long count = ((Type.Array) array.type()).count();
      return count <= 0 || (last && count == 1) ? TO_END : EXACT;
    }
    return (array instanceof Expr.Index || array instanceof Expr.Deref) && array.type().size() > 0
        ? EXACT
        : NONE;
  }

  /** Whether this is {@code &table[0][0]}, by which C programs walk a whole table as one buffer. */
  public static boolean isStartOfTable(Expr.AddressOf address) {
    int depth = 0;
    Expr at = address.operand();
    while (at instanceof Expr.Index element
        && element.index() instanceof Expr.Constant index
        && index.value().signum() == 0
        && element.pointer() instanceof Expr.Convert decay
        && decay.operand().type() instanceof Type.Array) {
      depth++;
      at = decay.operand();
    }
    return depth > 1;
  }
}
