package strclean.integer;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.source.Position;

/** A statement of the integer program. A test holds when its value is not 0. */
public sealed interface IntStmt {
  /** Does nothing: the statements after it, up to the next of its kind, come from this line. */
  record Line(Position position) implements IntStmt {}

  /** The value has the variable's type. */
  record Assign(Variable variable, IntExpr value) implements IntStmt {}

  /** Ends, without fault, each run in which the condition does not hold. */
  record Assume(IntExpr condition) implements IntStmt {}

  /**
   * Asserts the condition, which holds from there on. A check stands once for each calling context
   * that has a copy of its function, and not at all if it is never reached.
   *
   * @param values what the check's message shows
   */
  record Check(int id, IntExpr condition, List<IntExpr> values) implements IntStmt {
    private static final String ADVICE = "for the caller: ";

    /** A value that no message shows. It says what would make the check hold. */
    public static IntExpr advice(String text) {
      return new IntExpr.Any(IntType.INT, ADVICE + text);
    }

    public static Optional<String> adviceAmong(List<IntExpr> values) {
      return values.stream()
          .flatMap(
              v -> Stream.ofNullable(v instanceof IntExpr.Any any ? any.unknownBecause() : null))
          .filter(reason -> reason.startsWith(ADVICE))
          .map(reason -> reason.substring(ADVICE.length()))
          .findFirst();
    }
  }

  record If(IntExpr test, List<IntStmt> then, List<IntStmt> otherwise) implements IntStmt {}

  record While(IntExpr test, List<IntStmt> body) implements IntStmt {}

  record Break() implements IntStmt {}

  record Continue() implements IntStmt {}

  /** A name that is unique in its function. A jump may enter any nested statement. */
  record Label(String name) implements IntStmt {}

  record Goto(String label) implements IntStmt {}

  /** A call of a function of the program. Arguments and result have the types that it declares. */
  record Call(@Nullable Variable result, String function, List<IntExpr> arguments)
      implements IntStmt {}

  record Return(@Nullable IntExpr value) implements IntStmt {}
}
