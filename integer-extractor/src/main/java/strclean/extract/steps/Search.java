package strclean.extract.steps;

import java.util.List;
import strclean.integer.IntExpr;

/**
 * A call that changes nothing, and whose result only its arguments and the bytes at them decide.
 *
 * @param what the function, and the place and text of each argument that is a literal
 * @param texts the other pointers among the arguments
 * @param inEnvironment whether the environment's variables decide it too
 */
public record Search(
    String what, List<Address> texts, List<IntExpr> numbers, boolean inEnvironment) {}
