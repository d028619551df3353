package strclean.integer.text;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntExpr.Constant;
import strclean.integer.IntStmt;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.Variable;
import strclean.integer.text.Frame.Evaluation;
import strclean.integer.text.Token.Kind;

/** Reads expressions. Their calls and assignments become statements of the frame. */
final class ExpressionReader {
  private static final Map<String, Operator> OPERATORS =
      Arrays.stream(Operator.values())
          .collect(Collectors.toUnmodifiableMap(Operator::symbol, o -> o));
  private static final Set<String> ASSIGNMENTS = Syntax.words("= += -= *= /= %= &= |= ^= <<= >>=");

  private final Tokens tokens;
  private final Frame frame;

  /** Each {@code ?} read so far: it takes the type that its place asks for. */
  private final Set<IntExpr> wildcards = Collections.newSetFromMap(new IdentityHashMap<>());

  ExpressionReader(Tokens tokens, Frame frame) {
    this.tokens = tokens;
    this.frame = frame;
  }

  IntExpr expression() {
    IntExpr value = assignment();
    while (tokens.accept(",")) {
      frame.discard(value);
      value = assignment();
    }
    return value;
  }

  IntExpr assignment() {
    if (!tokens.peek().isName() || !ASSIGNMENTS.contains(tokens.peek(1).text())) {
      return conditional();
    }
    Variable target = frame.variable(tokens.next());
    String symbol = tokens.next().text();
    Operator operator = OPERATORS.get(symbol.substring(0, symbol.length() - 1));
    IntExpr value = assignment();
    return store(
        target, operator == null ? value : binary(operator, new IntExpr.Read(target), value));
  }

  IntExpr store(Variable target, IntExpr value) {
    frame.assign(target, converted(value, target.type()));
    return new IntExpr.Read(target);
  }

  IntExpr converted(IntExpr value, IntType type) {
    return wildcards.contains(value) ? new IntExpr.Any(type, null) : Syntax.converted(value, type);
  }

  private IntExpr conditional() {
    IntExpr test = operators(1);
    if (!tokens.accept("?")) {
      return test;
    }
    Evaluation then = frame.evaluate(this::expression);
    tokens.expect(":");
    return choice(test, then, frame.evaluate(this::conditional));
  }

  private IntExpr choice(IntExpr test, Evaluation then, Evaluation otherwise) {
    IntType type = Exprs.common(then.value().type(), otherwise.value().type());
    if (then.effects().isEmpty() && otherwise.effects().isEmpty()) {
      return new IntExpr.Conditional(
          test, converted(then.value(), type), converted(otherwise.value(), type));
    }
    Variable chosen = frame.temporary("chosen", type);
    frame.emit(new IntStmt.If(test, storing(chosen, then), storing(chosen, otherwise)));
    return new IntExpr.Read(chosen);
  }

  private List<IntStmt> storing(Variable target, Evaluation evaluation) {
    return frame.capture(
        () -> {
          frame.emitAll(evaluation.effects());
          store(target, evaluation.value());
        });
  }

  private IntExpr operators(int least) {
    IntExpr left = unary();
    while (true) {
      Operator operator = OPERATORS.get(tokens.peek().text());
      if (operator == null || Syntax.precedence(operator) < least) {
        return left;
      }
      tokens.next();
      int tighter = Syntax.precedence(operator) + 1;
      left =
          operator.isLogical()
              ? logical(operator, left, frame.evaluate(() -> operators(tighter)))
              : binary(operator, left, operators(tighter));
    }
  }

  private IntExpr logical(Operator operator, IntExpr left, Evaluation right) {
    if (right.effects().isEmpty()) {
      return new IntExpr.Binary(operator, left, right.value());
    }
    Evaluation truth =
        new Evaluation(right.effects(), binary(Operator.NOT_EQUAL, right.value(), Literals.of(0)));
    return operator == Operator.AND
        ? choice(left, truth, new Evaluation(List.of(), Literals.of(0)))
        : choice(left, new Evaluation(List.of(), Literals.of(1)), truth);
  }

  private IntExpr binary(Operator operator, IntExpr left, IntExpr right) {
    if (operator.isShift()) {
      return new IntExpr.Binary(operator, promoted(left), right);
    }
    IntType type = Exprs.common(left.type(), right.type());
    return new IntExpr.Binary(operator, converted(left, type), converted(right, type));
  }

  private IntExpr promoted(IntExpr value) {
    return converted(value, Exprs.promoted(value.type()));
  }

  private IntExpr unary() {
    if (tokens.peek().is("(") && tokens.startsType(1)) {
      return cast();
    }
    if (tokens.peek().is("++") || tokens.peek().is("--")) {
      Token sign = tokens.next();
      return step(frame.variable(tokens.name()), sign);
    }
    if (tokens.accept("!")) {
      return new IntExpr.Not(unary());
    }
    if (tokens.accept("~")) {
      return binary(Operator.BIT_XOR, unary(), Literals.of(-1));
    }
    if (tokens.accept("-")) {
      IntExpr operand = promoted(unary());
      return operand instanceof Constant constant && constant.value().signum() >= 0
          ? new Constant(constant.type().wrap(constant.value().negate()), constant.type())
          : binary(Operator.SUBTRACT, Literals.of(0), operand);
    }
    return tokens.accept("+") ? promoted(unary()) : primary();
  }

  private IntExpr cast() {
    tokens.expect("(");
    IntType type = tokens.type().required();
    tokens.expect(")");
    boolean literal = tokens.peek(tokens.peek().is("-") ? 1 : 0).kind() == Kind.NUMBER;
    IntExpr operand = unary();
    return literal || wildcards.contains(operand)
        ? converted(operand, type)
        : new IntExpr.Cast(type, operand);
  }

  private IntExpr step(Variable variable, Token sign) {
    Operator operator = sign.is("++") ? Operator.ADD : Operator.SUBTRACT;
    return store(variable, binary(operator, new IntExpr.Read(variable), Literals.of(1)));
  }

  private IntExpr primary() {
    Token token = tokens.next();
    if (token.kind() == Kind.NUMBER) {
      return Literals.number(token);
    }
    if (token.kind() == Kind.CHARACTER) {
      return Literals.character(token);
    }
    if (token.is("?")) {
      IntExpr wildcard = new IntExpr.Any(IntType.INT, null);
      wildcards.add(wildcard);
      return wildcard;
    }
    if (token.is("(")) {
      IntExpr inner = expression();
      tokens.expect(")");
      return inner;
    }
    if (!token.isName()) {
      throw token.unexpected("an integer expression");
    }
    return tokens.peek().is("(") ? new CallReader(tokens, frame, this).call(token) : named(token);
  }

  private IntExpr named(Token name) {
    Constant constant = Literals.named(name.text());
    if (constant != null && frame.find(name.text()) == null) {
      return constant;
    }
    Variable variable = frame.variable(name);
    if (!tokens.peek().is("++") && !tokens.peek().is("--")) {
      return new IntExpr.Read(variable);
    }
    IntExpr before =
        store(frame.temporary("old_" + name.text(), variable.type()), new IntExpr.Read(variable));
    step(variable, tokens.next());
    return before;
  }
}
