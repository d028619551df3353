package strclean.export;

import static strclean.integer.text.ExpressionPrinter.typeName;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import strclean.cfg.Expressions;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.Variable;
import strclean.integer.text.ExpressionPrinter;

/**
 * Rewrites expressions into C without undefined behaviour. Where the integer program gives any
 * value, as on signed overflow, a helper function tests for the case and asks for one.
 */
final class DefinedOperations {
  private static final String NONDET = "__VERIFIER_nondet_";

  private final Set<String> inputs = new TreeSet<>();
  private final Set<String> helpers = new TreeSet<>();

  /** The declarations and definitions that the rewritten expressions need. */
  String prelude() {
    return String.join("", inputs) + String.join("", helpers);
  }

  IntExpr rewrite(IntExpr expression) {
    if (expression instanceof IntExpr.Any) {
      return verbatim(any(expression.type()), expression.type());
    }
    if (expression instanceof IntExpr.Constant constant
        && (constant.type().bits() > 64 || constant.value().equals(IntType.LONG.min()))) {
      return verbatim(literal(constant.value(), constant.type()), constant.type());
    }
    IntExpr rewritten = Expressions.withOperands(expression, this::rewrite);
    if (expression instanceof IntExpr.Binary binary && mayBeUndefined(binary)) {
      String operands =
          rewritten.operands().stream()
              .map(ExpressionPrinter::print)
              .collect(Collectors.joining(", "));
      return verbatim(helper(binary) + "(" + operands + ")", binary.type());
    }
    return rewritten;
  }

  /** The printer writes a variable's name as it is, which lets other C stand in an expression. */
  private static IntExpr verbatim(String text, IntType type) {
    return new IntExpr.Read(new Variable(text, type));
  }

  private static String literal(BigInteger value, IntType type) {
    if (value.signum() >= 0 && type.bits() <= 64) {
      return ExpressionPrinter.print(new IntExpr.Constant(value, type));
    }
    if (value.signum() < 0) {
      return "(-" + literal(value.not(), type) + " - 1)";
    }
    return "(("
        + typeName(type)
        + ")"
        + value.shiftRight(64)
        + "UL << 64 | "
        + new IntType(64, false).wrap(value)
        + "UL)";
  }

  private String any(IntType type) {
    String base = typeName(new IntType(type.bits(), true)).replace("signed ", "").replace("__", "");
    String name = NONDET + (type.signed() ? "" : "u") + base;
    inputs.add("extern " + typeName(type).replaceFirst("^signed ", "") + " " + name + "(void);\n");
    return name + "()";
  }

  private static boolean mayBeUndefined(IntExpr.Binary binary) {
    IntType type = binary.type();
    Span right = span(binary.right());
    boolean countFits =
        right.low().signum() >= 0 && right.high().compareTo(BigInteger.valueOf(type.bits())) < 0;
    return switch (binary.operator()) {
      case ADD, SUBTRACT, MULTIPLY ->
          type.signed() && !span(binary.left()).apply(binary.operator(), right).fits(type);
      case DIVIDE, REMAINDER -> right.low().signum() <= 0;
      case SHIFT_LEFT -> type.signed() || !countFits;
      case SHIFT_RIGHT -> !countFits;
      default -> false;
    };
  }

  private static Span span(IntExpr expression) {
    if (expression instanceof IntExpr.Constant constant) {
      return Span.of(constant.value());
    }
    if (expression instanceof IntExpr.Cast cast && cast.type().covers(cast.operand().type())) {
      return span(cast.operand());
    }
    return Span.of(expression.type());
  }

  private String helper(IntExpr.Binary binary) {
    IntType type = binary.type();
    Operator operator = binary.operator();
    IntType right = binary.right().type();
    String name =
        "__strclean_"
            + operator.name().toLowerCase(Locale.ROOT)
            + "_"
            + ExpressionJson.name(type)
            + (right.equals(type) ? "" : "_" + ExpressionJson.name(right));
    String result =
        switch (operator) {
          case SHIFT_LEFT ->
              "(" + typeName(type) + ")((" + typeName(new IntType(type.bits(), false)) + ")a << b)";
          case REMAINDER -> type.signed() ? "b == -1 ? 0 : a % b" : "a % b";
          default -> "a " + operator.symbol() + " b";
        };
    String undefined =
        undefined(operator, type)
            .replace("MIN", literal(type.min(), type))
            .replace("MAX", literal(type.max(), type));
    helpers.add(
        "\nstatic "
            + typeName(type)
            + " "
            + name
            + "("
            + typeName(type)
            + " a, "
            + typeName(right)
            + " b) {\n  if ("
            + undefined
            + ") return "
            + any(type)
            + ";\n  return "
            + result
            + ";\n}\n");
    return name;
  }

  private static String undefined(Operator operator, IntType type) {
    String badCount = "b < 0 || b >= " + type.bits();
    return switch (operator) {
      case ADD -> "b > 0 ? a > MAX - b : a < MIN - b";
      case SUBTRACT -> "b > 0 ? a < MIN + b : a > MAX + b";
      case MULTIPLY ->
          "b > 0 ? a > MAX / b || a < MIN / b : b == -1 ? a == MIN : b != 0 && (a < MAX / b || a > MIN / b)";
      case DIVIDE -> type.signed() ? "b == 0 || (b == -1 && a == MIN)" : "b == 0";
      case REMAINDER -> "b == 0";
      case SHIFT_LEFT -> type.signed() ? badCount + " || a > MAX >> b || a < MIN >> b" : badCount;
      default -> badCount;
    };
  }
}
