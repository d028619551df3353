package strclean.extract.steps;

import strclean.integer.Exprs;
import strclean.integer.IntExpr;

/** The place that lies {@code delta} bytes, a {@code long}, from where a pointer points. */
public record Address(Pointer base, IntExpr delta) {
  public static Address of(Pointer base) {
    return new Address(base, Exprs.number(0));
  }

  public Address plus(IntExpr bytes) {
    return new Address(base, Exprs.plus(delta, bytes));
  }

  public Address plus(long bytes) {
    return plus(Exprs.number(bytes));
  }
}
