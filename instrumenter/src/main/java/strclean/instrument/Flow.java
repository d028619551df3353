package strclean.instrument;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import strclean.c.Expr;
import strclean.c.Span;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Trees;

/** Carries {@link Facts} along jumps and round loops. */
final class Flow {
  private final Context c;
  private final Map<String, List<Span>> gotos = new HashMap<>();

  /** What is known at the jumps whose targets are yet to come. */
  private final Deque<Facts> breaks = new ArrayDeque<>();

  private final Deque<Facts> continues = new ArrayDeque<>();
  private final Map<String, Facts> labels = new HashMap<>();

  /** What holds all through the innermost loop or switch, or else the function. */
  private Facts invariant = new Facts();

  /** Whether an expression holds a jump, which may then come before the steps of its neighbours. */
  private boolean hidesJumps;

  Flow(Context context) {
    c = context;
    Stmt body = c.function.body();
    Syntax.forEachStmt(
        body,
        stmt -> {
          if (stmt instanceof Stmt.Goto jump) {
            gotos.computeIfAbsent(jump.label(), label -> new ArrayList<>()).add(jump.span());
          }
        });
    Trees.forEachExpr(
        body,
        expr -> {
          if (expr instanceof Expr.Statements inner) {
            Syntax.forEachStmt(inner.block(), stmt -> hidesJumps |= isJump(stmt));
          }
        });
  }

  static boolean isJump(Stmt stmt) {
    return stmt instanceof Stmt.Goto || stmt instanceof Stmt.Break || stmt instanceof Stmt.Continue;
  }

  void jump(Stmt jump) {
    if (jump instanceof Stmt.Goto named) {
      labels.computeIfAbsent(named.label(), label -> Facts.unreached()).join(c.facts);
    } else {
      Facts target = (jump instanceof Stmt.Break ? breaks : continues).peek();
      if (target != null) {
        target.join(c.facts);
      }
    }
    c.facts.leave();
  }

  void arrive(Stmt.Labelled label) {
    Facts jumped = labels.remove(label.label());
    if (hidesJumps
        || c.variables.jumpsByAddress()
        || gotosTo(label).anyMatch(jump -> jump.start() > label.span().start())) {
      c.facts.become(invariant);
    } else if (jumped != null) {
      c.facts.join(jumped);
    }
  }

  /** Visits a statement, and goes on from its end and from each {@code break} out of it. */
  void breakable(Runnable visit) {
    joining(breaks, visit);
  }

  /** The same for a loop's body and each {@code continue}. */
  void round(Runnable visit) {
    joining(continues, visit);
  }

  private void joining(Deque<Facts> targets, Runnable visit) {
    targets.push(hidesJumps ? new Facts() : Facts.unreached());
    visit.run();
    c.facts.join(targets.pop());
    c.facts.add(invariant);
  }

  /** Locals or temporaries end here, and so too for each jump that passes this point. */
  void buffersEnd() {
    c.facts.buffersMayDie();
    Stream.of(breaks, continues, labels.values())
        .forEach(pending -> pending.forEach(Facts::buffersMayDie));
  }

  /** Visits a statement, with those of the present facts that hold all through it. */
  void throughout(Stmt stmt, Runnable visit) {
    Facts outer = invariant;
    if (stmt == c.function.body() || !canBeEntered(stmt)) {
      invariant = surviving(stmt);
    }
    visit.run();
    invariant = outer;
  }

  /** Goes on from what holds at the start of every round of the innermost loop. */
  void startRounds() {
    invariant = invariant.copy();
    invariant.loopStarts();
    c.facts.become(invariant);
  }

  private Stream<Span> gotosTo(Stmt.Labelled label) {
    return gotos.getOrDefault(label.label(), List.of()).stream();
  }

  private boolean canBeEntered(Stmt stmt) {
    List<Span> jumps = new ArrayList<>();
    Syntax.forEachStmt(
        stmt,
        inner -> {
          if (inner instanceof Stmt.Labelled label) {
            gotosTo(label).forEach(jumps::add);
          }
        });
    // A jump from an expression in its head enters it too, past the rest of that head.
    List<Stmt> parts = Trees.children(stmt);
    Span span = parts.get(parts.size() - 1).span();
    return Syntax.hasOuterCase(stmt)
        || (c.variables.jumpsByAddress() && Syntax.canBeEntered(stmt))
        || jumps.stream().anyMatch(jump -> jump.start() < span.start() || jump.end() > span.end());
  }

  private Facts surviving(Stmt stmt) {
    List<Expr> expressions = new ArrayList<>();
    if (stmt instanceof Stmt.For loop) {
      Trees.forEachExpr(loop.body(), expressions::add);
      Stream.of(loop.test(), loop.step())
          .filter(Objects::nonNull)
          .forEach(expr -> Trees.forEachExpr(expr, expressions::add));
    } else {
      Trees.forEachExpr(stmt, expressions::add);
    }
    Facts facts = c.facts.copy();
    expressions.stream().map(Syntax::variable).filter(Objects::nonNull).forEach(facts::used);
    expressions.forEach(expr -> undo(expr, facts));
    Syntax.forEachStmt(
        stmt,
        inner -> {
          if (Syntax.hasCleanup(inner) || inner instanceof Stmt.Assembly) {
            facts.buffersMayDie();
          }
        });
    return facts;
  }

  private void undo(Expr expr, Facts facts) {
    Symbol changed = Syntax.variable(Syntax.target(expr));
    if (changed != null && expr instanceof Expr.Assign) {
      facts.assigned(changed);
    } else if (changed != null) {
      facts.moved(changed, Syntax.isOnward(expr));
    } else if (expr instanceof Expr.Call call) {
      c.variables.lentTo(call).forEach(facts::assigned);
      if (c.unit.freeing.mayFree(call)) {
        facts.buffersMayDie();
      }
    }
  }
}
