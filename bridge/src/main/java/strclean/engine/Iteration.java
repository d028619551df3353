package strclean.engine;

import java.util.Locale;

/** The order in which unknowns are recomputed. */
public enum Iteration {
  /** All of them, from the last round's values. */
  NAIVE,
  /** All of them in turn, from the current values. */
  ROUND_ROBIN,
  /** Those that depend on a change, first come first served. */
  WORKLIST,
  /** In weak topological order: each loop is finished before what follows it. */
  NESTED;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
