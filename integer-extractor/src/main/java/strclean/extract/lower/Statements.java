package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strclean.c.Declarator;
import strclean.c.Expr;
import strclean.c.Initializer;
import strclean.c.Stmt;
import strclean.c.Struct;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.source.Position;

/** Lowers statements to loops, labels and jumps. */
final class Statements {
  /** Where {@code break} or {@code continue} goes, and how many scopes stay open there. */
  private record Exit(String label, int depth) {}

  private final Frame frame;
  private final Code code;
  private final Values values;
  private final Map<String, String> labels = new HashMap<>();
  private final Map<Stmt, String> cases = new IdentityHashMap<>();
  private final Deque<Exit> breaks = new ArrayDeque<>();
  private final Deque<Exit> continues = new ArrayDeque<>();
  private Place returned = new Place.Nowhere();

  Statements(Frame frame) {
    this.frame = frame;
    this.code = frame.code;
    this.values = frame.values;
  }

  void lowerFunction() {
    Type type = frame.function().definition.signature().result();
    returned =
        type instanceof Struct
            ? new Place.Memory(values.address(values.snapshot(values.read(frame.result))), type)
            : frame.result;
    open(frame.function().definition.body());
    lowerAll(frame.function().definition.body().statements());
    values.unset(returned, "the result of " + frame.function().name());
    code.add(new Step.Label(label("return")));
    frame.scopes.leaveFunction();
  }

  /** A line that the instrumenter added counts as that of the statement that it stands before. */
  private void lowerAll(List<Stmt> statements) {
    Position outer = frame.latest();
    Position[] latest = new Position[statements.size()];
    Position next = outer;
    for (int i = statements.size() - 1; i >= 0; i--) {
      latest[i] = next;
      next = Frame.earlier(frame.unit.source().line(statements.get(i).span()), next);
    }
    for (int i = 0; i < statements.size(); i++) {
      frame.setLatest(latest[i]);
      lower(statements.get(i));
    }
    frame.setLatest(outer);
  }

  void lower(Stmt labelled) {
    Stmt stmt = withoutLabels(labelled);
    if (Trees.children(stmt).isEmpty()) {
      simple(stmt);
    } else {
      inScope(stmt);
    }
  }

  /** C counts as a block each statement that holds others, and each that is held without braces. */
  private void inScope(Stmt labelled) {
    Stmt stmt = withoutLabels(labelled);
    frame.scopes.within(stmt, () -> compound(stmt));
  }

  private void compound(Stmt stmt) {
    if (stmt instanceof Stmt.Block block) {
      open(block);
      lowerAll(block.statements());
      return;
    }
    frame.mark(stmt.span());
    if (stmt instanceof Stmt.If branch) {
      branch(branch);
    } else if (stmt instanceof Stmt.While loop) {
      loop(loop.test(), loop.body(), null, null);
    } else if (stmt instanceof Stmt.DoWhile loop) {
      loop(null, loop.body(), null, loop.test());
    } else if (stmt instanceof Stmt.For loop) {
      lower(loop.start());
      loop(loop.test(), loop.body(), loop.step(), null);
    } else if (stmt instanceof Stmt.Switch choice) {
      dispatch(choice);
    } else {
      simple(stmt);
    }
  }

  private void simple(Stmt stmt) {
    frame.mark(stmt.span());
    if (stmt instanceof Stmt.Evaluate evaluate) {
      frame.expressions.discard(evaluate.expr());
    } else if (stmt instanceof Stmt.Declaration declaration) {
      measure(declaration.countsAfter(0));
      for (int i = 0; i < declaration.declarators().size(); i++) {
        declare(declaration.declarators().get(i));
        measure(declaration.countsAfter(i + 1));
      }
    } else {
      jump(stmt);
    }
  }

  private void measure(List<Expr> counts) {
    for (Expr count : counts) {
      frame.sizes.remember(count, frame.expressions.integer(count, IntType.LONG));
    }
  }

  /** Begins a block, in which a {@code goto} may pass declarations. */
  void open(Stmt.Block block) {
    if (frame.function().survey.holdsLabel(block)) {
      renew(block);
    }
  }

  /**
   * The statement's locals begin a life, and keep nothing from the last even if a jump passes them.
   */
  private void renew(Stmt scope) {
    for (Stmt child : Trees.children(scope)) {
      if (child instanceof Stmt.Declaration declaration) {
        declaration.declarators().forEach(each -> renew(each.symbol()));
      } else if (Trees.isLabelled(child)) {
        renew(child);
      }
    }
  }

  private void renew(Symbol symbol) {
    if (!isLocal(symbol)) {
      return;
    }
    Place register = frame.register(symbol);
    long size = symbol.type().size();
    if (register != null) {
      values.unset(register, symbol.name());
    } else if (size >= 0 && !symbol.has("cleanup")) {
      code.add(new Step.Declare(frame.scopes.blockOf(symbol), number(size)));
    }
  }

  private static boolean isLocal(Symbol symbol) {
    return symbol.storage() == Symbol.Storage.AUTOMATIC
        && !(symbol.type() instanceof Type.Signature);
  }

  /** Places the statement's labels, and gives what they label. */
  Stmt withoutLabels(Stmt stmt) {
    String label =
        stmt instanceof Stmt.Labelled labelled ? label(labelled.label()) : cases.get(stmt);
    if (label == null) {
      return stmt;
    }
    code.add(new Step.Label(label));
    frame.scopes.noteLabel(label);
    return withoutLabels(Trees.children(stmt).get(0));
  }

  private void jump(Stmt stmt) {
    if (stmt instanceof Stmt.Break || stmt instanceof Stmt.Continue) {
      Exit exit = (stmt instanceof Stmt.Break ? breaks : continues).element();
      frame.scopes.leaveAbove(exit.depth);
      code.add(new Step.Goto(exit.label));
    } else if (stmt instanceof Stmt.Goto jump) {
      jumpTo(jump, jump.label());
    } else if (stmt instanceof Stmt.Return exit) {
      if (exit.value() != null) {
        values.write(returned, frame.expressions.value(exit.value()));
      }
      code.add(new Step.Goto(label("return")));
    } else if (stmt instanceof Stmt.ComputedGoto jump) {
      frame.expressions.value(jump.address());
      mayJumpTo(jump, frame.function().survey.labels.keySet());
      code.assume(Exprs.FALSE);
    } else if (stmt instanceof Stmt.Assembly assembly) {
      assemble(assembly);
    }
  }

  private void assemble(Stmt.Assembly assembly) {
    String reason = "inline assembly";
    assembly.inputs().forEach(input -> values.escape(frame.expressions.value(input)));
    for (Expr output : assembly.outputs()) {
      Place place = frame.places.of(output);
      values.escape(values.read(place));
      values.write(place, values.unknown(output.type(), reason));
    }
    code.add(new Step.Outside(reason, false));
    mayJumpTo(assembly, assembly.labels());
  }

  private void mayJumpTo(Stmt jump, Collection<String> targets) {
    targets.forEach(target -> code.when(Code.maybe(null), () -> jumpTo(jump, target)));
  }

  private void jumpTo(Stmt jump, String target) {
    frame.scopes.leaveFor(frame.function().survey.labels.getOrDefault(target, List.of()));
    frame.scopes.goBackTo(label(target));
    frame.function().survey.entered(jump, target).forEach(this::renew);
    code.add(new Step.Goto(label(target)));
  }

  private String label(String name) {
    return labels.computeIfAbsent(
        name, key -> code.names().unique(name.equals("return") ? "leave" : name));
  }

  private void declare(Declarator declarator) {
    Symbol symbol = declarator.symbol();
    if (!isLocal(symbol)) {
      return;
    }
    Initializer initializer = declarator.initializer();
    Place register = frame.register(symbol);
    if (register == null) {
      Block block = frame.scopes.declared(symbol);
      code.add(new Step.Declare(block, frame.sizes.of(symbol.type())));
      if (initializer != null) {
        frame.initializers.initialise(
            values.start(block), symbol.type(), block.size(), initializer);
      }
    } else if (initializer == null) {
      values.unset(register, symbol.name());
    } else if (initializer.entries().isEmpty()) {
      values.write(register, new Value.Int(number(0)));
    } else {
      for (Initializer.Entry entry : initializer.entries()) {
        frame.knowns.set(symbol, frame.knowns.of(entry.value()));
        Value value = frame.expressions.value(entry.value());
        values.write(register, value);
        if (initializer.entries().size() == 1) {
          frame.constants.derive(symbol, register, value);
        }
      }
    }
  }

  private void branch(Stmt.If branch) {
    Stmt otherwise = branch.otherwise();
    frame.conditions.branch(
        branch.test(),
        () -> inScope(branch.then()),
        otherwise == null ? null : () -> inScope(otherwise));
  }

  private void loop(@Nullable Expr before, Stmt body, @Nullable Expr step, @Nullable Expr after) {
    String end = code.names().unique("done");
    String next = code.names().unique("next");
    breaks.push(new Exit(end, frame.scopes.depth()));
    continues.push(new Exit(next, frame.scopes.depth()));
    frame.loop(
        () -> {
          leaveUnless(before, end);
          inScope(body);
          code.add(new Step.Label(next));
          if (step != null) {
            frame.mark(step.span());
            frame.expressions.discard(step);
          }
          leaveUnless(after, end);
        });
    continues.pop();
    breaks.pop();
    code.add(new Step.Label(end));
  }

  private void leaveUnless(@Nullable Expr test, String end) {
    if (test != null) {
      frame.mark(test.span());
      frame.conditions.jumpIf(test, false, end);
    }
  }

  private void dispatch(Stmt.Switch choice) {
    IntType type = Values.intType((Type.Int) choice.value().type());
    IntExpr value = code.snapshot(frame.expressions.integer(choice.value(), type));
    String end = code.names().unique("done");
    String fallback = end;
    List<Stmt> arms = new ArrayList<>();
    collectArms(choice.body(), arms);
    for (Stmt arm : arms) {
      String label = code.names().unique("arm");
      cases.put(arm, label);
      if (arm instanceof Stmt.Case range) {
        IntExpr low = Exprs.constant(range.low(), type);
        IntExpr high = Exprs.constant(range.high(), type);
        IntExpr taken = low.equals(high) ? Exprs.eq(value, low) : Exprs.between(low, value, high);
        code.when(taken, () -> code.add(new Step.Goto(label)));
      } else {
        fallback = label;
      }
    }
    code.add(new Step.Goto(fallback));
    breaks.push(new Exit(end, frame.scopes.depth()));
    inScope(choice.body());
    breaks.pop();
    code.add(new Step.Label(end));
  }

  /** Also renews the scopes that a jump to one of the arms enters. */
  private void collectArms(Stmt stmt, List<Stmt> arms) {
    int before = arms.size();
    if (stmt instanceof Stmt.Case || stmt instanceof Stmt.Default) {
      arms.add(stmt);
    }
    if (!(stmt instanceof Stmt.Switch)) {
      Trees.children(stmt).forEach(child -> collectArms(child, arms));
    }
    if (arms.size() > before && (stmt instanceof Stmt.Block || stmt instanceof Stmt.For)) {
      renew(stmt);
    }
  }
}
