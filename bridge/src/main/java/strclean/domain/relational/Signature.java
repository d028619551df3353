package strclean.domain.relational;

import java.util.Arrays;

/**
 * What sets one case of a state apart from the others: a coarse class for each variable that
 * matters. Each mark packs a variable and its class; they ascend by variable.
 */
final class Signature {
  private static final int CLASS_BITS = 32;
  private static final int ZERO = 0;
  private static final int GREATEST_NAMED = 1 << 20;
  private static final int NEGATIVE = GREATEST_NAMED + 1;
  private static final int NOT_ZERO = GREATEST_NAMED + 2;
  private static final int WRAPPED = GREATEST_NAMED + 3;
  private static final int NATURAL = GREATEST_NAMED + 4;
  private static final int MIXED = GREATEST_NAMED + 5;

  private final long[] marks;

  private Signature(long[] marks) {
    this.marks = marks;
  }

  /**
   * Classes the flags, and the variables that have wrapped around.
   *
   * @param everyVariable whether to class all the others as well
   */
  static Signature of(LinearState state, Flags flags, boolean everyVariable) {
    Box box = state.box();
    long[] marks = new long[box.size()];
    int count = 0;
    for (int i = 0; i < box.size(); i++) {
      int variable = box.variableAt(i);
      Values values = box.valuesAt(i);
      boolean isFlag = flags.isFlag(variable);
      int kind =
          values.low().signum() > 0 && values.low().bitLength() >= Integer.SIZE
              ? WRAPPED
              : isFlag || everyVariable
                  ? classOf(values, isFlag && flags.isEnumerated(variable))
                  : MIXED;
      if (kind != MIXED) {
        marks[count++] = (long) variable << CLASS_BITS | Integer.toUnsignedLong(kind);
      }
    }
    return new Signature(Arrays.copyOf(marks, count));
  }

  private static int classOf(Values values, boolean enumerated) {
    if (values.containsZero()) {
      return values.isSingle() ? ZERO : enumerated && values.low().signum() == 0 ? NATURAL : MIXED;
    }
    if (enumerated && values.isSingle() && Math.abs(values.low().intValue()) <= GREATEST_NAMED) {
      return values.low().intValue();
    }
    return values.high().signum() < 0 ? NEGATIVE : NOT_ZERO;
  }

  /** How unlike the two are: a variable in two classes counts more than one in only one. */
  int distance(Signature other, Recency recency) {
    int distance = 0;
    int i = 0;
    int j = 0;
    while (i < marks.length && j < other.marks.length) {
      long order = (marks[i] >> CLASS_BITS) - (other.marks[j] >> CLASS_BITS);
      if (order != 0) {
        distance += alone(order < 0 ? marks[i] : other.marks[j]);
      } else if (marks[i] != other.marks[j]) {
        int weight = recency.weight((int) (marks[i] >> CLASS_BITS));
        distance += between((int) marks[i], (int) other.marks[j], weight);
      }
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    for (; i < marks.length; i++) {
      distance += alone(marks[i]);
    }
    for (; j < other.marks.length; j++) {
      distance += alone(other.marks[j]);
    }
    return distance;
  }

  private static int alone(long mark) {
    return (int) mark == NATURAL ? 0 : 1;
  }

  /** A natural number differs only from a negative one, as a character does from {@code EOF}. */
  private static int between(int one, int other, int weight) {
    if (one == NATURAL || other == NATURAL) {
      int rest = one == NATURAL ? other : one;
      return rest < 0 || rest == NEGATIVE ? 4 * weight : 1;
    }
    return (one == ZERO || other == ZERO ? 4 : 2) * weight;
  }
}
