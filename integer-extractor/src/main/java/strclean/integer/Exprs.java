package strclean.integer;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/** Builds expressions as C reads them, with its conversions, and folds what is constant. */
public final class Exprs {
  public static final IntExpr TRUE = constant(1, IntType.INT);
  public static final IntExpr FALSE = constant(0, IntType.INT);

  private Exprs() {}

  public static IntExpr constant(long value, IntType type) {
    return constant(BigInteger.valueOf(value), type);
  }

  public static IntExpr constant(BigInteger value, IntType type) {
    return new IntExpr.Constant(type.wrap(value), type);
  }

  /** A constant of type {@code long}. */
  public static IntExpr number(long value) {
    return constant(value, IntType.LONG);
  }

  public static IntExpr read(Variable variable) {
    return new IntExpr.Read(variable);
  }

  public static Optional<BigInteger> valueOf(IntExpr expr) {
    return expr instanceof IntExpr.Constant constant
        ? Optional.of(constant.value())
        : Optional.empty();
  }

  public static boolean isZero(IntExpr expr) {
    return expr instanceof IntExpr.Constant constant && constant.value().signum() == 0;
  }

  /** Whether it is a constant other than 0. */
  public static boolean isTrue(IntExpr expr) {
    return expr instanceof IntExpr.Constant constant && constant.value().signum() != 0;
  }

  public static IntExpr cast(IntType type, IntExpr operand) {
    if (operand.type().equals(type)) {
      return operand;
    }
    if (operand instanceof IntExpr.Constant constant) {
      return constant(constant.value(), type);
    }
    if (operand instanceof IntExpr.Cast inner
        && (inner.type().covers(inner.operand().type()) || inner.type().bits() >= type.bits())) {
      return cast(type, inner.operand());
    }
    return new IntExpr.Cast(type, operand);
  }

  /** The type in which C combines values of these two types. */
  public static IntType common(IntType left, IntType right) {
    IntType first = promoted(left);
    IntType second = promoted(right);
    if (first.bits() != second.bits()) {
      return first.bits() > second.bits() ? first : second;
    }
    return first.signed() ? second : first;
  }

  public static IntType promoted(IntType type) {
    return type.bits() < IntType.INT.bits() ? IntType.INT : type;
  }

  public static IntExpr binary(Operator operator, IntExpr left, IntExpr right) {
    if (operator.isLogical()) {
      return logical(operator, left, right);
    }
    if (isZero(right)
        && isTruthValued(left)
        && (operator == Operator.NOT_EQUAL || operator == Operator.EQUAL)) {
      return operator == Operator.EQUAL ? not(left) : left;
    }
    IntType type = operator.isShift() ? promoted(left.type()) : common(left.type(), right.type());
    IntExpr first = cast(type, left);
    IntExpr second = operator.isShift() ? right : cast(type, right);
    IntExpr whole = new IntExpr.Binary(operator, first, second);
    if (first instanceof IntExpr.Constant a && second instanceof IntExpr.Constant b) {
      return operator
          .apply(a.value(), b.value(), type)
          .map(value -> constant(value, whole.type()))
          .orElse(whole);
    }
    return withoutIdentity(operator, first, second)
        .or(() -> withOneConstant(operator, first, second))
        .orElse(whole);
  }

  /** Makes {@code x + 3} of {@code x + 4 - 1}, for a {@code long}. */
  private static Optional<IntExpr> withOneConstant(Operator operator, IntExpr left, IntExpr right) {
    if (!(left instanceof IntExpr.Binary inner
        && left.type().equals(IntType.LONG)
        && isAdditive(operator)
        && isAdditive(inner.operator())
        && inner.right() instanceof IntExpr.Constant first
        && right instanceof IntExpr.Constant second)) {
      return Optional.empty();
    }
    BigInteger sum =
        operator.exactly(inner.operator().exactly(BigInteger.ZERO, first.value()), second.value());
    Operator sign = sum.signum() < 0 ? Operator.SUBTRACT : Operator.ADD;
    return Optional.of(sum.abs())
        .filter(IntType.LONG::contains)
        .map(amount -> binary(sign, inner.left(), constant(amount, IntType.LONG)));
  }

  private static boolean isAdditive(Operator operator) {
    return operator == Operator.ADD || operator == Operator.SUBTRACT;
  }

  private static Optional<IntExpr> withoutIdentity(Operator operator, IntExpr left, IntExpr right) {
    IntExpr one = constant(1, left.type());
    boolean same = left instanceof IntExpr.Read && left.equals(right);
    return Optional.ofNullable(
        switch (operator) {
          case ADD -> isZero(right) ? left : isZero(left) ? right : null;
          case SUBTRACT -> isZero(right) ? left : same ? constant(0, left.type()) : null;
          case MULTIPLY -> right.equals(one) ? left : left.equals(one) ? right : null;
          case DIVIDE -> right.equals(one) ? left : null;
          case EQUAL, LESS_EQUAL, GREATER_EQUAL -> same ? TRUE : null;
          case NOT_EQUAL, LESS, GREATER -> same ? FALSE : null;
          default -> null;
        });
  }

  private static IntExpr logical(Operator operator, IntExpr left, IntExpr right) {
    boolean isAnd = operator == Operator.AND;
    if (left instanceof IntExpr.Constant) {
      return isTrue(left) == isAnd ? truth(right) : truth(left);
    }
    if (right instanceof IntExpr.Constant) {
      return isTrue(right) == isAnd ? truth(left) : truth(right);
    }
    return new IntExpr.Binary(operator, left, right);
  }

  /** 1 where the operand is not 0, else 0. */
  public static IntExpr truth(IntExpr operand) {
    return ne(operand, FALSE);
  }

  private static boolean isTruthValued(IntExpr expr) {
    return expr instanceof IntExpr.Not
        || (expr instanceof IntExpr.Binary binary
            && (binary.operator().isComparison() || binary.operator().isLogical()));
  }

  public static IntExpr not(IntExpr operand) {
    if (operand instanceof IntExpr.Constant) {
      return isZero(operand) ? TRUE : FALSE;
    }
    if (operand instanceof IntExpr.Binary binary && binary.operator().isComparison()) {
      return new IntExpr.Binary(binary.operator().negated(), binary.left(), binary.right());
    }
    return operand instanceof IntExpr.Not not ? truth(not.operand()) : new IntExpr.Not(operand);
  }

  public static IntExpr conditional(IntExpr test, IntExpr then, IntExpr otherwise) {
    IntType type = common(then.type(), otherwise.type());
    if (test instanceof IntExpr.Constant || then.equals(otherwise)) {
      return cast(type, isZero(test) ? otherwise : then);
    }
    return new IntExpr.Conditional(test, cast(type, then), cast(type, otherwise));
  }

  /** The expression with each variable replaced by a value of its type, and folded again. */
  public static IntExpr substitute(IntExpr expr, Function<Variable, IntExpr> values) {
    if (expr instanceof IntExpr.Read read) {
      return values.apply(read.variable());
    }
    if (expr instanceof IntExpr.Binary binary) {
      return binary(
          binary.operator(), substitute(binary.left(), values), substitute(binary.right(), values));
    }
    if (expr instanceof IntExpr.Cast cast) {
      return cast(cast.type(), substitute(cast.operand(), values));
    }
    if (expr instanceof IntExpr.Not not) {
      return not(substitute(not.operand(), values));
    }
    if (expr instanceof IntExpr.Conditional choice) {
      return conditional(
          substitute(choice.test(), values),
          substitute(choice.then(), values),
          substitute(choice.otherwise(), values));
    }
    return expr;
  }

  /** Whether two evaluations in one state may differ because of an {@link IntExpr.Any}. */
  public static boolean chooses(IntExpr expr) {
    return expr instanceof IntExpr.Any || expr.operands().stream().anyMatch(Exprs::chooses);
  }

  /** The number of operators and operands. */
  public static int size(IntExpr expr) {
    int size = 1;
    for (IntExpr operand : expr.operands()) {
      size += size(operand);
    }
    return size;
  }

  public static IntExpr plus(IntExpr left, IntExpr right) {
    return binary(Operator.ADD, left, right);
  }

  public static IntExpr minus(IntExpr left, IntExpr right) {
    return binary(Operator.SUBTRACT, left, right);
  }

  public static IntExpr times(IntExpr left, IntExpr right) {
    return binary(Operator.MULTIPLY, left, right);
  }

  public static IntExpr lt(IntExpr left, IntExpr right) {
    return binary(Operator.LESS, left, right);
  }

  public static IntExpr le(IntExpr left, IntExpr right) {
    return binary(Operator.LESS_EQUAL, left, right);
  }

  public static IntExpr eq(IntExpr left, IntExpr right) {
    return binary(Operator.EQUAL, left, right);
  }

  public static IntExpr ne(IntExpr left, IntExpr right) {
    return binary(Operator.NOT_EQUAL, left, right);
  }

  public static IntExpr and(IntExpr... operands) {
    return Arrays.stream(operands).reduce(TRUE, (a, b) -> logical(Operator.AND, a, b));
  }

  public static IntExpr or(IntExpr... operands) {
    return Arrays.stream(operands).reduce(FALSE, (a, b) -> logical(Operator.OR, a, b));
  }

  public static IntExpr between(IntExpr low, IntExpr value, IntExpr high) {
    return and(le(low, value), le(value, high));
  }

  public static IntExpr min(IntExpr left, IntExpr right) {
    return conditional(le(left, right), left, right);
  }

  public static IntExpr max(IntExpr one, IntExpr other) {
    return conditional(le(other, one), one, other);
  }
}
