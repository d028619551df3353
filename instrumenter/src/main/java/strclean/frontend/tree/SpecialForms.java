package strclean.frontend.tree;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Qualifiers;
import strclean.c.Span;
import strclean.c.Struct;
import strclean.c.Type;

/** Reads the expressions that look like calls but are decided while compiling. */
final class SpecialForms {
  private final Context context;
  private final Tokens tokens;

  SpecialForms(Context context) {
    this.context = context;
    this.tokens = context.tokens;
  }

  Expr read(int keyword, Span span) {
    List<Span> parts = tokens.parts(keyword + 1, ",");
    String name = tokens.word(keyword);
    int least =
        name.endsWith("choose_expr")
            ? 3
            : name.matches(".*(constant_p|classify_type|assume)") ? 1 : 2;
    if (parts.size() < least) {
      throw tokens.unexpected(keyword);
    }
    Expressions expressions = context.expressions;
    Span first = parts.get(0);
    return switch (name) {
      case "_Generic" -> selection(parts);
      case "__builtin_va_arg" ->
          new Expr.NextArgument(expressions.read(first), type(parts.get(1)), span);
      case "__builtin_offsetof" -> offset(type(first), parts.get(1), span);
      case "__builtin_types_compatible_p" ->
          truth(Types.compatible(type(first), type(parts.get(1))), span);
      case "__builtin_choose_expr" -> {
        boolean holds = expressions.constant(context.parser.expressionIn(first)).signum() != 0;
        yield expressions.read(parts.get(holds ? 1 : 2));
      }
      case "__builtin_constant_p" -> constancy(expressions.read(first), span);
      case "__builtin_classify_type" -> unevaluated(context.machine.intType(), span);
      case "__builtin_object_size", "__builtin_dynamic_object_size" ->
          unevaluated(context.machine.target().sizeType(), span);
      case "__builtin_assume" -> unevaluated(Machine.VOID, span);
      default -> new Expr.Opaque(List.of(expressions.read(first)), type(parts.get(1)), span);
    };
  }

  private Type type(Span span) {
    return context.types.typeName(span).type();
  }

  private Expr truth(boolean holds, Span span) {
    return new Expr.Constant(
        holds ? BigInteger.ONE : BigInteger.ZERO, context.machine.intType(), span);
  }

  /** An optimiser may find more to be constant, so "no" is certain only where one is required. */
  private Expr constancy(Expr operand, Span span) {
    boolean constant = operand instanceof Expr.Literal || Constants.evaluate(operand).isPresent();
    return constant || context.expressions.needsConstant()
        ? truth(constant, span)
        : unevaluated(context.machine.intType(), span);
  }

  /** A value that the compiler works out without running the operands. */
  private static Expr unevaluated(Type type, Span span) {
    return new Expr.Opaque(List.of(), type, span);
  }

  private Expr selection(List<Span> parts) {
    Type actual = context.conversions.value(context.expressions.read(parts.get(0))).type();
    Span chosen = null;
    for (Span association : parts.subList(1, parts.size())) {
      int colon = association.start();
      while (colon < association.end() && !tokens.is(colon, ":")) {
        colon = tokens.after(colon);
      }
      Span value = new Span(tokens.expect(colon, ":"), association.end());
      if (tokens.is(association.start(), "default")) {
        chosen = value;
      } else {
        Qualified offered = context.types.typeName(new Span(association.start(), colon));
        if (offered.qualifiers().equals(Qualifiers.NONE)
            && Types.compatible(offered.type(), actual)) {
          chosen = value;
          break;
        }
      }
    }
    if (chosen == null) {
      throw tokens.error(parts.get(0).start(), "no branch of _Generic has the operand's type");
    }
    return context.expressions.read(chosen);
  }

  private Expr offset(Type outermost, Span path, Span span) {
    Type.Int sizeType = context.machine.target().sizeType();
    List<Expr> variables = new ArrayList<>();
    BigInteger offset = BigInteger.ZERO;
    Type type = outermost;
    for (int at = path.start(); at < path.end(); at = tokens.after(at)) {
      if (tokens.is(at, "[") && type instanceof Type.Array array) {
        Expr index = context.expressions.read(new Span(at + 1, tokens.partner(at)));
        Optional<BigInteger> value = Constants.evaluate(index);
        type = array.element();
        if (value.isPresent()) {
          offset = offset.add(value.get().multiply(BigInteger.valueOf(type.size())));
        } else {
          variables.add(index);
        }
      } else if (!tokens.is(at, ".")) {
        List<Struct.Member> members =
            type instanceof Struct struct ? Layout.path(struct, tokens.word(at)) : List.of();
        if (members.isEmpty()) {
          throw tokens.unexpected(at);
        }
        for (Struct.Member member : members) {
          offset = offset.add(BigInteger.valueOf(member.offset()));
          type = member.type();
        }
      }
    }
    return variables.isEmpty()
        ? new Expr.Constant(Constants.wrap(offset, sizeType), sizeType, span)
        : new Expr.Opaque(variables, sizeType, span);
  }
}
