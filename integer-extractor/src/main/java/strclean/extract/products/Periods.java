package strclean.extract.products;

import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;
import static strclean.integer.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strclean.extract.steps.Names;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.extract.steps.Steps;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.Variable;

/**
 * Tells a linear solver how seldom a loop takes a branch such as {@code i % 76 == 0}, where that
 * branch counts something. A variable holds the farthest multiple so far, and a farther one is a
 * whole period beyond it. That is true of any multiples, so the guess of the first bears on
 * precision alone.
 */
public final class Periods {
  private static final long LARGEST_VALUE = 1L << 40;

  private final Names names;

  /** Whether each of the loop's counters goes up (1) or down (-1). */
  private final Map<Variable, Integer> counters = new HashMap<>();

  private final Set<IntExpr> comparedWithZero = new HashSet<>();
  private final List<Step> beforeLoop = new ArrayList<>();

  private Periods(Names names, List<Step> loop) {
    this.names = names;
    survey(loop);
  }

  public static void mark(StepProgram program) {
    program
        .roots()
        .forEach(
            root -> root.setBody(new Periods(program.names(), List.of()).rewrite(root.body())));
  }

  private void survey(List<Step> steps) {
    for (Step step : steps) {
      if (step instanceof Step.If branch) {
        noteGuards(branch.test());
        survey(branch.then());
        survey(branch.otherwise());
      } else if (step instanceof Step.Assign assign
          && assign.value() instanceof IntExpr.Binary sum
          && sum.left().equals(read(assign.variable()))
          && sum.right() instanceof IntExpr.Constant amount
          && signOf(sum.operator()) != 0) {
        counters.put(assign.variable(), signOf(sum.operator()) * amount.value().signum());
      }
    }
  }

  private void noteGuards(IntExpr test) {
    if (test instanceof IntExpr.Read) {
      comparedWithZero.add(test);
    } else if (test instanceof IntExpr.Not
        || (test instanceof IntExpr.Binary binary
            && (binary.operator().isLogical()
                || (binary.operator().isComparison() && Exprs.isZero(binary.right()))))) {
      test.operands().forEach(this::noteGuards);
    }
  }

  private static int signOf(Operator operator) {
    return operator == Operator.ADD ? 1 : operator == Operator.SUBTRACT ? -1 : 0;
  }

  private List<Step> rewrite(List<Step> steps) {
    List<Step> out = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.If branch) {
        out.add(
            new Step.If(
                branch.test(),
                rewriteBranch(branch.test(), true, branch.then()),
                rewriteBranch(branch.test(), false, branch.otherwise())));
      } else if (step instanceof Step.Loop loop) {
        Periods inner = new Periods(names, loop.body());
        List<Step> body = inner.rewrite(loop.body());
        out.addAll(inner.beforeLoop);
        out.add(new Step.Loop(body));
      } else {
        if (step instanceof Step.Call call && !call.callee().isRoot()) {
          call.callee().setBody(new Periods(names, List.of()).rewrite(call.callee().body()));
        }
        out.add(step);
      }
    }
    return out;
  }

  private List<Step> rewriteBranch(IntExpr test, boolean truth, List<Step> steps) {
    List<Step> out = rewrite(steps);
    Optional<Multiple> multiple = Multiple.impliedBy(test, truth);
    if (multiple.isPresent() && trend(multiple.get().value()) != 0 && counts(steps)) {
      out.add(0, passed(multiple.get()));
    }
    return out;
  }

  /** Whether the value goes up (1) or down (-1) with the counters; 0 if that is not plain. */
  private int trend(IntExpr value) {
    if (value instanceof IntExpr.Binary sum) {
      return Integer.signum(
          Math.abs(signOf(sum.operator())) * trend(sum.left())
              + signOf(sum.operator()) * trend(sum.right()));
    } else if (value instanceof IntExpr.Cast cast) {
      return trend(cast.operand());
    }
    return value instanceof IntExpr.Read read ? counters.getOrDefault(read.variable(), 0) : 0;
  }

  private static boolean counts(List<Step> steps) {
    Set<Variable> sums = new HashSet<>();
    Steps.forEach(
        steps,
        step -> {
          if (step instanceof Step.Assign assign
              && Naming.reads(assign.value(), assign.variable())) {
            sums.add(assign.variable());
          }
        });
    return !sums.isEmpty();
  }

  private Step passed(Multiple multiple) {
    Variable first = names.variable("firstMultiple", IntType.LONG, Names.Role.NAMED);
    Variable last = names.variable("lastMultiple", IntType.LONG, Names.Role.NAMED);
    IntExpr period = number(multiple.modulus());
    IntExpr now = minus(Exprs.cast(IntType.LONG, multiple.value()), number(multiple.remainder()));
    boolean rises = trend(multiple.value()) > 0;
    // A test of the counter against 0 is likely to leave out the first round.
    boolean skipsFirst =
        counters.entrySet().stream()
            .anyMatch(
                counter ->
                    counter.getValue() > 0 && comparedWithZero.contains(read(counter.getKey())));
    long slack = skipsFirst ? 0 : 1;
    IntExpr before =
        rises
            ? minus(roundedDown(plus(now, number(multiple.modulus() - slack)), period), period)
            : roundedDown(plus(now, number(multiple.modulus() - 1 + slack)), period);
    beforeLoop.add(new Step.Assign(first, before));
    beforeLoop.add(new Step.Assign(last, read(first)));
    IntExpr lower = rises ? read(last) : now;
    IntExpr upper = rises ? now : read(last);
    Step advance =
        new Step.If(
            lt(lower, upper),
            List.of(new Step.Assume(le(plus(lower, period), upper)), new Step.Assign(last, now)),
            List.of());
    // This keeps the first alive, from which the solver measures the way.
    Step ordered =
        new Step.Assume(rises ? le(read(first), read(last)) : le(read(last), read(first)));
    return new Step.If(
        Product.isWithin(multiple.value(), 0, LARGEST_VALUE), List.of(advance, ordered), List.of());
  }

  private static IntExpr roundedDown(IntExpr value, IntExpr period) {
    return times(Exprs.binary(Operator.DIVIDE, value, period), period);
  }
}
