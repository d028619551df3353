package strclean.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.Variable;
import strclean.json.JsonValue;

/**
 * Expressions as JSON. A string is a variable, a number is a constant of type {@code i64}, and an
 * array is an operator followed by its operands.
 */
record ExpressionJson(Map<String, Variable> variables) {
  private static final IntType[] TYPES =
      Stream.of(8, 16, 32, 64, 128)
          .flatMap(bits -> Stream.of(new IntType(bits, true), new IntType(bits, false)))
          .toArray(IntType[]::new);

  static String name(IntType type) {
    return (type.signed() ? "i" : "u") + type.bits();
  }

  static IntType type(JsonValue json) {
    return json.oneOf(TYPES, ExpressionJson::name);
  }

  static Object write(IntExpr expression) {
    String type = name(expression.type());
    if (expression instanceof IntExpr.Read read) {
      return read.variable().name();
    }
    if (expression instanceof IntExpr.Constant constant) {
      return constant.type().equals(IntType.LONG)
          ? constant.value()
          : List.of("const", type, constant.value());
    }
    if (expression instanceof IntExpr.Any any) {
      return any.unknownBecause() == null
          ? List.of("any", type)
          : List.of("any", type, any.unknownBecause());
    }
    List<Object> array = new ArrayList<>();
    if (expression instanceof IntExpr.Cast) {
      Collections.addAll(array, "cast", type);
    } else if (expression instanceof IntExpr.Binary binary) {
      array.add(binary.operator().symbol());
    } else {
      array.add(expression instanceof IntExpr.Not ? "!" : "?:");
    }
    expression.operands().forEach(operand -> array.add(write(operand)));
    return array;
  }

  Variable variable(JsonValue json) {
    Variable variable = variables.get(json.string());
    if (variable == null) {
      throw json.error("names the unknown variable \"" + json.string() + "\"");
    }
    return variable;
  }

  IntExpr read(JsonValue json) {
    if (json.isString()) {
      return new IntExpr.Read(variable(json));
    }
    if (!json.isList()) {
      return new IntExpr.Constant(json.bigInteger(), IntType.LONG);
    }
    List<JsonValue> parts = json.list();
    return switch (parts.isEmpty() ? "" : parts.get(0).string() + "/" + (parts.size() - 1)) {
      case "const/2" -> new IntExpr.Constant(parts.get(2).bigInteger(), type(parts.get(1)));
      case "any/1" -> new IntExpr.Any(type(parts.get(1)), null);
      case "any/2" -> new IntExpr.Any(type(parts.get(1)), parts.get(2).string());
      case "cast/2" -> new IntExpr.Cast(type(parts.get(1)), read(parts.get(2)));
      case "!/1" -> new IntExpr.Not(read(parts.get(1)));
      case "?:/3" ->
          new IntExpr.Conditional(read(parts.get(1)), read(parts.get(2)), read(parts.get(3)));
      default -> {
        if (parts.size() != 3) {
          throw json.error("is no expression");
        }
        yield new IntExpr.Binary(
            parts.get(0).oneOf(Operator.values(), Operator::symbol),
            read(parts.get(1)),
            read(parts.get(2)));
      }
    };
  }

  /** An expression of a program, whose constants and operands must suit their types. */
  IntExpr readTyped(JsonValue json) {
    IntExpr expression = read(json);
    if (!isWellTyped(expression)) {
      throw json.error("has a constant or an operand that does not suit its type");
    }
    return expression;
  }

  private static boolean isWellTyped(IntExpr expression) {
    boolean suits = true;
    if (expression instanceof IntExpr.Constant constant) {
      suits = constant.type().contains(constant.value());
    } else if (expression instanceof IntExpr.Binary binary) {
      suits =
          binary.operator().isLogical()
              || binary.operator().isShift()
              || binary.left().type().equals(binary.right().type());
    } else if (expression instanceof IntExpr.Conditional choice) {
      suits = choice.then().type().equals(choice.otherwise().type());
    }
    return suits && expression.operands().stream().allMatch(ExpressionJson::isWellTyped);
  }
}
