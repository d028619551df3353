package strclean.integer.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.integer.IntExpr;
import strclean.integer.IntStmt;
import strclean.integer.IntType;
import strclean.integer.Variable;
import strclean.integer.text.Frame.Evaluation;
import strclean.integer.text.Tokens.TypeName;

/** Reads the statements of one function, and turns every loop into {@code while}. */
final class StatementReader {
  /** A loop being read. Where it has work to do after its body, {@code continue} jumps there. */
  private static final class Loop {
    final boolean hasTail;
    @Nullable String tailLabel;

    Loop(boolean hasTail) {
      this.hasTail = hasTail;
    }
  }

  private final Tokens tokens;
  private final Frame frame;
  private final ExpressionReader expressions;
  private final @Nullable IntType result;
  private final boolean printed;
  private final Deque<Loop> loops = new ArrayDeque<>();
  private final Set<String> labels = new HashSet<>();
  private final List<Token> jumps = new ArrayList<>();

  /** In a printed program, comments give the lines; in any other, statements have their own. */
  StatementReader(Tokens tokens, Frame frame, @Nullable IntType result, boolean printed) {
    this.tokens = tokens;
    this.frame = frame;
    this.expressions = new ExpressionReader(tokens, frame);
    this.result = result;
    this.printed = printed;
  }

  /** The statements up to a closing brace or the end of the file. */
  List<IntStmt> body() {
    List<IntStmt> body = frame.capture(this::statements);
    for (Token label : jumps) {
      if (!labels.contains(label.text())) {
        throw label.error("there is no label '" + label.text() + "'");
      }
    }
    return body;
  }

  private void statements() {
    while (!tokens.peek().is("}") && !tokens.atEnd()) {
      statement();
    }
    origins();
  }

  private void origins() {
    if (printed) {
      tokens.peek().origins().forEach(origin -> frame.emit(new IntStmt.Line(origin)));
    }
  }

  private void line(Token token) {
    if (!printed) {
      frame.emit(new IntStmt.Line(token.position()));
    }
  }

  private void statement() {
    origins();
    Token first = tokens.peek();
    if (tokens.startsType(0)) {
      declaration();
    } else if (tokens.accept("{")) {
      frame.inScope(this::statements);
      tokens.expect("}");
    } else if (first.isName() && tokens.peek(1).is(":")) {
      label();
    } else if (!tokens.accept(";")) {
      line(first);
      command(first);
    }
  }

  private void label() {
    Token name = tokens.next();
    if (!labels.add(name.text())) {
      throw name.error("the label '" + name.text() + "' is defined twice");
    }
    tokens.expect(":");
    frame.emit(new IntStmt.Label(name.text()));
    if (!tokens.peek().is("}") && !tokens.atEnd()) {
      statement();
    }
  }

  private void command(Token first) {
    if (tokens.accept("if")) {
      IntExpr test = condition();
      List<IntStmt> then = frame.capture(this::statement);
      frame.emit(
          new IntStmt.If(
              test, then, tokens.accept("else") ? frame.capture(this::statement) : List.of()));
    } else if (tokens.accept("while")) {
      loop(frame.evaluate(this::condition), List.of());
    } else if (tokens.accept("for")) {
      frame.inScope(this::forLoop);
    } else if (tokens.accept("do")) {
      doLoop();
    } else {
      simple(first);
      tokens.expect(";");
    }
  }

  private void simple(Token first) {
    if (tokens.accept("goto")) {
      Token label = tokens.name();
      jumps.add(label);
      frame.emit(new IntStmt.Goto(label.text()));
    } else if (tokens.accept("break") || tokens.accept("continue")) {
      if (loops.isEmpty()) {
        throw first.error("'" + first.text() + "' is not in a loop");
      }
      frame.emit(first.is("break") ? new IntStmt.Break() : nextRound(loops.element()));
    } else if (tokens.accept("return")) {
      frame.emit(new IntStmt.Return(tokens.peek().is(";") ? null : returned(first)));
    } else {
      frame.discard(expressions.expression());
    }
  }

  private IntExpr returned(Token keyword) {
    if (result == null) {
      throw keyword.error("a void function returns no value");
    }
    return expressions.converted(expressions.expression(), result);
  }

  private IntStmt nextRound(Loop loop) {
    if (!loop.hasTail) {
      return new IntStmt.Continue();
    }
    if (loop.tailLabel == null) {
      loop.tailLabel = frame.file.invented("next_round");
    }
    return new IntStmt.Goto(loop.tailLabel);
  }

  private IntExpr condition() {
    tokens.expect("(");
    IntExpr test = expressions.expression();
    tokens.expect(")");
    return test;
  }

  private void forLoop() {
    tokens.expect("(");
    if (tokens.startsType(0)) {
      declaration();
    } else {
      effectsUpTo(";");
    }
    Evaluation test =
        frame.evaluate(() -> tokens.peek().is(";") ? Literals.of(1) : expressions.expression());
    tokens.expect(";");
    loop(
        test,
        frame.capture(
            () -> {
              line(tokens.peek());
              effectsUpTo(")");
            }));
  }

  private void effectsUpTo(String end) {
    if (!tokens.peek().is(end)) {
      frame.discard(expressions.expression());
    }
    tokens.expect(end);
  }

  private void loop(Evaluation test, List<IntStmt> tail) {
    boolean pure = test.effects().isEmpty();
    List<IntStmt> body =
        frame.capture(
            () -> {
              if (!pure) {
                frame.emitAll(test.effects());
                leaveUnless(test.value());
              }
              loopBody(new Loop(!tail.isEmpty()));
              frame.emitAll(tail);
            });
    frame.emit(new IntStmt.While(pure ? test.value() : Literals.of(1), body));
  }

  private void doLoop() {
    List<IntStmt> body =
        frame.capture(
            () -> {
              loopBody(new Loop(true));
              line(tokens.peek());
              tokens.expect("while");
              leaveUnless(condition());
              tokens.expect(";");
            });
    frame.emit(new IntStmt.While(Literals.of(1), body));
  }

  private void leaveUnless(IntExpr test) {
    frame.emit(new IntStmt.If(new IntExpr.Not(test), List.of(new IntStmt.Break()), List.of()));
  }

  private void loopBody(Loop loop) {
    loops.push(loop);
    statement();
    loops.pop();
    if (loop.tailLabel != null) {
      frame.emit(new IntStmt.Label(loop.tailLabel));
    }
  }

  private void declaration() {
    TypeName type = tokens.type();
    do {
      Token name = tokens.name();
      if (tokens.peek().is("(")) {
        tokens.skipBrackets("(", ")");
        frame.file.functions.putIfAbsent(
            name.text(), new Declarations.Signature(type.integer(), List.of(), false));
      } else if (type.isStatic()) {
        global(frame.declare(name, type.required()));
      } else {
        local(frame.declare(name, type.required()), name);
      }
    } while (tokens.accept(","));
    tokens.expect(";");
  }

  private void local(Variable variable, Token name) {
    frame.locals.add(variable);
    if (tokens.accept("=")) {
      line(name);
      expressions.store(variable, expressions.assignment());
    } else if (!loops.isEmpty() || !labels.isEmpty()) {
      // Control may come here again, and the variable then forgets its value.
      frame.emit(new IntStmt.Assign(variable, new IntExpr.Any(variable.type(), null)));
    }
  }

  /** Registers a variable that lives as long as the program, and reads its initialiser. */
  void global(Variable variable) {
    frame.file.globals.add(variable);
    Token start = tokens.peek();
    if (tokens.accept("=")) {
      Evaluation initial = frame.evaluate(expressions::assignment);
      List<Variable> read = new ArrayList<>();
      initial.value().forEachVariable(read::add);
      if (!initial.effects().isEmpty() || !frame.file.globals.containsAll(read)) {
        throw start.error("the initialiser of '" + variable.name() + "' is not constant");
      }
      frame.file.initialisers.add(
          new IntStmt.Assign(variable, expressions.converted(initial.value(), variable.type())));
    }
  }
}
