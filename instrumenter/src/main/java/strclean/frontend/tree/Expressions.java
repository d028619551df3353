package strclean.frontend.tree;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.cdt.core.dom.ast.IASTArraySubscriptExpression;
import org.eclipse.cdt.core.dom.ast.IASTBinaryExpression;
import org.eclipse.cdt.core.dom.ast.IASTCastExpression;
import org.eclipse.cdt.core.dom.ast.IASTConditionalExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpressionList;
import org.eclipse.cdt.core.dom.ast.IASTFieldReference;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTInitializerList;
import org.eclipse.cdt.core.dom.ast.IASTLiteralExpression;
import org.eclipse.cdt.core.dom.ast.IASTTypeIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTTypeIdInitializerExpression;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;
import org.eclipse.cdt.core.dom.ast.gnu.IGNUASTCompoundStatementExpression;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Expr.BinaryOp;
import strclean.c.Qualifiers;
import strclean.c.Span;
import strclean.c.Struct;
import strclean.c.Symbol;
import strclean.c.Type;

/** Turns CDT's expressions into typed ones. */
final class Expressions {
  private final Context context;
  private boolean needsConstant;

  Expressions(Context context) {
    this.context = context;
  }

  Expr read(Span span) {
    return read(context.parser.expressionIn(span));
  }

  Expr read(IASTInitializerClause node) {
    context.descend(node);
    Expr expr = translate(node, context.span(node));
    context.ascend(1);
    return expr;
  }

  /** The value of an expression that must be an integer constant. */
  BigInteger constant(IASTExpression node) {
    Optional<BigInteger> value = Constants.evaluate(arrayCount(node));
    if (value.isEmpty()) {
      throw context.tokens.error(Parser.start(node), "cannot compute this constant");
    }
    return value.get();
  }

  /** An integer that the compiler computes while it reads, if it can. */
  Expr arrayCount(IASTExpression node) {
    boolean before = needsConstant;
    needsConstant = true;
    Expr expr = read(node);
    needsConstant = before;
    if (!(expr.type() instanceof Type.Int)) {
      throw context.tokens.error(Parser.start(node), "an integer is needed here");
    }
    return expr;
  }

  boolean needsConstant() {
    return needsConstant;
  }

  private Expr translate(IASTInitializerClause node, Span span) {
    Operators operators = context.operators;
    if (node instanceof IASTIdExpression) {
      return name(Parser.start(node), span);
    } else if (node instanceof IASTLiteralExpression) {
      return literal(Parser.start(node), span);
    } else if (node instanceof IASTBinaryExpression binary) {
      return binary(binary, span);
    } else if (node instanceof IASTUnaryExpression unary) {
      return unary(unary, span);
    } else if (node instanceof IASTFieldReference field) {
      Expr owner = read(field.getFieldOwner());
      return operators.member(
          field.isPointerDereference() ? operators.deref(owner, span) : owner,
          context.tokens.word(span.end() - 1),
          span);
    } else if (node instanceof IASTFunctionCallExpression call) {
      return call(call, span);
    } else if (node instanceof IASTArraySubscriptExpression element) {
      return operators.index(read(element.getArrayExpression()), read(element.getArgument()), span);
    } else if (node instanceof IASTCastExpression cast) {
      return cast(context.types.operand(cast.getTypeId()), read(cast.getOperand()), span);
    } else if (node instanceof IASTConditionalExpression choice) {
      IASTExpression then = choice.getPositiveResultExpression();
      return operators.conditional(
          read(choice.getLogicalConditionExpression()),
          then == null ? null : read(then),
          read(choice.getNegativeResultExpression()),
          span);
    } else if (node instanceof IASTExpressionList list) {
      return sequence(list.getExpressions(), span);
    } else if (node instanceof IASTTypeIdExpression query) {
      Types.Operand measured = context.types.operand(query.getTypeId());
      Expr size = measure(Parser.start(node), measured.type(), null, span);
      return size instanceof Expr.VariableSize && !measured.activeCounts().isEmpty()
          ? new Expr.Opaque(measured.activeCounts(), size.type(), span)
          : size;
    } else if (node instanceof IASTTypeIdInitializerExpression literal) {
      return compoundLiteral(literal, span);
    } else if (node instanceof IGNUASTCompoundStatementExpression) {
      return context.statements.expression(Parser.start(node) + 1, span);
    }
    throw context.tokens.unexpected(span.start());
  }

  private Expr name(int at, Span span) {
    String name = context.tokens.word(at);
    Scopes.Binding binding = context.scopes.ordinary.find(name);
    if (binding instanceof Scopes.Entity entity) {
      return new Expr.Name(entity.symbol(), entity.symbol().type(), span);
    } else if (binding instanceof Scopes.Enumerator enumerator) {
      return new Expr.Constant(enumerator.value(), enumerator.type(), span);
    }
    return switch (name) {
      case "__func__", "__FUNCTION__", "__PRETTY_FUNCTION__" ->
          context.declarations.functionName(name, span);
      case "nullptr" ->
          new Expr.Convert(
              new Expr.Constant(BigInteger.ZERO, context.machine.intType(), span),
              false,
              context.machine.pointerTo(Machine.VOID),
              span);
      default -> throw context.tokens.error(at, "'" + name + "' is not declared");
    };
  }

  private Expr literal(int at, Span span) {
    if (context.tokens.is(at, "&&")) {
      return new Expr.Opaque(List.of(), context.machine.pointerTo(Machine.VOID), span);
    }
    return Keywords.SPECIAL_FORMS.contains(context.tokens.word(at))
        ? new SpecialForms(context).read(at, span)
        : context.literals.read(at, span);
  }

  private Expr binary(IASTBinaryExpression node, Span span) {
    Expr left = read(node.getOperand1());
    Expr right = read(node.getInitOperand2());
    int at = context.tokens.afterAnnotations(Parser.end(node.getOperand1()));
    String word = context.tokens.word(at);
    if (word.equals("=")) {
      return context.operators.assign(left, right, span);
    }
    BinaryOp plain = operator(word);
    if (plain != null) {
      return context.operators.binary(plain, left, right, span);
    }
    BinaryOp combined = operator(word.substring(0, word.length() - 1));
    if (combined == null) {
      throw context.tokens.unexpected(at);
    }
    return context.operators.update(combined, left, right, span);
  }

  private static @Nullable BinaryOp operator(String word) {
    return switch (word) {
      case "+" -> BinaryOp.ADD;
      case "-" -> BinaryOp.SUBTRACT;
      case "*" -> BinaryOp.MULTIPLY;
      case "/" -> BinaryOp.DIVIDE;
      case "%" -> BinaryOp.REMAINDER;
      case "<<" -> BinaryOp.SHIFT_LEFT;
      case ">>" -> BinaryOp.SHIFT_RIGHT;
      case "&" -> BinaryOp.BIT_AND;
      case "|" -> BinaryOp.BIT_OR;
      case "^" -> BinaryOp.BIT_XOR;
      case "<" -> BinaryOp.LESS;
      case "<=" -> BinaryOp.LESS_EQUAL;
      case ">" -> BinaryOp.GREATER;
      case ">=" -> BinaryOp.GREATER_EQUAL;
      case "==" -> BinaryOp.EQUAL;
      case "!=" -> BinaryOp.NOT_EQUAL;
      case "&&" -> BinaryOp.AND;
      case "||" -> BinaryOp.OR;
      default -> null;
    };
  }

  private Expr sequence(IASTExpression[] parts, Span span) {
    Expr result = read(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      context.descend(parts[i]);
      Span soFar = new Span(span.start(), Parser.end(parts[i]));
      result = context.operators.binary(BinaryOp.COMMA, result, read(parts[i]), soFar);
    }
    context.ascend(parts.length - 1);
    return result;
  }

  private Expr unary(IASTUnaryExpression node, Span span) {
    Operators operators = context.operators;
    Expr operand = read(node.getOperand());
    int first = Parser.start(node);
    if (node.getOperator() == IASTUnaryExpression.op_postFixIncr) {
      return operators.step(operand, 1, true, span);
    } else if (node.getOperator() == IASTUnaryExpression.op_postFixDecr) {
      return operators.step(operand, -1, true, span);
    }
    return switch (context.tokens.word(first)) {
      case "(" -> Assertions.recognise(operand, span);
      case "++" -> operators.step(operand, 1, false, span);
      case "--" -> operators.step(operand, -1, false, span);
      case "*" -> operators.deref(operand, span);
      case "&" -> operators.addressOf(operand, span);
      case "+" -> operators.unary(Expr.UnaryOp.PLUS, operand, span);
      case "-" -> operators.unary(Expr.UnaryOp.NEGATE, operand, span);
      case "~" -> operators.unary(Expr.UnaryOp.COMPLEMENT, operand, span);
      case "!" -> operators.unary(Expr.UnaryOp.NOT, operand, span);
      case "__real__", "__imag__" ->
          new Expr.Opaque(List.of(operand), context.machine.element(operand.type()), span);
      default -> measure(first, context.declarations.declaredType(operand), operand, span);
    };
  }

  /** {@code sizeof} or one of the spellings of {@code _Alignof}. */
  private Expr measure(int keyword, Qualified qualified, @Nullable Expr operand, Span span) {
    Machine machine = context.machine;
    Type.Int sizeType = machine.target().sizeType();
    Type type = qualified.type();
    long value = type.size();
    if (context.tokens.is(keyword, "_Alignof") && operand == null) {
      value = machine.alignment(qualified);
    } else if (!context.tokens.is(keyword, "sizeof")) {
      value = machine.preferredAlignment(qualified);
    } else if (Types.varies(type)) {
      return new Expr.VariableSize(type, operand, sizeType, span);
    } else if (value < 0) {
      throw context.tokens.error(keyword, "the type in sizeof is incomplete");
    }
    return new Expr.Constant(BigInteger.valueOf(value), sizeType, span);
  }

  private Expr cast(Types.Operand target, Expr operand, Span span) {
    Type type = target.type().type();
    if (!target.activeCounts().isEmpty()) {
      List<Expr> evaluated = new ArrayList<>(target.activeCounts());
      evaluated.add(context.conversions.value(operand));
      return new Expr.Opaque(evaluated, type, span);
    }
    if (needsConstant
        && type instanceof Type.Int integer
        && operand.type() instanceof Type.Opaque) {
      double value = context.literals.floatingValue(operand);
      if (Math.abs(value) < Long.MAX_VALUE / 2.0) {
        long whole = integer.isBool() ? (long) Math.signum(value) : (long) value;
        return new Expr.Constant(Constants.wrap(BigInteger.valueOf(whole), integer), integer, span);
      }
    }
    return new Expr.Convert(context.conversions.value(operand), true, type, span);
  }

  private Expr compoundLiteral(IASTTypeIdInitializerExpression node, Span span) {
    Qualified type = context.types.typeName(node.getTypeId());
    Symbol.Storage storage =
        context.declarations.inFunction() ? Symbol.Storage.AUTOMATIC : Symbol.Storage.STATIC;
    Symbol object = new Symbol("", type.type(), type.qualifiers(), storage, span);
    return new Expr.CompoundLiteral(
        object,
        context.initializers.read(object, (IASTInitializerList) node.getInitializer()),
        object.type(),
        span);
  }

  private Expr call(IASTFunctionCallExpression node, Span span) {
    List<Expr> arguments = new ArrayList<>();
    for (IASTInitializerClause argument : node.getArguments()) {
      arguments.add(read(argument));
    }
    Expr named = callee(node.getFunctionNameExpression(), arguments);
    if (named instanceof Expr.Name name) {
      ShiftedRows.widen(name.symbol().name(), arguments, context.operators);
    }
    Expr callee = context.conversions.value(named);
    if (!(callee.type() instanceof Type.Pointer pointer
        && pointer.target() instanceof Type.Signature signature)) {
      throw context.tokens.error(span.start(), "what is called is not a function");
    }
    List<Type> parameters = signature.parameters();
    boolean takesMore = signature.variadic() || !signature.prototyped();
    if (arguments.size() < parameters.size()
        || (arguments.size() > parameters.size() && !takesMore)) {
      throw context.tokens.error(span.start(), "the call has the wrong number of arguments");
    }
    for (int i = 0; i < arguments.size(); i++) {
      arguments.set(i, passed(arguments.get(i), i < parameters.size() ? parameters.get(i) : null));
    }
    return new Expr.Call(callee, List.copyOf(arguments), signature.result(), span);
  }

  private Expr passed(Expr argument, @Nullable Type parameter) {
    if (parameter == null) {
      return context.conversions.argument(argument);
    }
    // A transparent union, as the socket functions have, takes a value of any of its members.
    return parameter instanceof Struct union && union.isUnion()
        ? context.conversions.value(argument)
        : context.operators.assigned(parameter, argument);
  }

  private Expr callee(IASTExpression node, List<Expr> arguments) {
    IASTExpression inner = node;
    while (inner instanceof IASTUnaryExpression unary
        && unary.getOperator() == IASTUnaryExpression.op_bracketedPrimary) {
      inner = unary.getOperand();
    }
    String name = context.tokens.word(Parser.start(inner));
    if (!(inner instanceof IASTIdExpression) || context.scopes.ordinary.find(name) != null) {
      return read(node);
    }
    Span span = context.span(inner);
    Type type = context.builtins.signature(name, arguments);
    if (Builtins.isOverloaded(name)) {
      Symbol symbol = new Symbol(name, type, Qualifiers.NONE, Symbol.Storage.EXTERNAL, span);
      return new Expr.Name(symbol, type, span);
    }
    Symbol symbol = context.declarations.implicit(name, type, span);
    return new Expr.Name(symbol, symbol.type(), span);
  }
}
