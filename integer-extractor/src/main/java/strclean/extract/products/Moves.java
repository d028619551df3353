package strclean.extract.products;

import static strclean.integer.Exprs.read;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import strclean.extract.steps.Step;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/**
 * The sums that a loop adds to, outside its inner loops.
 *
 * @param amounts the kinds of what it adds, but for constants
 */
record Moves(Set<Variable> sums, Set<Set<Variable>> amounts) {
  static Moves of(Step.Loop loop, Function<IntExpr, Set<Variable>> kindOf) {
    Moves moves = new Moves(new HashSet<>(), new HashSet<>());
    moves.note(loop.body(), kindOf);
    return moves;
  }

  private void note(List<Step> steps, Function<IntExpr, Set<Variable>> kindOf) {
    for (Step step : steps) {
      if (step instanceof Step.If branch) {
        note(branch.then(), kindOf);
        note(branch.otherwise(), kindOf);
      } else if (step instanceof Step.Call call && !call.callee().isRoot()) {
        note(call.callee().body(), kindOf);
      } else if (step instanceof Step.Assign assign
          && assign.value() instanceof IntExpr.Binary sum
          && Product.isLinear(sum)) {
        Set<Variable> own = kindOf.apply(read(assign.variable()));
        Set<Variable> amount = new HashSet<>(kindOf.apply(sum));
        if (amount.removeAll(own)) {
          sums.addAll(own);
          if (!amount.isEmpty()) {
            amounts.add(amount);
          }
        }
      }
    }
  }
}
