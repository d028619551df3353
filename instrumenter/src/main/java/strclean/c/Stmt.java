package strclean.c;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement. Its span includes its final semicolon. */
public sealed interface Stmt {
  Span span();

  record Block(List<Stmt> statements, Span span) implements Stmt {}

  /**
   * A declaration, which has no declarators if it names only types.
   *
   * @param variableCounts the array counts in it that are computed at run time, in order
   */
  record Declaration(List<Declarator> declarators, List<Expr> variableCounts, Span span)
      implements Stmt {
    /** The counts that are computed once just this many declarators are complete. */
    public List<Expr> countsAfter(int complete) {
      return variableCounts.stream().filter(count -> completeAt(count) == complete).toList();
    }

    private long completeAt(Expr count) {
      return declarators.stream().filter(each -> each.span().end() <= count.span().start()).count();
    }
  }

  record Evaluate(Expr expr, Span span) implements Stmt {}

  record Empty(Span span) implements Stmt {}

  record If(Expr test, Stmt then, @Nullable Stmt otherwise, Span span) implements Stmt {}

  record While(Expr test, Stmt body, Span span) implements Stmt {}

  record DoWhile(Stmt body, Expr test, Span span) implements Stmt {}

  record For(Stmt start, @Nullable Expr test, @Nullable Expr step, Stmt body, Span span)
      implements Stmt {}

  /** A switch, on a value that is already promoted. */
  record Switch(Expr value, Stmt body, Span span) implements Stmt {}

  /** {@code case low ... high:}, converted to the switch's type; mostly the two are equal. */
  record Case(BigInteger low, BigInteger high, Stmt body, Span span) implements Stmt {}

  record Default(Stmt body, Span span) implements Stmt {}

  /** A label, by a name that is unique in its function even under GNU's {@code __label__}. */
  record Labelled(String label, Stmt body, Span span) implements Stmt {}

  record Goto(String label, Span span) implements Stmt {}

  /** GNU's {@code goto *address}. */
  record ComputedGoto(Expr address, Span span) implements Stmt {}

  record Break(Span span) implements Stmt {}

  record Continue(Span span) implements Stmt {}

  /** A return, its value converted to the function's result type. */
  record Return(@Nullable Expr value, Span span) implements Stmt {}

  /** Inline assembly, with the lvalues that it writes, what it reads and where it may jump. */
  record Assembly(List<Expr> outputs, List<Expr> inputs, List<String> labels, Span span)
      implements Stmt {}
}
