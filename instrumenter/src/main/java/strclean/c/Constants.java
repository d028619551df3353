package strclean.c;

import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Computes integer constant expressions as the compiler does, wrapping where they overflow. */
public final class Constants {
  private Constants() {}

  /** The value, if the expression is an integer that has no effect and is the same on every run. */
  public static Optional<BigInteger> evaluate(Expr expr) {
    return Optional.ofNullable(expr.type() instanceof Type.Int ? value(expr) : null);
  }

  /** The address, if the expression is a pointer that is made from constants alone. */
  public static Optional<BigInteger> fixedAddress(Expr expr) {
    return Optional.ofNullable(expr.type() instanceof Type.Pointer ? value(expr) : null);
  }

  /** Whether this is zero, as an integer or converted to a pointer. */
  public static boolean isZero(Expr expr) {
    return BigInteger.ZERO.equals(value(expr));
  }

  /** The value that a conversion to the type gives. */
  public static BigInteger wrap(BigInteger value, Type.Int type) {
    if (type.isBool()) {
      return truth(value.signum() != 0);
    }
    int bits = (int) type.size() * Byte.SIZE;
    if (value.signum() >= 0 && value.bitLength() < bits) {
      return value;
    }
    BigInteger modulus = BigInteger.ONE.shiftLeft(bits);
    BigInteger low = value.mod(modulus);
    return type.signed() && low.testBit(bits - 1) ? low.subtract(modulus) : low;
  }

  /** The value of an integer, or of a pointer made from one, as in a hand-written offsetof. */
  private static @Nullable BigInteger value(Expr expr) {
    BigInteger exact = exact(expr);
    if (exact != null && expr.type() instanceof Type.Int type) {
      return wrap(exact, type);
    }
    if (exact != null && expr.type() instanceof Type.Pointer pointer) {
      return exact.mod(BigInteger.ONE.shiftLeft((int) pointer.size() * Byte.SIZE));
    }
    return null;
  }

  private static @Nullable BigInteger exact(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return constant.value();
    } else if (expr instanceof Expr.Convert convert) {
      Expr operand = convert.operand();
      return operand.type() instanceof Type.Array ? address(operand) : value(operand);
    } else if (expr instanceof Expr.AddressOf address) {
      return address(address.operand());
    } else if (expr instanceof Expr.Unary unary) {
      return unary(unary);
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary);
    } else if (expr instanceof Expr.Conditional choice) {
      BigInteger test = value(choice.test());
      if (test == null) {
        return null;
      }
      Expr chosen = test.signum() == 0 ? choice.otherwise() : choice.then();
      return chosen == null ? test : value(chosen);
    }
    return null;
  }

  private static @Nullable BigInteger address(Expr place) {
    if (place instanceof Expr.Deref deref) {
      return value(deref.pointer());
    } else if (place instanceof Expr.Member access) {
      BigInteger owner = address(access.owner());
      return owner == null ? null : owner.add(BigInteger.valueOf(access.member().offset()));
    } else if (place instanceof Expr.Index element && element.type().size() >= 0) {
      BigInteger start = value(element.pointer());
      BigInteger index = value(element.index());
      return start == null || index == null
          ? null
          : start.add(index.multiply(BigInteger.valueOf(element.type().size())));
    }
    return null;
  }

  private static @Nullable BigInteger unary(Expr.Unary unary) {
    BigInteger operand = value(unary.operand());
    if (operand == null) {
      return null;
    }
    return switch (unary.op()) {
      case PLUS -> operand;
      case NEGATE -> operand.negate();
      case COMPLEMENT -> operand.not();
      case NOT -> truth(operand.signum() == 0);
    };
  }

  private static @Nullable BigInteger binary(Expr.Binary binary) {
    Expr.BinaryOp op = binary.op();
    BigInteger left = value(binary.left());
    if (left == null) {
      return op == Expr.BinaryOp.SUBTRACT ? memberOffset(binary) : null;
    }
    if (op == (left.signum() == 0 ? Expr.BinaryOp.AND : Expr.BinaryOp.OR)) {
      return truth(left.signum() != 0);
    }
    BigInteger right = value(binary.right());
    if (right == null) {
      return null;
    }
    if (op != Expr.BinaryOp.ADD && op != Expr.BinaryOp.SUBTRACT) {
      return apply(op, left, right, binary.type().size() * Byte.SIZE);
    }
    long leftStep = step(binary.left());
    long rightStep = step(binary.right());
    if (leftStep <= 0 || rightStep <= 0) {
      return null;
    }
    if (binary.left().type() instanceof Type.Pointer && binary.type() instanceof Type.Int) {
      return left.subtract(right).divide(BigInteger.valueOf(leftStep));
    }
    return apply(
        op,
        left.multiply(BigInteger.valueOf(rightStep)),
        right.multiply(BigInteger.valueOf(leftStep)),
        0);
  }

  /** The value of {@code (char *)&p->member - (char *)p}, which macros also use on a null p. */
  private static @Nullable BigInteger memberOffset(Expr.Binary difference) {
    if (step(difference.left()) != 1
        || !(Trees.uncast(difference.left()) instanceof Expr.AddressOf address)
        || !(Trees.uncast(difference.right()) instanceof Expr.Name base)) {
      return null;
    }
    long offset = 0;
    Expr place = address.operand();
    while (place instanceof Expr.Member access) {
      offset += access.member().offset();
      place = access.owner();
    }
    return place instanceof Expr.Deref deref
            && deref.pointer() instanceof Expr.Name pointer
            && pointer.symbol().equals(base.symbol())
        ? BigInteger.valueOf(offset)
        : null;
  }

  private static long step(Expr operand) {
    return operand.type() instanceof Type.Pointer pointer ? pointer.target().size() : 1;
  }

  private static @Nullable BigInteger apply(
      Expr.BinaryOp op, BigInteger left, BigInteger right, long bits) {
    boolean shifts = right.signum() >= 0 && right.compareTo(BigInteger.valueOf(bits)) < 0;
    return switch (op) {
      case ADD -> left.add(right);
      case SUBTRACT -> left.subtract(right);
      case MULTIPLY -> left.multiply(right);
      case DIVIDE -> right.signum() == 0 ? null : left.divide(right);
      case REMAINDER -> right.signum() == 0 ? null : left.remainder(right);
      case SHIFT_LEFT -> shifts ? left.shiftLeft(right.intValue()) : null;
      case SHIFT_RIGHT -> shifts ? left.shiftRight(right.intValue()) : null;
      case BIT_AND -> left.and(right);
      case BIT_OR -> left.or(right);
      case BIT_XOR -> left.xor(right);
      case LESS -> truth(left.compareTo(right) < 0);
      case LESS_EQUAL -> truth(left.compareTo(right) <= 0);
      case GREATER -> truth(left.compareTo(right) > 0);
      case GREATER_EQUAL -> truth(left.compareTo(right) >= 0);
      case EQUAL -> truth(left.equals(right));
      case NOT_EQUAL -> truth(!left.equals(right));
      case AND, OR -> truth(right.signum() != 0);
      case COMMA -> right;
    };
  }

  private static BigInteger truth(boolean holds) {
    return holds ? BigInteger.ONE : BigInteger.ZERO;
  }
}
