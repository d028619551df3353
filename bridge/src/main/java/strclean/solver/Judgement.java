package strclean.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import strclean.cfg.Action;
import strclean.domain.Conditions;
import strclean.domain.Domain;
import strclean.integer.IntExpr;

/**
 * What one analysis says of one copy of a check.
 *
 * @param failing the indexes of the parts of the condition, between its {@code &&}, that may fail
 * @param shown the bounds of the check's values where the first of those parts fails
 */
record Judgement(Outcome outcome, List<Integer> failing, List<Domain.Bounds> shown) {
  enum Outcome {
    UNREACHED,
    HOLDS,
    MAY_FAIL,
    FAILS
  }

  static final Judgement UNREACHED = new Judgement(Outcome.UNREACHED, List.of(), List.of());
  private static final Judgement HOLDS = new Judgement(Outcome.HOLDS, List.of(), List.of());

  static <S> Judgement of(Domain<S> domain, S state, Action.Check check) {
    if (domain.isBottom(state)) {
      return UNREACHED;
    }
    List<IntExpr> parts = Conditions.conjuncts(check.condition());
    List<Integer> failing = new ArrayList<>();
    List<Domain.Bounds> shown = List.of();
    S passing = state;
    for (int i = 0; i < parts.size() && !domain.isBottom(passing); i++) {
      S failure = domain.assume(passing, new IntExpr.Not(parts.get(i)));
      if (domain.isBottom(failure)) {
        continue;
      }
      if (failing.isEmpty()) {
        shown = check.values().stream().map(value -> domain.bounds(failure, value)).toList();
      }
      failing.add(i);
      passing = domain.assume(passing, parts.get(i));
    }
    return failing.isEmpty()
        ? HOLDS
        : new Judgement(
            domain.isBottom(passing) ? Outcome.FAILS : Outcome.MAY_FAIL, failing, shown);
  }

  /** This judgement, with its values also inside the bounds that an earlier one found. */
  Judgement within(Judgement earlier) {
    if (!isOpen() || !failing.get(0).equals(earlier.failing.get(0))) {
      return this;
    }
    List<Domain.Bounds> both = new ArrayList<>();
    for (int i = 0; i < shown.size(); i++) {
      BigInteger low = shown.get(i).low().max(earlier.shown.get(i).low());
      BigInteger high = shown.get(i).high().min(earlier.shown.get(i).high());
      both.add(low.compareTo(high) <= 0 ? new Domain.Bounds(low, high) : shown.get(i));
    }
    return new Judgement(outcome, failing, both);
  }

  /** Whether a stronger analysis might still prove the check. */
  boolean isOpen() {
    return outcome == Outcome.MAY_FAIL || outcome == Outcome.FAILS;
  }
}
