package strclean.extract.products;

import static strclean.extract.products.Factoring.LARGEST_FACTOR;
import static strclean.integer.Exprs.between;
import static strclean.integer.Exprs.conditional;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import strclean.extract.steps.Names;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/**
 * A loop that moves on by {@code w} in each round multiplies without saying so. If {@code w} may be
 * a factor of an earlier size, the loop gets a product of that factor and the rounds that it has
 * begun, to compare with the size. That product is kept by its own steps, so it is exact whatever
 * the loop does; the solver must find that the loop's position follows it.
 */
final class Strides {
  private static final int MOST_SIZES = 32;

  /** One factor of a size. */
  private record Width(Product size, int which) {}

  private final Names names;
  private final Function<IntExpr, Set<Variable>> kindOf;
  private final Map<Variable, Product> sizes = new HashMap<>();
  private final List<Product> passed = new ArrayList<>();
  private final List<Product> compared = new ArrayList<>();

  private Strides(Names names, Function<IntExpr, Set<Variable>> kindOf) {
    this.names = names;
    this.kindOf = kindOf;
  }

  /** Rewrites the root, and gives those of its products whose records it now needs. */
  static List<Product> in(
      Routine root, List<Product> products, Names names, Function<IntExpr, Set<Variable>> kindOf) {
    Strides strides = new Strides(names, kindOf);
    products.stream()
        .filter(each -> each.mayBeSize)
        .forEach(size -> strides.sizes.put(size.result, size));
    if (!strides.sizes.isEmpty()) {
      root.setBody(strides.rewrite(root.body()));
    }
    return strides.compared;
  }

  private List<Step> rewrite(List<Step> steps) {
    List<Step> out = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.If branch) {
        out.add(new Step.If(branch.test(), rewrite(branch.then()), rewrite(branch.otherwise())));
      } else if (step instanceof Step.Loop loop) {
        rewriteLoop(loop, out);
      } else {
        if (step instanceof Step.Call call && !call.callee().isRoot()) {
          call.callee().setBody(rewrite(call.callee().body()));
        } else if (step instanceof Step.Assign assign && sizes.containsKey(assign.variable())) {
          passed.add(sizes.get(assign.variable()));
        }
        out.add(step);
      }
    }
    return out;
  }

  private void rewriteLoop(Step.Loop loop, List<Step> out) {
    Moves moves = Moves.of(loop, kindOf);
    Optional<Width> width = latestAmong(moves.amounts());
    List<Step> body = rewrite(loop.body());
    if (width.isPresent()) {
      Factoring covered = Factoring.named("covered", names);
      out.addAll(start(covered, width.get()));
      body.add(startOfRound(body, moves.sums()), advance(covered, width.get()));
      compared.add(width.get().size);
    }
    out.add(new Step.Loop(body));
  }

  private Optional<Width> latestAmong(Set<Set<Variable>> amounts) {
    for (int i = passed.size() - 1; i >= Math.max(passed.size() - MOST_SIZES, 0); i--) {
      for (int which = 0; which < 2; which++) {
        if (amounts.contains(kindOf.apply(passed.get(i).factor(which)))) {
          return Optional.of(new Width(passed.get(i), which));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Behind the test that ends the loop, where the solver knows that the round is one of the size's.
   */
  private int startOfRound(List<Step> body, Set<Variable> moving) {
    for (int i = 0; i < body.size(); i++) {
      if (body.get(i) instanceof Step.If exit
          && (jumps(exit.then()) || jumps(exit.otherwise()))
          && !Collections.disjoint(kindOf.apply(exit.test()), moving)) {
        return i + 1;
      }
    }
    return 0;
  }

  private static boolean jumps(List<Step> steps) {
    return steps.stream().anyMatch(Step.Goto.class::isInstance);
  }

  private static List<Step> start(Factoring covered, Width width) {
    IntExpr factor = read(width.size.record.factors().get(width.which));
    IntExpr fits = between(number(0), factor, number(LARGEST_FACTOR));
    return List.of(
        new Step.Assign(covered.factors().get(0), conditional(fits, factor, number(0))),
        new Step.Assign(covered.factors().get(1), number(0)),
        new Step.Assign(covered.exact(), number(0)));
  }

  private static Step advance(Factoring covered, Width width) {
    Variable rounds = covered.factors().get(1);
    IntExpr further = plus(read(covered.exact()), read(covered.factors().get(0)));
    return new Step.If(
        le(read(rounds), number(LARGEST_FACTOR)),
        List.of(
            new Step.Assign(rounds, plus(read(rounds), number(1))),
            new Step.Assign(covered.exact(), further),
            new Step.Assume(covered.comparison(0, width.size.record, width.which))),
        List.of());
  }
}
