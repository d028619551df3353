package strclean.instrument;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Stmt;
import strclean.c.Struct;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;

/** Questions about the shape of types, expressions and statements. */
final class Syntax {
  private Syntax() {}

  static boolean isDataPointer(Type type) {
    return type instanceof Type.Pointer pointer && !(pointer.target() instanceof Type.Signature);
  }

  static Type pointee(Expr pointer) {
    return ((Type.Pointer) pointer.type()).target();
  }

  static boolean isCharacter(Type type) {
    return type instanceof Type.Int integer && integer.size() == 1 && !integer.isBool();
  }

  static boolean holdsPointers(Type type) {
    return holds(type, Syntax::isDataPointer);
  }

  /** Whether the type, or that of any part of it, passes the test. */
  static boolean holds(Type type, Predicate<Type> test) {
    if (test.test(type)) {
      return true;
    } else if (type instanceof Struct struct) {
      return struct.members().stream().anyMatch(member -> holds(member.type(), test));
    }
    return type instanceof Type.Array array && holds(array.element(), test);
  }

  /** Whether {@code sizeof} gives all of an object of this type. */
  static boolean isSized(Type type) {
    if (type instanceof Type.Array array) {
      return array.count() > 0 || array.variableCount() != null;
    } else if (type instanceof Struct struct && !struct.members().isEmpty()) {
      Type last = struct.members().get(struct.members().size() - 1).type();
      return !(last instanceof Type.Array) || isSized(last);
    }
    return type.size() > 0 && !(type instanceof Type.None);
  }

  /** The expression before the conversions that C implies, other than an array's or function's. */
  static Expr asWritten(Expr expr) {
    Expr at = expr;
    while (at instanceof Expr.Convert convert && !convert.explicit() && decayed(at) == null) {
      at = convert.operand();
    }
    return at;
  }

  /** The array or function that this expression turns into a pointer. */
  static @Nullable Expr decayed(Expr expr) {
    return expr instanceof Expr.Convert convert
            && (convert.operand().type() instanceof Type.Array
                || convert.operand().type() instanceof Type.Signature)
        ? convert.operand()
        : null;
  }

  static Expr.@Nullable Literal literal(Expr pointer) {
    return decayed(Trees.uncast(pointer)) instanceof Expr.Literal literal ? literal : null;
  }

  /** What the expression assigns to, increments or decrements. */
  static @Nullable Expr target(Expr expr) {
    if (expr instanceof Expr.Assign assign) {
      return assign.target();
    } else if (expr instanceof Expr.Update update) {
      return update.target();
    }
    return expr instanceof Expr.Step step ? step.target() : null;
  }

  /** Whether the change of a pointer is sure not to move it back. */
  static boolean isOnward(Expr change) {
    if (change instanceof Expr.Update update && update.op() == Expr.BinaryOp.ADD) {
      return Constants.evaluate(update.value())
          .filter(count -> count.signum() >= 0 && count.bitLength() < Short.SIZE)
          .isPresent();
    }
    return change instanceof Expr.Step step && step.delta() > 0;
  }

  static @Nullable Symbol variable(@Nullable Expr expr) {
    return expr instanceof Expr.Name name ? name.symbol() : null;
  }

  /** The outermost struct of a member, or else the expression itself. */
  static Expr owner(Expr lvalue) {
    return lvalue instanceof Expr.Member member ? owner(member.owner()) : lvalue;
  }

  /** That of a member in its outermost struct. */
  static long offsetOf(Expr lvalue) {
    return lvalue instanceof Expr.Member access
        ? access.member().offset() + offsetOf(access.owner())
        : 0;
  }

  static boolean isComma(Expr expr) {
    return expr instanceof Expr.Binary binary && binary.op() == Expr.BinaryOp.COMMA;
  }

  static boolean isLogical(Expr expr) {
    return expr instanceof Expr.Binary binary
        && (binary.op() == Expr.BinaryOp.AND || binary.op() == Expr.BinaryOp.OR);
  }

  /** Whether the expression or any part of it passes the test; a block in it always does. */
  static boolean any(Expr expr, Predicate<Expr> test) {
    if (expr instanceof Expr.Statements || test.test(expr)) {
      return true;
    }
    for (Expr child : Trees.children(expr)) {
      if (any(child, test)) {
        return true;
      }
    }
    return false;
  }

  static boolean hasCall(Expr expr) {
    return any(expr, part -> part instanceof Expr.Call);
  }

  static boolean hasEffects(Expr expr) {
    return any(
        expr,
        part ->
            part instanceof Expr.Call || part instanceof Expr.NextArgument || target(part) != null);
  }

  /** Whether it declares a variable at the end of whose scope a function is called. */
  static boolean hasCleanup(Stmt stmt) {
    return stmt instanceof Stmt.Declaration declaration
        && declaration.declarators().stream().anyMatch(each -> each.symbol().has("cleanup"));
  }

  static Stmt unlabelled(Stmt stmt) {
    return Trees.isLabelled(stmt) ? unlabelled(Trees.children(stmt).get(0)) : stmt;
  }

  /** Whether a {@code goto}, or a {@code switch} around the statement, can jump into it. */
  static boolean canBeEntered(Stmt stmt) {
    return hasLabel(stmt) || hasOuterCase(stmt);
  }

  private static boolean hasLabel(Stmt stmt) {
    return stmt instanceof Stmt.Labelled
        || Trees.children(stmt).stream().anyMatch(Syntax::hasLabel);
  }

  /** Whether it holds a label of the {@code switch} around it. */
  static boolean hasOuterCase(Stmt stmt) {
    return outsideSwitches(stmt, each -> each instanceof Stmt.Case || each instanceof Stmt.Default);
  }

  static boolean hasOuterDefault(Stmt stmt) {
    return outsideSwitches(stmt, Stmt.Default.class::isInstance);
  }

  private static boolean outsideSwitches(Stmt stmt, Predicate<Stmt> test) {
    return test.test(stmt)
        || (!(stmt instanceof Stmt.Switch)
            && Trees.children(stmt).stream().anyMatch(child -> outsideSwitches(child, test)));
  }

  /** Visits the statement and all within it, those in statement expressions too. */
  static void forEachStmt(Stmt stmt, Consumer<Stmt> action) {
    visit(stmt, action);
    Trees.forEachExpr(
        stmt,
        expr -> {
          if (expr instanceof Expr.Statements inner) {
            visit(inner.block(), action);
          }
        });
  }

  private static void visit(Stmt stmt, Consumer<Stmt> action) {
    action.accept(stmt);
    Trees.children(stmt).forEach(child -> visit(child, action));
  }
}
