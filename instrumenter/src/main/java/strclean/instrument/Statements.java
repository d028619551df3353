package strclean.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Span;
import strclean.c.Stmt;
import strclean.c.Struct;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.instrument.Facts.Outcomes;
import strclean.instrument.Steps.Step;
import strclean.instrument.Variables.Lifetime;

/** Walks statements, and puts the steps of each on lines of their own around it. */
final class Statements {
  /** Where a statement stands, which decides what lines around it need. */
  private enum Setting {
    IN_BLOCK,
    /** The body of a loop or an arm of an {@code if}, which needs braces. */
    ALONE,
    /** After a label in a block, where no declaration may come first. */
    LABELLED
  }

  private final Context c;
  private Facts atSwitch = new Facts();
  private int loops;

  Statements(Context context) {
    c = context;
  }

  void sequence(List<Stmt> statements) {
    statements.forEach(stmt -> statement(stmt, Setting.IN_BLOCK));
  }

  /** A statement expression. The expression that gives its value is visited as the caller says. */
  void nested(Expr.Statements expr, Consumer<Expr> visitValue) {
    List<Stmt> all = expr.block().statements();
    c.unit.sites.branch();
    block(
        expr.block(),
        () -> {
          if (!all.isEmpty() && all.get(all.size() - 1) instanceof Stmt.Evaluate last) {
            sequence(all.subList(0, all.size() - 1));
            // The temporaries of the value end with the block.
            around(
                last,
                Setting.IN_BLOCK,
                null,
                () -> c.temporaries.structsOf(() -> visitValue.accept(last.expr())));
          } else {
            sequence(all);
          }
        });
    c.unit.sites.branch();
    c.facts.forget();
  }

  private void statement(Stmt stmt, Setting setting) {
    if (Trees.isLabelled(stmt)) {
      labelled(stmt, setting);
      return;
    }
    Expr outermost = stmt instanceof Stmt.Evaluate evaluate ? evaluate.expr() : null;
    boolean straight = stmt instanceof Stmt.Evaluate || stmt instanceof Stmt.Declaration;
    if ((!straight || setting == Setting.ALONE) && makesLiteral(stmt)) {
      // C counts the statement as a block, in which the steps that make its literals must stay.
      List<String> opening = new ArrayList<>(List.of("{"));
      scope(stmt, true, () -> around(stmt, Setting.IN_BLOCK, outermost, () -> whole(stmt)))
          .ifPresent(opening::add);
      c.edits.surround(stmt.span(), opening, List.of("}"));
    } else {
      around(stmt, setting, outermost, () -> whole(stmt));
    }
    if (!straight) {
      c.unit.sites.branch();
    }
    // Any statement that holds others ends the lives of its compound literals.
    if (!straight && c.variables.hasCompoundLiterals()) {
      c.flow.buffersEnd();
    }
  }

  /** Whether a compound literal may be in the steps that go before the statement. */
  private boolean makesLiteral(Stmt stmt) {
    if (stmt instanceof Stmt.For loop) {
      return makesLiteral(loop.start());
    }
    return c.variables.hasCompoundLiterals()
        && !(stmt instanceof Stmt.While
            || stmt instanceof Stmt.DoWhile
            || stmt instanceof Stmt.Return)
        && Trees.makesLiteral(stmt);
  }

  /** Visits the statement, after which the variables that stand for its temporaries are dead. */
  private void whole(Stmt stmt) {
    List<String> structs = c.temporaries.structsOf(() -> visit(stmt));
    if (!structs.isEmpty() && !(stmt instanceof Stmt.Return)) {
      structs.stream().distinct().forEach(name -> c.steps.follow(c.names.call("EXPIRE", name)));
      c.flow.buffersEnd();
    }
  }

  private void around(Stmt stmt, Setting setting, @Nullable Expr outermost, Runnable visit) {
    List<String> after = new ArrayList<>();
    List<Step> steps =
        c.steps.collect(
            () ->
                c.steps.collectFollowing(outermost, visit).forEach(line -> after.add(line + ";")));
    if (steps.isEmpty() && after.isEmpty()) {
      return;
    }
    List<String> before = new ArrayList<>();
    if (setting == Setting.ALONE) {
      before.add("{");
      after.add("}");
    } else if (setting == Setting.LABELLED && !steps.isEmpty() && steps.get(0).declares()) {
      before.add(";");
    }
    steps.forEach(step -> before.add(step.text() + ";"));
    c.edits.surround(stmt.span(), before, after);
  }

  private void labelled(Stmt stmt, Setting setting) {
    c.unit.sites.branch();
    if (stmt instanceof Stmt.Labelled label) {
      c.flow.arrive(label);
    } else {
      c.facts.join(atSwitch);
    }
    statement(Trees.children(stmt).get(0), setting == Setting.ALONE ? setting : Setting.LABELLED);
  }

  private void visit(Stmt stmt) {
    if (stmt instanceof Stmt.Block block) {
      block(block, () -> sequence(block.statements()));
    } else if (stmt instanceof Stmt.Declaration declaration) {
      c.declarations.declare(declaration, true);
    } else if (stmt instanceof Stmt.If branch) {
      arms(branch, c.expressions.condition(branch.test()));
    } else if (stmt instanceof Stmt.While loop) {
      loop(loop, () -> rounds(loop.test(), loop.body(), null));
    } else if (stmt instanceof Stmt.DoWhile loop) {
      doWhile(loop);
    } else if (stmt instanceof Stmt.For loop) {
      forLoop(loop);
    } else if (stmt instanceof Stmt.Switch choice) {
      switchOn(choice);
    } else if (stmt instanceof Stmt.Return exit && c.promises.exist()) {
      c.promises.atReturn(exit);
    } else if (stmt instanceof Stmt.Return exit && exit.value() != null) {
      giveBack(exit.value());
    } else if (stmt instanceof Stmt.Assembly assembly) {
      assembly(assembly);
    } else if (stmt instanceof Stmt.Evaluate evaluate) {
      c.expressions.effects(evaluate.expr());
    } else {
      Trees.expressions(stmt).forEach(c.expressions::value);
    }
    if (stmt instanceof Stmt.Return) {
      c.facts.leave();
    } else if (Flow.isJump(stmt)) {
      c.flow.jump(stmt);
    }
  }

  private void block(Stmt.Block block, Runnable visit) {
    boolean declares =
        c.variables.hasCompoundLiterals()
            || block.statements().stream()
                .map(Syntax::unlabelled)
                .anyMatch(Stmt.Declaration.class::isInstance);
    scope(block, declares, visit).ifPresent(line -> atTop(block, List.of(line)));
  }

  /**
   * Locals die with their statement, unless a jump could pass the declaration of its key. Gives
   * that declaration, if a pointer needs it.
   */
  private Optional<String> scope(Stmt stmt, boolean declares, Runnable visit) {
    boolean own = declares && !Syntax.canBeEntered(stmt) && !c.variables.jumpsByAddress();
    Lifetime lifetime = own ? new Lifetime() : c.variables.lifetime();
    c.variables.inScope(lifetime, visit);
    if (declares && mayEndBuffers(stmt)) {
      c.flow.buffersEnd();
    }
    return Optional.ofNullable(own ? lifetime.key : null)
        .map(key -> c.names.call("SCOPE", key) + ";");
  }

  /** A block ends no buffer if its locals are numbers and pointers that nothing can point to. */
  private boolean mayEndBuffers(Stmt stmt) {
    return c.variables.hasCompoundLiterals()
        || !(stmt instanceof Stmt.Block block)
        || block.statements().stream().map(Syntax::unlabelled).anyMatch(this::mayDeclareBuffer);
  }

  private boolean mayDeclareBuffer(Stmt stmt) {
    return stmt instanceof Stmt.Declaration declaration
        && (Syntax.hasCleanup(stmt)
            || !declaration.declarators().stream()
                .allMatch(each -> isPrivateScalar(each.symbol())));
  }

  private boolean isPrivateScalar(Symbol local) {
    return c.variables.isPrivate(local)
        && (local.type() instanceof Type.Int || local.type() instanceof Type.Pointer);
  }

  /** Adds lines at the top of a block, after the local labels that must come first. */
  void atTop(Stmt.Block block, List<String> lines) {
    int last = block.span().start();
    while (token(last + 1).equals("__label__")) {
      do {
        last++;
      } while (!token(last).equals(";"));
    }
    c.edits.surround(new Span(last, last + 1), List.of(), lines);
  }

  private String token(int index) {
    return c.unit.source.expanded(new Span(index, index + 1)).strip();
  }

  private void arms(Stmt.If branch, Outcomes test) {
    c.facts.become(test.ifTrue());
    c.unit.sites.branch();
    statement(branch.then(), Setting.ALONE);
    Facts first = c.facts.copy();
    c.facts.become(test.ifFalse());
    c.unit.sites.branch();
    if (branch.otherwise() instanceof Stmt.If next) {
      arms(next, c.expressions.containedCondition(next.test())); // A chain stays flat.
    } else if (branch.otherwise() != null) {
      statement(branch.otherwise(), Setting.ALONE);
    }
    c.facts.join(first);
  }

  /** A mere counter gets no braces around its loop, as a pragma must stay next to that. */
  private void forLoop(Stmt.For loop) {
    boolean declares =
        loop.start() instanceof Stmt.Declaration declaration
            && declaration.declarators().stream()
                .map(each -> each.symbol().type())
                .anyMatch(type -> type instanceof Type.Array || type instanceof Struct);
    scope(loop, declares, () -> clauses(loop))
        .ifPresent(line -> c.edits.surround(loop.span(), List.of("{", line), List.of("}")));
    if (mayDeclareBuffer(loop.start())) {
      c.flow.buffersEnd();
    }
  }

  private void clauses(Stmt.For loop) {
    if (loop.start() instanceof Stmt.Declaration declaration) {
      c.declarations.declare(declaration, false);
    } else if (loop.start() instanceof Stmt.Evaluate start) {
      c.expressions.effects(start.expr());
    }
    loop(loop, () -> rounds(loop.test(), loop.body(), loop.step()));
  }

  private void doWhile(Stmt.DoWhile loop) {
    Runnable round =
        () -> {
          c.unit.sites.branch();
          c.flow.round(() -> statement(loop.body(), Setting.ALONE));
          c.facts.become(c.expressions.containedCondition(loop.test()).ifFalse());
        };
    if (Constants.isZero(loop.test())) {
      c.flow.breakable(round);
    } else {
      loop(loop, round);
    }
  }

  /** The visit ends with what is known if the loop's test fails. */
  private void loop(Stmt loop, Runnable visit) {
    loops++;
    c.flow.throughout(
        loop,
        () -> {
          c.flow.startRounds();
          c.flow.breakable(visit);
        });
    loops--;
  }

  private void rounds(@Nullable Expr test, Stmt body, @Nullable Expr step) {
    c.unit.sites.branch();
    Facts done = Facts.unreached();
    if (test != null) {
      Outcomes outcomes = c.expressions.containedCondition(test);
      c.facts.become(outcomes.ifTrue());
      boolean endless = Constants.evaluate(test).isPresent() && !Constants.isZero(test);
      done = endless ? done : outcomes.ifFalse();
    }
    c.flow.round(() -> statement(body, Setting.ALONE));
    if (step != null) {
      c.expressions.contained(step, c.expressions::effects);
    }
    c.facts.become(done);
  }

  boolean isInLoop() {
    return loops > 0;
  }

  private void switchOn(Stmt.Switch choice) {
    c.expressions.value(choice.value());
    Facts outer = atSwitch;
    atSwitch = c.facts.copy();
    c.flow.throughout(choice, () -> c.flow.breakable(() -> switchBody(choice.body())));
    atSwitch = outer;
  }

  private void switchBody(Stmt body) {
    c.facts.leave();
    c.unit.sites.branch();
    if (body instanceof Stmt.Block block) {
      c.variables.inScope(c.variables.lifetime(), () -> cases(block.statements()));
      if (mayEndBuffers(block)) {
        c.flow.buffersEnd();
      }
    } else {
      statement(body, Setting.ALONE);
    }
    if (!Syntax.hasOuterDefault(body)) {
      c.facts.join(atSwitch);
    }
  }

  /** Declarations before the first label are never run. */
  private void cases(List<Stmt> statements) {
    int skipped = 0;
    while (skipped < statements.size()
        && statements.get(skipped) instanceof Stmt.Declaration declaration) {
      declaration.declarators().forEach(each -> c.variables.declare(each.symbol()));
      skipped++;
    }
    sequence(statements.subList(skipped, statements.size()));
  }

  void giveBack(Expr value) {
    if (Assignments.isCarrier(value)) {
      c.steps.add(c.names.call("RETURN_STRUCT", c.ownTag(), c.assignments.original(value)));
    } else if (Calls.carriesBuffer(value)) {
      c.steps.add(c.names.call("RETURN_BUFFER", c.ownTag(), c.pointers.described(value)));
    } else {
      c.expressions.value(value);
    }
  }

  private void assembly(Stmt.Assembly assembly) {
    for (Expr output : assembly.outputs()) {
      c.places.access(c.places.locate(output), output, true);
    }
    assembly.inputs().forEach(c.expressions::value);
    if (assembly.inputs().stream().anyMatch(Calls::carriesBuffer)) {
      c.steps.add(
          c.checks.unknown(
              assembly.span(),
              "passes a pointer to inline assembly, whose use of it is not known"));
    }
    c.facts.forget();
  }
}
