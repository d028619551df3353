package strclean.domain;

import java.math.BigInteger;
import java.util.List;
import java.util.NavigableSet;
import strclean.integer.IntExpr;
import strclean.lattice.Lattice;

/**
 * What is kept about the value of one variable. {@link #of} and {@link #ranges} connect its lattice
 * with sets of integers, and {@link ValueDomain} derives every operator from those two.
 */
public interface Abstraction<V> {
  /** What is known of the parts of an expression. */
  interface Operands<V> {
    V valueOf(IntExpr operand);

    /** Whether the result is certain to be the exact one, or that one wrapped. */
    boolean isDefined(IntExpr.Binary operation);
  }

  Lattice<V> lattice();

  /** A value that covers the integers: the least one, where there is a least. */
  V of(Ranges integers);

  /** Covers the integers that the value stands for. */
  Ranges ranges(V value);

  String show(V value);

  /** Whether {@link #ranges} says all that a value does. If not, override the next two methods. */
  default boolean isRanges() {
    return true;
  }

  /** What follows for an operation from its operands, beyond what ranges can say. */
  default V derive(IntExpr operation, Operands<V> operands) {
    return lattice().top();
  }

  /** Conditions that say of the subject what the value does beyond its ranges. */
  default List<IntExpr> describe(V value, IntExpr subject) {
    return List.of();
  }

  /** Widens, letting a bound stop at a threshold. */
  default V widen(V previous, V next, NavigableSet<BigInteger> thresholds) {
    return lattice().widen(previous, next);
  }
}
