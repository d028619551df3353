package strclean.engine;

import java.util.List;

/**
 * The value of each unknown when iteration ended.
 *
 * @param evaluations how many constraints were evaluated, the last verifying pass aside
 */
public record Fixpoint<T>(List<T> values, Status status, long evaluations) {
  /** How iteration ended. */
  public enum Status {
    /** The values were verified to be a solution. */
    SOLVED,
    /** They are a solution, but some were given up and set to top. */
    COARSENED,
    /** The step limit ended a plain order, and the values are no solution. */
    STOPPED
  }

  public T value(int unknown) {
    return values.get(unknown);
  }
}
