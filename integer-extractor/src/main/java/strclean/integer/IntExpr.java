package strclean.integer;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An integer expression, which has no effects and never stops a run. Unsigned arithmetic and casts
 * wrap. Signed overflow, division by zero and a shift out of range give any value of the type.
 */
public sealed interface IntExpr {
  IntType type();

  record Constant(BigInteger value, IntType type) implements IntExpr {}

  record Read(Variable variable) implements IntExpr {
    @Override
    public IntType type() {
      return variable.type();
    }
  }

  /**
   * Any value of the type, chosen anew each time.
   *
   * @param unknownBecause null where the program can really see every value, as with its input;
   *     otherwise what could not be followed, such as "the call to inflate"
   */
  record Any(IntType type, @Nullable String unknownBecause) implements IntExpr {}

  record Cast(IntType type, IntExpr operand) implements IntExpr {}

  /** 1 if the operand is 0, else 0. */
  record Not(IntExpr operand) implements IntExpr {
    @Override
    public IntType type() {
      return IntType.INT;
    }
  }

  /**
   * Both operands have one type of 32 bits or more, except that a shift count and the operands of a
   * logical operator may have any.
   */
  record Binary(Operator operator, IntExpr left, IntExpr right) implements IntExpr {
    @Override
    public IntType type() {
      return operator.isComparison() || operator.isLogical() ? IntType.INT : left.type();
    }
  }

  /** Both branches have one type of 32 bits or more. */
  record Conditional(IntExpr test, IntExpr then, IntExpr otherwise) implements IntExpr {
    @Override
    public IntType type() {
      return then.type();
    }
  }

  default List<IntExpr> operands() {
    if (this instanceof Binary binary) {
      return List.of(binary.left, binary.right);
    }
    if (this instanceof Cast cast) {
      return List.of(cast.operand);
    }
    if (this instanceof Not not) {
      return List.of(not.operand);
    }
    return this instanceof Conditional choice
        ? List.of(choice.test, choice.then, choice.otherwise)
        : List.of();
  }

  default void forEachVariable(Consumer<Variable> action) {
    forEachVariable(this, action);
  }

  /** This is hot, so it makes no list of operands and no virtual call for each. */
  private static void forEachVariable(IntExpr value, Consumer<Variable> action) {
    if (value instanceof Read read) {
      action.accept(read.variable);
    } else if (value instanceof Binary binary) {
      forEachVariable(binary.left, action);
      forEachVariable(binary.right, action);
    } else if (!(value instanceof Constant)) {
      for (IntExpr operand : value.operands()) {
        forEachVariable(operand, action);
      }
    }
  }
}
