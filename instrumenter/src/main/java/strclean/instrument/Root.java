package strclean.instrument;

import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;

/**
 * The variable whose buffer a pointer is in, where the expression alone shows it.
 *
 * @param isObject whether the variable is that buffer, and not a pointer into it
 */
record Root(Expr.Name name, boolean isObject) {
  Symbol variable() {
    return name.symbol();
  }

  static @Nullable Root of(Expr pointer) {
    Expr expr = Trees.uncast(pointer);
    Expr array = Syntax.decayed(expr);
    if (!Syntax.isDataPointer(expr.type())) {
      return null;
    } else if (array != null) {
      return ofPlace(array);
    } else if (expr instanceof Expr.AddressOf address) {
      return ofPlace(address.operand());
    } else if (expr instanceof Expr.Step step) {
      return of(step.target());
    } else if (expr instanceof Expr.Binary sum && !Syntax.isComma(sum)) {
      return of(sum.left().type() instanceof Type.Pointer ? sum.left() : sum.right());
    }
    return expr instanceof Expr.Name name ? new Root(name, false) : null;
  }

  static @Nullable Root ofPlace(Expr lvalue) {
    Expr owner = Syntax.owner(lvalue);
    if (owner instanceof Expr.Deref deref) {
      return of(deref.pointer());
    } else if (owner instanceof Expr.Index element) {
      return of(element.pointer());
    }
    return owner instanceof Expr.Name name ? new Root(name, true) : null;
  }
}
