package strclean.explain;

import java.util.OptionalLong;
import strclean.domain.Integers;
import strclean.engine.Iteration;

/**
 * What to compute, and how.
 *
 * @param thresholds whether to widen and narrow as the solver does, not as the textbook does
 * @param steps how many constraints may be evaluated; empty for a limit that suits the program
 * @param bound how many states the collecting semantics keeps at one point
 */
public record Request(
    String analysis,
    Iteration iteration,
    Integers integers,
    boolean widening,
    boolean thresholds,
    boolean narrowing,
    OptionalLong steps,
    int bound) {}
