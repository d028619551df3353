package strclean.domain;

import java.math.BigInteger;
import java.util.Collection;
import java.util.NavigableSet;
import java.util.Set;
import strclean.integer.IntExpr;
import strclean.integer.Variable;
import strclean.lattice.Lattice;

/**
 * Sets of states of an integer program. Each operation covers its concrete counterpart. A variable
 * that a state says nothing about has any value of its type.
 */
public interface Domain<S> extends Lattice<S> {
  /** The least and greatest value that an expression may have. */
  record Bounds(BigInteger low, BigInteger high) {}

  boolean isBottom(S state);

  /** Covers every state, as runs start with them. */
  default S start() {
    return top();
  }

  /** How often a loop head is joined before it is widened. */
  default int delay() {
    return 1;
  }

  /** Widens, letting a bound stop at one of the thresholds. */
  default S widen(S previous, S next, NavigableSet<BigInteger> thresholds) {
    return widen(previous, next);
  }

  /** One of a fixed number of steps down: lies below {@code previous} and covers {@code next}. */
  default S descend(S previous, S next) {
    return next;
  }

  S assign(S state, Variable variable, IntExpr value);

  /** The states in which the condition is not 0. */
  S assume(S state, IntExpr condition);

  /** Lets the variables have any value. */
  S forget(S state, Collection<Variable> variables);

  /** The variables that the state says something about. */
  Set<Variable> constrained(S state);

  /** The state must not be bottom. */
  Bounds bounds(S state, IntExpr value);

  /** A condition that means exactly this state when read over mathematical integers. */
  IntExpr describe(S state);
}
