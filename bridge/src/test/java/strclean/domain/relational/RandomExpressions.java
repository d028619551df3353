package strclean.domain.relational;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.Variable;
import strclean.testing.Machine;

/** Makes well-typed expressions, most of them nearly linear, over variables of mixed types. */
final class RandomExpressions {
  static final List<Variable> VARIABLES =
      List.of(
          new Variable("i", IntType.INT),
          new Variable("j", IntType.LONG),
          new Variable("k", IntType.LONG),
          new Variable("n", new IntType(64, false)),
          new Variable("u", new IntType(32, false)),
          new Variable("c", new IntType(8, true)));

  private static final List<Operator> ARITHMETIC = operators(false);
  private static final List<Operator> TESTS = operators(true);

  private final Random random;
  private final Machine machine;

  RandomExpressions(Random random, Machine machine) {
    this.random = random;
    this.machine = machine;
  }

  private static List<Operator> operators(boolean tests) {
    return Stream.of(Operator.values())
        .filter(operator -> tests == (operator.isComparison() || operator.isLogical()))
        .toList();
  }

  Variable variable() {
    return pick(VARIABLES);
  }

  IntExpr test(int depth) {
    Operator operator = pick(TESTS);
    if (operator.isLogical() && depth > 0) {
      return new IntExpr.Binary(operator, test(depth - 1), new IntExpr.Not(test(depth - 1)));
    }
    IntType type = promoted();
    return new IntExpr.Binary(operator, value(type, depth), value(type, depth - 1));
  }

  IntExpr value(IntType type, int depth) {
    IntType wide = type.bits() < Integer.SIZE || random.nextInt(4) == 0 ? promoted() : type;
    IntExpr value =
        switch (random.nextInt(depth <= 0 ? 4 : 12)) {
          case 0 -> constant(wide);
          case 1, 2, 3 -> new IntExpr.Read(variable());
          case 4, 5, 6 ->
              new IntExpr.Binary(
                  pick(ARITHMETIC.subList(0, 2)), value(wide, depth - 1), value(wide, depth - 1));
          case 7, 8 -> new IntExpr.Binary(pick(ARITHMETIC), value(wide, depth - 1), constant(wide));
          case 9 ->
              new IntExpr.Binary(pick(ARITHMETIC), value(wide, depth - 1), value(wide, depth - 1));
          case 10 -> new IntExpr.Conditional(test(0), value(wide, depth - 1), value(wide, 0));
          default -> random.nextBoolean() ? test(depth - 1) : new IntExpr.Any(wide, null);
        };
    return value.type().equals(type) ? value : new IntExpr.Cast(type, value);
  }

  private IntExpr constant(IntType type) {
    BigInteger mask = type.wrap(BigInteger.valueOf(-1L << random.nextInt(5)));
    return new IntExpr.Constant(random.nextInt(8) == 0 ? mask : machine.any(type), type);
  }

  private IntType promoted() {
    return pick(VARIABLES.subList(0, VARIABLES.size() - 1)).type();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
