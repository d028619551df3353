package strclean.instrument;

import java.util.HashSet;
import java.util.Set;
import strclean.c.Expr;
import strclean.c.Struct;
import strclean.c.Trees;
import strclean.c.Type;

/** What a file keeps its structs in, which tells whether the room behind one can be its own. */
final class StructUses {
  private final Set<Struct> structs = new HashSet<>();
  private final Set<Type> members = new HashSet<>();
  private final Set<Type> elements = new HashSet<>();
  private final Set<Struct> castTo = new HashSet<>();
  private final Set<String> boundedMembers = new HashSet<>();

  void note(Expr expr) {
    note(expr.type());
    if (expr instanceof Expr.Convert && expr.type() instanceof Type.Pointer cast) {
      noteBounded(cast.target());
    }
    boolean steps =
        expr instanceof Expr.Index
            || expr instanceof Expr.Step
            || expr instanceof Expr.Update
            || (expr instanceof Expr.Binary && expr.type() instanceof Type.Pointer);
    if (steps) {
      Trees.children(expr).stream()
          .filter(operand -> operand.type() instanceof Type.Pointer)
          .forEach(pointer -> elements.add(Syntax.pointee(pointer)));
    }
  }

  private void note(Type type) {
    if (type instanceof Type.Array array) {
      elements.add(array.element());
      note(array.element());
    } else if (type instanceof Struct struct && structs.add(struct)) {
      for (Struct.Member member : struct.members()) {
        members.add(member.type() instanceof Type.Array array ? array.element() : member.type());
        note(member.type());
      }
    }
  }

  private void noteBounded(Type type) {
    if (type instanceof Struct struct && castTo.add(struct)) {
      for (Struct.Member member : struct.members()) {
        if (member.type() instanceof Type.Array array && array.count() > 1 && !struct.isUnion()) {
          boundedMembers.add(member.name());
        }
        noteBounded(member.type());
      }
    }
  }

  /** Whether a struct that the file casts to has an array of this name, with bounds of its own. */
  boolean isBoundedMember(String name) {
    return boundedMembers.contains(name);
  }

  /** Whether a struct that the file works with has a member, or an array, of this type. */
  boolean isMember(Type type) {
    return members.contains(type);
  }

  /** Whether the file has an array of this type, or steps from one such object to another. */
  boolean isElement(Type type) {
    return elements.contains(type);
  }
}
