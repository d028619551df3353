package strclean.solver;

import java.util.ArrayList;
import java.util.List;
import strclean.domain.Conditions;
import strclean.integer.IntExpr;

/** Finds what a linear relation can tie a value to. For the rest, a range must do. */
final class Relatable {
  /** A longer chain of choices is a table, such as that of a number's digits. */
  private static final int MOST_CHOICES = 3;

  private Relatable() {}

  static List<IntExpr> partsOf(IntExpr value) {
    List<IntExpr> parts = new ArrayList<>();
    collect(value, parts);
    return parts;
  }

  private static void collect(IntExpr value, List<IntExpr> parts) {
    if (value instanceof IntExpr.Read) {
      parts.add(value);
    } else if (value instanceof IntExpr.Binary && !Conditions.isTruthValued(value)) {
      // A truth value in a sum is 0 or 1, whatever it tests.
      value.operands().stream()
          .filter(operand -> !isTruth(operand))
          .forEach(operand -> collect(operand, parts));
    } else if (choices(value) <= MOST_CHOICES) {
      value.operands().forEach(operand -> collect(operand, parts));
    }
  }

  private static boolean isTruth(IntExpr value) {
    return value instanceof IntExpr.Cast cast
        ? isTruth(cast.operand())
        : Conditions.isTruthValued(value);
  }

  private static int choices(IntExpr value) {
    return value instanceof IntExpr.Conditional choice ? 1 + choices(choice.otherwise()) : 0;
  }
}
