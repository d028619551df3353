package strclean.domain.relational;

import java.util.BitSet;
import strclean.domain.polyhedra.Linear;

/** Hands out the variables that stand for intermediate values within one statement. */
final class Scratch {
  private final int first;
  private int next;

  Scratch(int first) {
    this.first = first;
    next = first;
  }

  /** A term that may have any of the values. */
  Term anyOf(LinearState state, Values values) {
    if (values.isSingle() && values.low().bitLength() < Term.WIDEST_CONSTANT) {
      return new Term(state, Linear.constant(values.low().longValue()));
    }
    int variable = next++;
    return new Term(state.bound(variable, values), Linear.variable(variable));
  }

  /** The number of the next variable. */
  int mark() {
    return next;
  }

  LinearState release(LinearState state) {
    return releaseSince(first, state);
  }

  /** The state without the variables handed out since the mark. */
  LinearState releaseSince(int mark, LinearState state) {
    if (mark == next) {
      return state;
    }
    BitSet used = new BitSet();
    used.set(mark, next);
    return state.withStridesFrom(used).forget(used);
  }
}
