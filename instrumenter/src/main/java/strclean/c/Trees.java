package strclean.c;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The direct parts of expressions and statements, for walks that treat most nodes alike. */
public final class Trees {
  private Trees() {}

  /** The operands, left to right. Those of a statement expression are in its block instead. */
  public static List<Expr> children(Expr expr) {
    if (expr instanceof Expr.Convert e) {
      return List.of(e.operand());
    } else if (expr instanceof Expr.Deref e) {
      return List.of(e.pointer());
    } else if (expr instanceof Expr.Index e) {
      return List.of(e.pointer(), e.index());
    } else if (expr instanceof Expr.Member e) {
      return List.of(e.owner());
    } else if (expr instanceof Expr.AddressOf e) {
      return List.of(e.operand());
    } else if (expr instanceof Expr.Unary e) {
      return List.of(e.operand());
    } else if (expr instanceof Expr.Binary e) {
      return List.of(e.left(), e.right());
    } else if (expr instanceof Expr.Assign e) {
      return List.of(e.target(), e.value());
    } else if (expr instanceof Expr.Update e) {
      return List.of(e.target(), e.value());
    } else if (expr instanceof Expr.Step e) {
      return List.of(e.target());
    } else if (expr instanceof Expr.Conditional e) {
      return e.then() == null
          ? List.of(e.test(), e.otherwise())
          : List.of(e.test(), e.then(), e.otherwise());
    } else if (expr instanceof Expr.Call e) {
      return joined(List.of(e.callee()), e.arguments());
    } else if (expr instanceof Expr.CompoundLiteral e) {
      return values(e.initializer());
    } else if (expr instanceof Expr.VariableSize e) {
      return present(e.operand());
    } else if (expr instanceof Expr.NextArgument e) {
      return List.of(e.list());
    } else if (expr instanceof Expr.Assert e) {
      return List.of(e.condition());
    }
    return expr instanceof Expr.Opaque e ? e.operands() : List.of();
  }

  /** The statements directly inside, in the order of the source. */
  public static List<Stmt> children(Stmt stmt) {
    if (stmt instanceof Stmt.Block s) {
      return s.statements();
    } else if (stmt instanceof Stmt.If s) {
      return joined(List.of(s.then()), present(s.otherwise()));
    } else if (stmt instanceof Stmt.While s) {
      return List.of(s.body());
    } else if (stmt instanceof Stmt.DoWhile s) {
      return List.of(s.body());
    } else if (stmt instanceof Stmt.For s) {
      return List.of(s.start(), s.body());
    } else if (stmt instanceof Stmt.Switch s) {
      return List.of(s.body());
    } else if (stmt instanceof Stmt.Case s) {
      return List.of(s.body());
    } else if (stmt instanceof Stmt.Default s) {
      return List.of(s.body());
    }
    return stmt instanceof Stmt.Labelled s ? List.of(s.body()) : List.of();
  }

  /** The expressions that the statement holds itself, leaving out those of inner statements. */
  public static List<Expr> expressions(Stmt stmt) {
    if (stmt instanceof Stmt.Evaluate s) {
      return List.of(s.expr());
    } else if (stmt instanceof Stmt.Declaration s) {
      List<Expr> all = new ArrayList<>(s.variableCounts());
      for (Declarator declarator : s.declarators()) {
        if (declarator.initializer() != null) {
          all.addAll(values(declarator.initializer()));
        }
      }
      return all;
    } else if (stmt instanceof Stmt.If s) {
      return List.of(s.test());
    } else if (stmt instanceof Stmt.While s) {
      return List.of(s.test());
    } else if (stmt instanceof Stmt.DoWhile s) {
      return List.of(s.test());
    } else if (stmt instanceof Stmt.For s) {
      return joined(present(s.test()), present(s.step()));
    } else if (stmt instanceof Stmt.Switch s) {
      return List.of(s.value());
    } else if (stmt instanceof Stmt.ComputedGoto s) {
      return List.of(s.address());
    } else if (stmt instanceof Stmt.Return s) {
      return present(s.value());
    }
    return stmt instanceof Stmt.Assembly s ? joined(s.outputs(), s.inputs()) : List.of();
  }

  /** Visits every expression in the statement, each before its operands. */
  public static void forEachExpr(Stmt stmt, Consumer<Expr> visitor) {
    for (Expr expr : expressions(stmt)) {
      forEachExpr(expr, visitor);
    }
    for (Stmt child : children(stmt)) {
      forEachExpr(child, visitor);
    }
  }

  /** Visits the expression and then all inside it, statement expressions included. */
  public static void forEachExpr(Expr expr, Consumer<Expr> visitor) {
    visitor.accept(expr);
    if (expr instanceof Expr.Statements inner) {
      forEachExpr(inner.block(), visitor);
    }
    for (Expr child : children(expr)) {
      forEachExpr(child, visitor);
    }
  }

  /** Each value once, although the entries of a range such as {@code [0 ... 9]} share theirs. */
  private static List<Expr> values(Initializer initializer) {
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return initializer.entries().stream().map(Initializer.Entry::value).filter(seen::add).toList();
  }

  private static <T> List<T> present(@Nullable T part) {
    return part == null ? List.of() : List.of(part);
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    List<T> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  /** The expression without its casts from one pointer type to another. */
  public static Expr uncast(Expr expr) {
    Expr at = expr;
    while (at instanceof Expr.Convert convert
        && convert.type() instanceof Type.Pointer
        && convert.operand().type() instanceof Type.Pointer) {
      at = convert.operand();
    }
    return at;
  }

  /** Whether the expression or a part of it passes the test. Blocks in it are not searched. */
  public static boolean contains(Expr expr, Predicate<Expr> test) {
    return test.test(expr) || children(expr).stream().anyMatch(part -> contains(part, test));
  }

  /** Whether one of the statement's own expressions has a compound literal in it. */
  public static boolean makesLiteral(Stmt stmt) {
    return expressions(stmt).stream()
        .anyMatch(expr -> contains(expr, Expr.CompoundLiteral.class::isInstance));
  }

  public static boolean isLabelled(Stmt stmt) {
    return stmt instanceof Stmt.Case
        || stmt instanceof Stmt.Default
        || stmt instanceof Stmt.Labelled;
  }
}
