package strclean.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import strclean.domain.polyhedra.Effort;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/**
 * States of another domain, kept apart by the values of some counters, so that each round of a
 * short loop is followed on its own. That shows, for one, how many digits a number can have.
 */
public final class RoundsDomain<S> implements Domain<RoundsDomain.Rounds<S>> {
  /** The union of these states, each under the value, if it is certain, of every counter. */
  public record Rounds<S>(Map<List<Optional<BigInteger>>, S> states) {}

  /** Enough for a number of 64 bits that is halved in each. */
  private static final int ROUNDS = 66;

  private static final int MOST_STATES = 256;
  private static final long WORK_PER_STATE = 100;

  private final Domain<S> base;
  private final List<IntExpr> counters;
  private final Effort effort;
  private final boolean staysApart;

  private RoundsDomain(
      Domain<S> base, Collection<Variable> counters, Effort effort, boolean staysApart) {
    this.staysApart = staysApart;
    this.base = base;
    this.counters = counters.stream().map(Exprs::read).toList();
    this.effort = effort;
  }

  /** For any counters. A loop that has not ended after some rounds has its states united. */
  public static <S> RoundsDomain<S> byRounds(
      Domain<S> base, Collection<Variable> counters, Effort effort) {
    return new RoundsDomain<>(base, counters, effort, false);
  }

  /** For counters with few values, whose states are widened apart. Only the effort ends others. */
  public static <S> RoundsDomain<S> byValues(
      Domain<S> base, Collection<Variable> counters, Effort effort) {
    return new RoundsDomain<>(base, counters, effort, true);
  }

  @Override
  public int delay() {
    return staysApart ? base.delay() : ROUNDS;
  }

  @Override
  public Rounds<S> bottom() {
    return new Rounds<>(Map.of());
  }

  @Override
  public Rounds<S> top() {
    return of(Stream.of(base.top()));
  }

  @Override
  public boolean isBottom(Rounds<S> state) {
    return state.states.isEmpty();
  }

  @Override
  public boolean leq(Rounds<S> left, Rounds<S> right) {
    effort.spend(WORK_PER_STATE * left.states.size());
    return left.states.entrySet().stream()
        .allMatch(
            each ->
                base.leq(each.getValue(), right.states.getOrDefault(each.getKey(), base.bottom()))
                    || each(right).anyMatch(other -> base.leq(each.getValue(), other)));
  }

  @Override
  public Rounds<S> join(Rounds<S> left, Rounds<S> right) {
    return of(Stream.concat(each(left), each(right)));
  }

  @Override
  public Rounds<S> meet(Rounds<S> left, Rounds<S> right) {
    S all = united(right.states.values());
    return map(left, one -> base.meet(one, all));
  }

  @Override
  public Rounds<S> widen(Rounds<S> previous, Rounds<S> next) {
    if (staysApart) {
      Map<List<Optional<BigInteger>>, S> all = new LinkedHashMap<>(previous.states);
      next.states.forEach(
          (counts, state) -> all.merge(counts, state, (a, b) -> base.widen(a, base.join(a, b))));
      return of(all.values().stream());
    }
    S before = united(previous.states.values());
    return of(Stream.of(base.widen(before, base.join(before, united(next.states.values())))));
  }

  @Override
  public Rounds<S> narrow(Rounds<S> previous, Rounds<S> next) {
    return previous;
  }

  @Override
  public Rounds<S> assign(Rounds<S> state, Variable variable, IntExpr value) {
    return map(state, one -> base.assign(one, variable, value));
  }

  @Override
  public Rounds<S> assume(Rounds<S> state, IntExpr condition) {
    return map(state, one -> base.assume(one, condition));
  }

  @Override
  public Rounds<S> forget(Rounds<S> state, Collection<Variable> variables) {
    return map(state, one -> base.forget(one, variables));
  }

  @Override
  public Set<Variable> constrained(Rounds<S> state) {
    Set<Variable> all = new LinkedHashSet<>();
    each(state).map(base::constrained).forEach(all::addAll);
    return all;
  }

  @Override
  public Bounds bounds(Rounds<S> state, IntExpr value) {
    return each(state)
        .map(one -> base.bounds(one, value))
        .reduce((a, b) -> new Bounds(a.low().min(b.low()), a.high().max(b.high())))
        .orElseThrow();
  }

  @Override
  public IntExpr describe(Rounds<S> state) {
    return Conditions.any(each(state).map(base::describe).toList());
  }

  private Stream<S> each(Rounds<S> state) {
    return state.states.values().stream();
  }

  private Rounds<S> map(Rounds<S> state, UnaryOperator<S> effect) {
    return of(each(state).map(effect));
  }

  private S united(Collection<S> states) {
    return states.stream().reduce(base.bottom(), base::join);
  }

  private Rounds<S> of(Stream<S> states) {
    Map<List<Optional<BigInteger>>, S> sorted = new LinkedHashMap<>();
    states
        .filter(state -> !base.isBottom(state))
        .forEach(state -> sorted.merge(counts(state), state, base::join));
    return sorted.size() > MOST_STATES
        ? of(Stream.of(united(sorted.values())))
        : new Rounds<>(sorted);
  }

  private List<Optional<BigInteger>> counts(S state) {
    effort.spend(WORK_PER_STATE);
    List<Optional<BigInteger>> counts = new ArrayList<>();
    for (IntExpr counter : counters) {
      Bounds bounds = base.bounds(state, counter);
      counts.add(Optional.of(bounds.low()).filter(bounds.high()::equals));
    }
    return counts;
  }
}
