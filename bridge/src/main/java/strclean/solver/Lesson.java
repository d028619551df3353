package strclean.solver;

import java.util.function.IntFunction;
import strclean.cfg.Edge;
import strclean.cfg.Slice;
import strclean.integer.IntExpr;

/**
 * A slice solved in a stronger domain. Making one changes nothing, so many can be made at once.
 *
 * @param invariant what holds at a node of the slice, if a check was proved
 */
record Lesson(Slice slice, Answer answer, IntFunction<IntExpr> invariant) {
  /** The edge of the whole graph that the answer means by a number. */
  Edge origin(int edge) {
    return slice.origin(slice.cfg().edges().get(edge));
  }
}
