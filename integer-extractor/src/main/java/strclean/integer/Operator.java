package strclean.integer;

import java.math.BigInteger;
import java.util.Optional;

/** C's binary operators on integers. */
public enum Operator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  REMAINDER("%"),
  SHIFT_LEFT("<<"),
  SHIFT_RIGHT(">>"),
  BIT_AND("&"),
  BIT_OR("|"),
  BIT_XOR("^"),
  LESS("<"),
  LESS_EQUAL("<="),
  GREATER(">"),
  GREATER_EQUAL(">="),
  EQUAL("=="),
  NOT_EQUAL("!="),
  AND("&&"),
  OR("||");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  public boolean isShift() {
    return this == SHIFT_LEFT || this == SHIFT_RIGHT;
  }

  public boolean isLogical() {
    return this == AND || this == OR;
  }

  public boolean isComparison() {
    return switch (this) {
      case LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, EQUAL, NOT_EQUAL -> true;
      default -> false;
    };
  }

  /** The comparison that holds exactly when this one does not. */
  public Operator negated() {
    return switch (this) {
      case LESS -> GREATER_EQUAL;
      case LESS_EQUAL -> GREATER;
      case GREATER -> LESS_EQUAL;
      case GREATER_EQUAL -> LESS;
      case EQUAL -> NOT_EQUAL;
      case NOT_EQUAL -> EQUAL;
      default -> throw new IllegalStateException(this + " is no comparison");
    };
  }

  /** The result for operands of the given type; empty where it may be any value. */
  public Optional<BigInteger> apply(BigInteger left, BigInteger right, IntType type) {
    boolean undefined =
        ((this == DIVIDE || this == REMAINDER) && right.signum() == 0)
            || (isShift()
                && (right.signum() < 0 || right.compareTo(BigInteger.valueOf(type.bits())) >= 0));
    if (undefined) {
      return Optional.empty();
    }
    BigInteger exact = exactly(left, right);
    return type.signed() && !type.contains(exact)
        ? Optional.empty()
        : Optional.of(type.wrap(exact));
  }

  /** The result over mathematical integers, for a divisor or shift count that has one. */
  public BigInteger exactly(BigInteger left, BigInteger right) {
    return switch (this) {
      case ADD -> left.add(right);
      case SUBTRACT -> left.subtract(right);
      case MULTIPLY -> left.multiply(right);
      case DIVIDE -> left.divide(right);
      case REMAINDER -> left.remainder(right);
      case SHIFT_LEFT -> left.shiftLeft(right.intValueExact());
      case SHIFT_RIGHT -> left.shiftRight(right.intValueExact());
      case BIT_AND -> left.and(right);
      case BIT_OR -> left.or(right);
      case BIT_XOR -> left.xor(right);
      case LESS -> truth(left.compareTo(right) < 0);
      case LESS_EQUAL -> truth(left.compareTo(right) <= 0);
      case GREATER -> truth(left.compareTo(right) > 0);
      case GREATER_EQUAL -> truth(left.compareTo(right) >= 0);
      case EQUAL -> truth(left.equals(right));
      case NOT_EQUAL -> truth(!left.equals(right));
      case AND -> truth(left.signum() != 0 && right.signum() != 0);
      case OR -> truth(left.signum() != 0 || right.signum() != 0);
    };
  }

  private static BigInteger truth(boolean holds) {
    return holds ? BigInteger.ONE : BigInteger.ZERO;
  }
}
