package strclean.extract.lower;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strclean.c.Symbol;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/**
 * Follows the constants that one copy of a function is called with into its own calls, so that a
 * wrapper of {@code malloc} makes blocks of a fixed size.
 */
final class ConstantArguments {
  private final @Nullable Survey survey;
  private final Map<Variable, IntExpr> constants = new HashMap<>();

  ConstantArguments(@Nullable Survey survey) {
    this.survey = survey;
  }

  /** Notes the value that a parameter of this copy starts with. */
  void pass(Symbol parameter, Place place, Value value) {
    if (place instanceof Place.IntRegister register
        && value instanceof Value.Int integer
        && integer.expr() instanceof IntExpr.Constant
        && survey != null
        && survey.isSetOnce(parameter)) {
      constants.put(register.variable(), Exprs.cast(register.variable().type(), integer.expr()));
    }
  }

  /** The same for a local of a copy that has such parameters, unless a jump may pass its value. */
  void derive(Symbol local, Place place, Value value) {
    if (!constants.isEmpty() && survey != null && !survey.hasJumpTargets()) {
      pass(local, place, folded(value));
    }
  }

  /** The value as a constant, if the parameters make it one. */
  Value folded(Value value) {
    return !constants.isEmpty()
            && value instanceof Value.Int integer
            && Exprs.substitute(
                    integer.expr(), each -> constants.getOrDefault(each, Exprs.read(each)))
                instanceof IntExpr.Constant constant
        ? new Value.Int(constant)
        : value;
  }
}
