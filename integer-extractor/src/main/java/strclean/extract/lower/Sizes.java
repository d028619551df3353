package strclean.extract.lower;

import java.util.IdentityHashMap;
import java.util.Map;
import strclean.c.Expr;
import strclean.c.Type;
import strclean.extract.steps.Code;
import strclean.extract.steps.Names;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** The sizes of types, those of variable-length arrays included. */
final class Sizes {
  private final Code code;
  private final Map<Expr, Variable> counts = new IdentityHashMap<>();

  Sizes(Code code) {
    this.code = code;
  }

  /** Keeps the value that an array's count has at its declaration. */
  void remember(Expr count, IntExpr value) {
    code.assign(
        counts.computeIfAbsent(
            count, key -> code.names().variable("count", IntType.LONG, Names.Role.NAMED)),
        value);
  }

  /** In bytes, as a {@code long}. */
  IntExpr of(Type type) {
    if (type.size() >= 0) {
      return Exprs.number(type.size());
    }
    if (type instanceof Type.Array array) {
      Variable count = counts.get(array.variableCount());
      if (count != null || array.count() >= 0) {
        return Exprs.times(
            count == null ? Exprs.number(array.count()) : Exprs.read(count), of(array.element()));
      }
    }
    return code.snapshot(new IntExpr.Any(IntType.LONG, "the size of a variable-length array"));
  }
}
