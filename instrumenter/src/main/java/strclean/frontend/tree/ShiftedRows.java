package strclean.frontend.tree;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Type;

/**
 * Reads {@code memmove(rows[i], rows[i + 1], n * sizeof rows[0])} as if it had {@code &rows[i]}.
 * Single rows cannot overlap, so a {@code memmove} of whole ones speaks of their table.
 */
final class ShiftedRows {
  private static final Set<String> MOVES = Set.of("memmove", "__builtin_memmove");

  private ShiftedRows() {}

  /** Changes the arguments, which are not yet converted, if the call is such a move. */
  static void widen(String callee, List<Expr> arguments, Operators operators) {
    if (!MOVES.contains(callee) || arguments.size() != 3) {
      return;
    }
    long size = rowSize(arguments.get(0));
    if (size <= 0 || size != rowSize(arguments.get(1)) || !isMultiple(arguments.get(2), size)) {
      return;
    }
    for (int i = 0; i < 2; i++) {
      Expr argument = arguments.get(i);
      if (isRow(argument)) {
        arguments.set(i, operators.addressOf(argument, argument.span()));
      }
    }
  }

  private static boolean isRow(Expr expr) {
    return expr instanceof Expr.Index
        && expr.type() instanceof Type.Array row
        && !(row.element() instanceof Type.Array);
  }

  /** The size of a row, or of a table's rows; -1 for anything else. */
  private static long rowSize(Expr expr) {
    Type element =
        expr.type() instanceof Type.Array table
            ? table.element()
            : expr.type() instanceof Type.Pointer pointer ? pointer.target() : null;
    return element instanceof Type.Array ? element.size() : isRow(expr) ? expr.type().size() : -1;
  }

  private static boolean isMultiple(Expr count, long size) {
    if (count instanceof Expr.Convert convert) {
      return isMultiple(convert.operand(), size);
    }
    return Constants.evaluate(count)
        .map(value -> value.mod(BigInteger.valueOf(size)).signum() == 0)
        .orElseGet(
            () ->
                count instanceof Expr.Binary product
                    && product.op() == Expr.BinaryOp.MULTIPLY
                    && (isMultiple(product.left(), size) || isMultiple(product.right(), size)));
  }
}
