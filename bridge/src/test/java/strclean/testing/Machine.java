package strclean.testing;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.Variable;

/** Evaluates expressions on concrete values, choosing at random where any value will do. */
public final class Machine {
  private final Random random;

  public Machine(long seed) {
    random = new Random(seed);
  }

  /** Mostly small, sometimes at a limit of the type, sometimes anywhere. */
  public BigInteger any(IntType type) {
    BigInteger small = BigInteger.valueOf(random.nextInt(3));
    return switch (random.nextInt(12)) {
      case 0 -> type.min().add(small);
      case 1 -> type.max().subtract(small);
      case 2 -> type.wrap(new BigInteger(type.bits(), random));
      case 3, 4 -> BigInteger.ZERO;
      default -> type.wrap(BigInteger.valueOf(random.nextInt(24) - 3));
    };
  }

  /** A variable that has no value yet gets one when it is first read. */
  public BigInteger evaluate(IntExpr value, Map<Variable, BigInteger> state) {
    return evaluate(value, state, false);
  }

  public boolean holds(IntExpr condition, Map<Variable, BigInteger> state) {
    return evaluate(condition, state).signum() != 0;
  }

  /** Whether an invariant holds, read over mathematical integers. */
  public boolean satisfies(Map<Variable, BigInteger> state, IntExpr invariant) {
    return evaluate(invariant, state, true).signum() != 0;
  }

  private BigInteger evaluate(IntExpr value, Map<Variable, BigInteger> state, boolean ideal) {
    if (value instanceof IntExpr.Constant constant) {
      return constant.value();
    } else if (value instanceof IntExpr.Read read) {
      return state.computeIfAbsent(read.variable(), variable -> any(variable.type()));
    } else if (value instanceof IntExpr.Any) {
      return any(value.type());
    }
    List<BigInteger> operands =
        value.operands().stream().map(operand -> evaluate(operand, state, ideal)).toList();
    BigInteger first = operands.get(0);
    if (value instanceof IntExpr.Binary binary) {
      Operator operator = binary.operator();
      return ideal
          ? operator.exactly(first, operands.get(1))
          : operator.apply(first, operands.get(1), value.type()).orElseGet(() -> any(value.type()));
    } else if (value instanceof IntExpr.Conditional) {
      return operands.get(first.signum() != 0 ? 1 : 2);
    } else if (value instanceof IntExpr.Not) {
      return first.signum() == 0 ? BigInteger.ONE : BigInteger.ZERO;
    }
    return ideal ? first : value.type().wrap(first);
  }
}
