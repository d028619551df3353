package strclean.c;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A typed expression. Every conversion that C implies is a {@link Convert}; reading an lvalue is
 * not marked. Parentheses make no node, and lie outside the span of what they enclose.
 */
public sealed interface Expr {
  Type type();

  Span span();

  enum UnaryOp {
    PLUS,
    NEGATE,
    COMPLEMENT,
    NOT
  }

  enum BinaryOp {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    BIT_AND,
    BIT_OR,
    BIT_XOR,
    LESS,
    LESS_EQUAL,
    GREATER,
    GREATER_EQUAL,
    EQUAL,
    NOT_EQUAL,
    AND,
    OR,
    COMMA
  }

  /** An integer or character literal, an enumerator, or a fixed sizeof, alignof or offsetof. */
  record Constant(BigInteger value, Type.Int type, Span span) implements Expr {}

  /** A string literal or {@code __func__}, as code units without the final terminator. */
  record Literal(List<Integer> units, Type.Array type, Span span) implements Expr {}

  record Name(Symbol symbol, Type type, Span span) implements Expr {}

  /** {@code *pointer}. */
  record Deref(Expr pointer, Type type, Span span) implements Expr {}

  /** {@code pointer[index]}, or {@code index[pointer]}. The index keeps its own type. */
  record Index(Expr pointer, Expr index, Type type, Span span) implements Expr {}

  /**
   * {@code owner.member}. In {@code p->member} the owner is a {@link Deref} with the span of the
   * whole; a step through an anonymous member likewise has the span of the whole.
   */
  record Member(Expr owner, Struct.Member member, Type type, Span span) implements Expr {}

  record AddressOf(Expr operand, Type type, Span span) implements Expr {
    /** Whether the source has no {@code &}, as for a row that {@code memmove} shifts. */
    public boolean isImplied() {
      return span.equals(operand.span());
    }
  }

  record Unary(UnaryOp op, Expr operand, Type type, Span span) implements Expr {}

  /** Arithmetic operands have their common type; an integer added to a pointer keeps its own. */
  record Binary(BinaryOp op, Expr left, Expr right, Type type, Span span) implements Expr {}

  /** {@code target = value}, the value converted to the target's type. */
  record Assign(Expr target, Expr value, Type type, Span span) implements Expr {}

  /** {@code target op= value}, computed in {@code operationType} and converted back. */
  record Update(BinaryOp op, Expr target, Expr value, Type operationType, Type type, Span span)
      implements Expr {}

  /** {@code ++} (a delta of 1) or {@code --} (a delta of -1). */
  record Step(Expr target, int delta, boolean postfix, Type type, Span span) implements Expr {}

  /** {@code test ? then : otherwise}; GNU C may leave {@code then} out. */
  record Conditional(Expr test, @Nullable Expr then, Expr otherwise, Type type, Span span)
      implements Expr {}

  /** A cast, or an implied conversion with its operand's span. Arrays and functions decay by it. */
  record Convert(Expr operand, boolean explicit, Type type, Span span) implements Expr {}

  /** A call. The callee is a pointer, so that of a direct call is a converted {@link Name}. */
  record Call(Expr callee, List<Expr> arguments, Type type, Span span) implements Expr {
    public Optional<Symbol> directCallee() {
      return callee instanceof Convert decay
              && decay.operand() instanceof Name name
              && name.type() instanceof Type.Signature
          ? Optional.of(name.symbol())
          : Optional.empty();
    }
  }

  /** {@code (type){...}}, whose unnamed object is the symbol. */
  record CompoundLiteral(Symbol object, Initializer initializer, Type type, Span span)
      implements Expr {}

  /** GNU's statement expression, whose value is that of its last statement. */
  record Statements(Stmt.Block block, Type type, Span span) implements Expr {}

  /** {@code sizeof} of a variable-length array; the operand is absent where it is a type name. */
  record VariableSize(Type measured, @Nullable Expr operand, Type type, Span span)
      implements Expr {}

  /** {@code va_arg(list, type)}. */
  record NextArgument(Expr list, Type type, Span span) implements Expr {}

  /** A use of the C library's {@code assert}, whatever it expands to. */
  record Assert(Expr condition, Type type, Span span) implements Expr {}

  /**
   * A value that no stage follows, with no effect but evaluating its operands: a floating literal,
   * a label's address, a part of a complex number or vector, a cast or {@code sizeof} whose type
   * has work to do.
   */
  record Opaque(List<Expr> operands, Type type, Span span) implements Expr {}
}
