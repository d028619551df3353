package strclean.cfg;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import strclean.integer.IntExpr;
import strclean.integer.IntFunction;
import strclean.integer.Variable;

/**
 * A function's place in the graph.
 *
 * @param renamed the copy's own variables, where they differ from the function's
 * @param result what a return statement assigns, if the value is wanted
 */
record Copy(
    IntFunction function,
    Context context,
    Map<Variable, Variable> renamed,
    @Nullable Variable result,
    int entry,
    int exit) {
  Variable own(Variable variable) {
    return renamed.getOrDefault(variable, variable);
  }

  IntExpr own(IntExpr value) {
    return renamed.isEmpty() ? value : Expressions.substitute(value, v -> new IntExpr.Read(own(v)));
  }
}
