package strclean.instrument;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Trees;

/** The static pointers that only the file's assignments change, whose entries are never stale. */
final class OwnStatics {
  private final Set<Symbol> excluded = new HashSet<>();

  OwnStatics(List<Stmt> code) {
    for (Stmt whole : code) {
      Trees.forEachExpr(whole, this::note);
      Syntax.forEachStmt(
          whole,
          stmt -> {
            if (stmt instanceof Stmt.Assembly assembly) {
              assembly.outputs().forEach(this::exclude);
            }
          });
    }
  }

  boolean includes(Expr lvalue) {
    Symbol variable = Syntax.variable(lvalue);
    return variable != null
        && variable.storage() == Symbol.Storage.STATIC
        && !excluded.contains(variable)
        && Stream.of("used", "section", "alias", "weakref", Symbol.RENAMED, Symbol.NAMED_UNSEEN)
            .noneMatch(variable::has);
  }

  /** One that is compared may be kept for an equal one, as in {@code if (last != p) last = p}. */
  private void note(Expr expr) {
    if (expr instanceof Expr.AddressOf address) {
      exclude(address.operand());
    } else if (expr instanceof Expr.Binary test
        && (test.op() == Expr.BinaryOp.EQUAL || test.op() == Expr.BinaryOp.NOT_EQUAL)
        && !Constants.isZero(test.left())
        && !Constants.isZero(test.right())) {
      exclude(test.left());
      exclude(test.right());
    }
  }

  private void exclude(Expr expr) {
    if (Trees.uncast(expr) instanceof Expr.Name name) {
      excluded.add(name.symbol());
    }
  }
}
