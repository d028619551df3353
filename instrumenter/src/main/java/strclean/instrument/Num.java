package strclean.instrument;

import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An integer or a condition in a check, as C text. Constants fold, so a check that holds by
 * construction is seen to.
 *
 * @param level how loosely the text binds
 * @param unsigned whether it is an {@code unsigned long}; otherwise it fits a {@code long}
 */
record Num(String text, Level level, boolean unsigned, @Nullable Long constant) {
  enum Level {
    OPERAND,
    PRODUCT,
    SUM,
    COMPARISON,
    AND,
    OR,
    ANY
  }

  static final Num ZERO = of(0);
  static final Num ONE = of(1);

  static Num of(long value) {
    return new Num(Long.toString(value), Level.OPERAND, false, value);
  }

  static Num named(String text) {
    return new Num(text, Level.OPERAND, false, null);
  }

  boolean is(long value) {
    return constant != null && constant == value;
  }

  Num plus(Num other) {
    if (other.is(0) || is(0)) {
      return is(0) ? other : this;
    }
    return combine("+", Level.SUM, other, Long::sum);
  }

  Num minus(Num other) {
    return other.is(0) ? this : combine("-", Level.SUM, other, (a, b) -> a - b);
  }

  Num times(Num other) {
    return other.is(1) ? this : cast("long").combine("*", Level.PRODUCT, other, (a, b) -> a * b);
  }

  Num over(Num other) {
    return other.is(1) ? this : combine("/", Level.PRODUCT, other, (a, b) -> a / b);
  }

  Num negated() {
    return constant != null ? of(-constant) : named("-" + within(Level.OPERAND));
  }

  Num not() {
    return constant != null ? truth(constant == 0) : named("!" + within(Level.OPERAND));
  }

  /** {@code this <= other}. An unsigned side makes the comparison unsigned. */
  Num atMost(Num other) {
    if (level == Level.SUM && !unsigned && !other.unsigned && text.endsWith(" + 1")) {
      String before = text.substring(0, text.length() - " + 1".length());
      return new Num(before, Level.SUM, false, null).compare("<", other);
    }
    return compare("<=", other);
  }

  Num compare(String operator, Num other) {
    if (constant != null && other.constant != null) {
      int order = Long.compare(constant, other.constant);
      return truth(
          switch (operator) {
            case "<" -> order < 0;
            case "<=" -> order <= 0;
            case ">" -> order > 0;
            case ">=" -> order >= 0;
            case "==" -> order == 0;
            default -> order != 0;
          });
    }
    String both =
        like(other).within(Level.SUM) + " " + operator + " " + other.like(this).within(Level.SUM);
    return new Num(both, Level.COMPARISON, false, null);
  }

  Num and(Num other) {
    if (constant != null || other.constant != null) {
      return is(0) || (other.constant != null && !other.is(0)) ? this : other;
    }
    return new Num(within(Level.AND) + " && " + other.within(Level.AND), Level.AND, false, null);
  }

  Num or(Num other) {
    if (constant != null || other.constant != null) {
      return other.is(0) || (constant != null && !is(0)) ? this : other;
    }
    return new Num(alternative() + " || " + other.alternative(), Level.OR, false, null);
  }

  /** As a {@code long}, in which a huge value is negative. */
  Num signed() {
    return unsigned ? cast("long") : this;
  }

  /** In the type that it has beside the other, which it must fit. */
  Num like(Num other) {
    return other.unsigned && !unsigned ? cast("unsigned long") : this;
  }

  Num cast(String type) {
    if (constant != null) {
      return this;
    }
    String cast = "(" + type + ")" + within(Level.OPERAND);
    return new Num(cast, Level.OPERAND, type.equals("unsigned long"), null);
  }

  @Override
  public String toString() {
    return text;
  }

  private static Num truth(boolean holds) {
    return holds ? ONE : ZERO;
  }

  private Num combine(String operator, Level result, Num other, LongBinaryOperator fold) {
    if (constant != null && other.constant != null) {
      return of(fold.applyAsLong(constant, other.constant));
    }
    String right = other.within(result == Level.SUM ? Level.PRODUCT : Level.OPERAND);
    return new Num(
        within(result) + " " + operator + " " + right, result, unsigned || other.unsigned, null);
  }

  /** Compilers warn of {@code &&} within {@code ||}. */
  private String alternative() {
    return level == Level.OR ? text : within(Level.COMPARISON);
  }

  private String within(Level loosest) {
    return level.compareTo(loosest) > 0 ? "(" + text + ")" : text;
  }
}
