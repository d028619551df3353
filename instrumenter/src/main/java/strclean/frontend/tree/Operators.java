package strclean.frontend.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Expr.BinaryOp;
import strclean.c.Qualifiers;
import strclean.c.Span;
import strclean.c.Struct;
import strclean.c.Type;
import strclean.source.InputException;

/** Gives each operator's result its type, and converts its operands. */
final class Operators {
  private final Tokens tokens;
  private final Machine machine;
  private final Conversions conversions;

  Operators(Tokens tokens, Machine machine, Conversions conversions) {
    this.tokens = tokens;
    this.machine = machine;
    this.conversions = conversions;
  }

  Expr unary(Expr.UnaryOp op, Expr operand, Span span) {
    if (op == Expr.UnaryOp.NOT) {
      return new Expr.Unary(op, test(operand), machine.intType(), span);
    }
    Expr promoted = conversions.promoted(operand);
    require(Conversions.isArithmetic(promoted.type()), span);
    return new Expr.Unary(op, promoted, promoted.type(), span);
  }

  /** An operand that is compared with zero. */
  Expr test(Expr expr) {
    Expr value = conversions.value(expr);
    require(isScalar(value.type()), expr.span());
    return value;
  }

  Expr deref(Expr operand, Span span) {
    Expr pointer = conversions.value(operand);
    if (!(pointer.type() instanceof Type.Pointer type)) {
      throw invalid(span);
    }
    return new Expr.Deref(pointer, type.target(), span);
  }

  Expr addressOf(Expr operand, Span span) {
    require(isLvalue(operand), span);
    return new Expr.AddressOf(
        operand, machine.pointerTo(operand.type(), Qualifiers.of(operand)), span);
  }

  Expr index(Expr first, Expr second, Span span) {
    Expr a = conversions.value(first);
    Expr b = conversions.value(second);
    if (Machine.isVector(a.type())) {
      return new Expr.Opaque(List.of(a, b), machine.element(a.type()), span);
    }
    Expr pointer = a.type() instanceof Type.Pointer ? a : b;
    Expr index = a.type() instanceof Type.Pointer ? b : a;
    if (!(pointer.type() instanceof Type.Pointer type && index.type() instanceof Type.Int)) {
      throw invalid(span);
    }
    return new Expr.Index(pointer, index, type.target(), span);
  }

  Expr member(Expr owner, String name, Span span) {
    List<Struct.Member> path =
        owner.type() instanceof Struct struct ? Layout.path(struct, name) : List.of();
    if (path.isEmpty()) {
      throw tokens.error(span.start(), "there is no member '" + name + "'");
    }
    Expr result = owner;
    for (Struct.Member member : path) {
      result = new Expr.Member(result, member, member.type(), span);
    }
    return result;
  }

  Expr step(Expr target, int delta, boolean postfix, Span span) {
    require(isLvalue(target) && isScalar(target.type()), span);
    return new Expr.Step(target, delta, postfix, target.type(), span);
  }

  Expr assign(Expr target, Expr value, Span span) {
    require(isLvalue(target), span);
    return new Expr.Assign(target, assigned(target.type(), value), target.type(), span);
  }

  /** A value, converted as by assignment. */
  Expr assigned(Type type, Expr expr) {
    Expr value = conversions.value(expr);
    if (!Conversions.isAssignable(type, value.type())) {
      throw tokens.error(expr.span().start(), "a value has the wrong type");
    }
    return conversions.to(type, value);
  }

  Expr update(BinaryOp op, Expr target, Expr value, Span span) {
    require(isLvalue(target) && isScalar(target.type()), span);
    Expr.Binary operation = binary(op, target, value, span);
    return new Expr.Update(op, target, operation.right(), operation.type(), target.type(), span);
  }

  Expr.Binary binary(BinaryOp op, Expr first, Expr second, Span span) {
    Expr left = conversions.value(first);
    Expr right = conversions.value(second);
    return switch (op) {
      case COMMA -> new Expr.Binary(op, left, right, right.type(), span);
      case AND, OR -> new Expr.Binary(op, test(left), test(right), machine.intType(), span);
      case SHIFT_LEFT, SHIFT_RIGHT -> shift(op, left, right, span);
      case LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, EQUAL, NOT_EQUAL ->
          comparison(op, left, right, span);
      case ADD, SUBTRACT -> additive(op, left, right, span);
      case MULTIPLY, DIVIDE, REMAINDER, BIT_AND, BIT_OR, BIT_XOR ->
          arithmetic(op, left, right, span);
    };
  }

  private Expr.Binary shift(BinaryOp op, Expr left, Expr right, Span span) {
    require(Conversions.isArithmetic(left.type()) && Conversions.isArithmetic(right.type()), span);
    Expr shifted = conversions.promoted(left);
    Type type = Machine.isVector(right.type()) ? conversions.common(left, right) : shifted.type();
    return new Expr.Binary(op, shifted, conversions.promoted(right), type, span);
  }

  private Expr.Binary additive(BinaryOp op, Expr left, Expr right, Span span) {
    boolean leftPoints = left.type() instanceof Type.Pointer;
    boolean rightPoints = right.type() instanceof Type.Pointer;
    if (leftPoints && rightPoints && op == BinaryOp.SUBTRACT) {
      return new Expr.Binary(op, left, right, machine.target().ptrdiffType(), span);
    } else if (leftPoints && right.type() instanceof Type.Int) {
      return new Expr.Binary(op, left, right, left.type(), span);
    } else if (rightPoints && left.type() instanceof Type.Int && op == BinaryOp.ADD) {
      return new Expr.Binary(op, left, right, right.type(), span);
    }
    return arithmetic(op, left, right, span);
  }

  private Expr.Binary arithmetic(BinaryOp op, Expr left, Expr right, Span span) {
    require(Conversions.isArithmetic(left.type()) && Conversions.isArithmetic(right.type()), span);
    Type type = conversions.common(left, right);
    return new Expr.Binary(op, conversions.to(type, left), conversions.to(type, right), type, span);
  }

  private Expr.Binary comparison(BinaryOp op, Expr left, Expr right, Span span) {
    require(isScalar(left.type()) && isScalar(right.type()), span);
    Type common = merged(left, right, span);
    Type result = machine.intType();
    if (Machine.isVector(common)) {
      Type lane = machine.integerOfSize(machine.element(common).size(), true);
      result = machine.vector(lane, common.size());
    }
    return new Expr.Binary(
        op, conversions.to(common, left), conversions.to(common, right), result, span);
  }

  Expr conditional(Expr condition, @Nullable Expr first, Expr second, Span span) {
    Expr test = test(condition);
    Expr then = first == null ? test : conversions.value(first);
    Expr otherwise = conversions.value(second);
    Type type = merged(then, otherwise, span);
    return new Expr.Conditional(
        test,
        first == null ? null : conversions.to(type, then),
        conversions.to(type, otherwise),
        type,
        span);
  }

  /** The one type that both arms of a choice, or both sides of a comparison, are brought to. */
  private Type merged(Expr left, Expr right, Span span) {
    Type a = left.type();
    Type b = right.type();
    if (a instanceof Type.None || b instanceof Type.None) {
      return Machine.VOID;
    } else if (a instanceof Struct || b instanceof Struct) {
      require(a.equals(b), span);
      return a;
    } else if (a instanceof Type.Pointer p && b instanceof Type.Pointer q) {
      if (Conversions.isNull(left) || Conversions.isNull(right)) {
        return Conversions.isNull(left) ? b : a;
      }
      boolean alike = Types.compatible(p.target(), q.target());
      return machine.pointerTo(
          alike ? Types.composite(p.target(), q.target()) : Machine.VOID,
          p.targetQualifiers().with(q.targetQualifiers()));
    } else if (a instanceof Type.Pointer || b instanceof Type.Pointer) {
      return a instanceof Type.Pointer ? a : b;
    }
    return conversions.common(left, right);
  }

  private static boolean isScalar(Type type) {
    return Conversions.isArithmetic(type) || type instanceof Type.Pointer;
  }

  private static boolean isLvalue(Expr expr) {
    return expr instanceof Expr.Name
        || expr instanceof Expr.Deref
        || expr instanceof Expr.Index
        || expr instanceof Expr.Member
        || expr instanceof Expr.CompoundLiteral
        || expr instanceof Expr.Literal
        || expr instanceof Expr.Opaque;
  }

  private void require(boolean valid, Span span) {
    if (!valid) {
      throw invalid(span);
    }
  }

  private InputException invalid(Span span) {
    return tokens.error(span.start(), "an operand does not suit its operator");
  }
}
