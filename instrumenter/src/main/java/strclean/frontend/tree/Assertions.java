package strclean.frontend.tree;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Span;
import strclean.c.Stmt;

/** Recognises what {@code assert} expands to in glibc, musl, newlib and the BSDs' libraries. */
final class Assertions {
  private static final Set<String> FAILURES =
      Set.of("__assert_fail", "__assert_rtn", "__assert_func", "__assert", "__assert2");

  private Assertions() {}

  /** The assertion that an expression is, whose parentheses have this span; else the expression. */
  static Expr recognise(Expr enclosed, Span span) {
    Expr condition = condition(enclosed);
    return condition == null ? enclosed : new Expr.Assert(condition, Machine.VOID, span);
  }

  private static @Nullable Expr condition(Expr expr) {
    if (expr instanceof Expr.Conditional choice && choice.then() != null) {
      if (fails(choice.otherwise()) && isIdle(choice.then())) {
        return choice.test();
      }
      return fails(choice.then()) && isIdle(choice.otherwise()) ? negated(choice.test()) : null;
    } else if (expr instanceof Expr.Binary comma && comma.op() == Expr.BinaryOp.COMMA) {
      return isIdle(comma.left()) && comma.right() instanceof Expr.Statements inner
          ? guarded(inner.block())
          : null;
    }
    return expr instanceof Expr.Convert cast
            && cast.type().equals(Machine.VOID)
            && cast.operand() instanceof Expr.Binary either
            && either.op() == Expr.BinaryOp.OR
            && either.right() instanceof Expr.Binary comma
            && fails(comma.left())
        ? either.left()
        : null;
  }

  private static @Nullable Expr guarded(Stmt.Block block) {
    return block.statements().size() == 1
            && block.statements().get(0) instanceof Stmt.If test
            && test.then() instanceof Stmt.Empty
            && test.otherwise() instanceof Stmt.Evaluate failure
            && fails(failure.expr())
        ? test.test()
        : null;
  }

  /** The operand in {@code __builtin_expect(!operand, 0)}. */
  private static @Nullable Expr negated(Expr test) {
    return calls(test, Set.of("__builtin_expect"))
            && ((Expr.Call) test).arguments().get(0) instanceof Expr.Convert widened
            && widened.operand() instanceof Expr.Unary not
            && not.op() == Expr.UnaryOp.NOT
        ? not.operand()
        : null;
  }

  private static boolean isIdle(Expr expr) {
    return expr instanceof Expr.Convert cast
        && (cast.operand() instanceof Expr.Constant || cast.operand() instanceof Expr.VariableSize);
  }

  private static boolean fails(Expr expr) {
    return calls(expr, FAILURES);
  }

  private static boolean calls(Expr expr, Set<String> names) {
    return expr instanceof Expr.Call call
        && call.directCallee().isPresent()
        && names.contains(call.directCallee().get().name());
  }
}
