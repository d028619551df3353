package strclean.integer.text;

import java.math.BigInteger;
import java.util.List;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;

/** Prints expressions as C, without the casts and parentheses that C implies. */
public final class ExpressionPrinter {
  private static final int UNARY = 11;

  private ExpressionPrinter() {}

  public static String print(IntExpr expression) {
    return print(expression, 0);
  }

  public static String typeName(IntType type) {
    String base =
        switch (type.bits()) {
          case 8 -> type.signed() ? "signed char" : "char";
          case 16 -> "short";
          case 32 -> "int";
          case 64 -> "long";
          default -> "__int128";
        };
    return type.signed() ? base : "unsigned " + base;
  }

  /** For a place where C converts the value to its type: an assignment, argument or result. */
  static String printConverted(IntExpr value) {
    return print(unconverted(value));
  }

  private static String print(IntExpr expression, int least) {
    if (expression instanceof IntExpr.Read read) {
      return read.variable().name();
    }
    if (expression instanceof IntExpr.Constant constant) {
      return constant(constant.value(), constant.type());
    }
    if (expression instanceof IntExpr.Any any) {
      String reason = any.unknownBecause();
      return reason == null
          ? "ANY(" + typeName(any.type()) + ")"
          : "UNKNOWN(" + typeName(any.type()) + ", " + CText.quoted(reason) + ")";
    }
    if (expression instanceof IntExpr.Cast cast) {
      // Without the parentheses, a cast of a literal reads back as one constant.
      String operand = print(cast.operand(), UNARY);
      return "("
          + typeName(cast.type())
          + ")"
          + parenthesised(operand, cast.operand() instanceof IntExpr.Constant);
    }
    if (expression instanceof IntExpr.Not not) {
      return "!" + print(not.operand(), UNARY);
    }
    if (expression instanceof IntExpr.Binary binary) {
      return parenthesised(binary(binary), Syntax.precedence(binary.operator()) < least);
    }
    IntExpr.Conditional choice = (IntExpr.Conditional) expression;
    List<IntExpr> branches = balanced(choice.then(), choice.otherwise());
    return parenthesised(
        print(choice.test(), 1)
            + " ? "
            + print(branches.get(0), 1)
            + " : "
            + print(branches.get(1), 0),
        least > 0);
  }

  private static String binary(IntExpr.Binary binary) {
    Operator operator = binary.operator();
    List<IntExpr> operands = binary.operands();
    if (operator.isShift()) {
      IntExpr bare = unconverted(binary.left());
      if (Exprs.promoted(bare.type()).equals(binary.type())) {
        operands = List.of(bare, binary.right());
      }
    } else if (!operator.isLogical()) {
      operands = balanced(binary.left(), binary.right());
    }
    return operand(operands.get(0), operator, 0)
        + " "
        + operator.symbol()
        + " "
        + operand(operands.get(1), operator, 1);
  }

  /** Keeps the parentheses that compilers ask for: around what readers tend to misjudge. */
  private static String operand(IntExpr operand, Operator outer, int side) {
    int least = Syntax.precedence(outer) + side;
    if (operand instanceof IntExpr.Binary inner) {
      boolean confusing =
          switch (outer) {
            case OR -> inner.operator() == Operator.AND;
            case BIT_AND, BIT_OR, BIT_XOR, SHIFT_LEFT, SHIFT_RIGHT -> inner.operator() != outer;
            default -> outer.isComparison() && inner.operator().isComparison();
          };
      return print(operand, confusing ? UNARY : least);
    }
    return print(operand, least);
  }

  /** The two operands, with as few conversions as still bring them to their common type. */
  private static List<IntExpr> balanced(IntExpr left, IntExpr right) {
    for (IntExpr a : List.of(unconverted(left), left)) {
      for (IntExpr b : List.of(unconverted(right), right)) {
        if (Exprs.common(a.type(), b.type()).equals(left.type())) {
          return List.of(a, b);
        }
      }
    }
    return List.of(left, right);
  }

  /** The plainest expression that an implied conversion turns into the given one. */
  private static IntExpr unconverted(IntExpr value) {
    if (value instanceof IntExpr.Constant constant) {
      return IntType.INT.contains(constant.value().abs())
          ? new IntExpr.Constant(constant.value(), IntType.INT)
          : value;
    }
    return value instanceof IntExpr.Cast cast
            && !(cast.operand() instanceof IntExpr.Constant)
            && !cast.operand().type().equals(cast.type())
        ? cast.operand()
        : value;
  }

  private static String constant(BigInteger value, IntType type) {
    if (type.equals(IntType.LONG) && value.equals(type.min())) {
      return "LONG_MIN";
    }
    if ((type.bits() == 32 || type.bits() == 64) && type.contains(value.abs())) {
      return value + (type.signed() ? "" : "U") + (type.bits() == 64 ? "L" : "");
    }
    if (IntType.LONG.contains(value.abs())) {
      return "(" + typeName(type) + ")" + value;
    }
    IntType half = new IntType(64, false);
    return "WIDE(%s, %sUL, %sUL)"
        .formatted(typeName(type), half.wrap(value.shiftRight(64)), half.wrap(value));
  }

  private static String parenthesised(String text, boolean needed) {
    return needed ? "(" + text + ")" : text;
  }
}
