package strclean.domain.relational;

import strclean.domain.polyhedra.Linear;

/** One case of an expression: in these states, its value is that of the form. */
record Term(LinearState state, Linear form) {
  /** A constant of this many bits or more is kept out of forms, so that their sums fit a long. */
  static final int WIDEST_CONSTANT = 44;

  Values values() {
    return state.values(form);
  }
}
