package strclean.domain;

import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.stream.Stream;
import strclean.cfg.Expressions;
import strclean.integer.IntExpr;
import strclean.integer.Operator;
import strclean.integer.Variable;
import strclean.lattice.Lattice;
import strclean.lattice.Pair;
import strclean.lattice.ProductLattice;

/** Two domains side by side. After each step they tell each other the bounds of what it touched. */
public final class ProductDomain<A, B> implements Domain<Pair<A, B>> {
  private final Domain<A> first;
  private final Domain<B> second;
  private final Integers integers;
  private final Lattice<Pair<A, B>> pairs;

  private ProductDomain(Domain<A> first, Domain<B> second, Integers integers) {
    this.first = first;
    this.second = second;
    this.integers = integers;
    pairs = new ProductLattice<>(first, second);
  }

  /** Two value domains can share more than bounds, and are combined value by value. */
  public static Domain<?> of(Domain<?> first, Domain<?> second, Integers integers) {
    return first instanceof ValueDomain<?> left && second instanceof ValueDomain<?> right
        ? new ValueDomain<>(new ValueProduct<>(left.abstraction(), right.abstraction()), integers)
        : new ProductDomain<>(first, second, integers);
  }

  @Override
  public Pair<A, B> bottom() {
    return pairs.bottom();
  }

  @Override
  public Pair<A, B> top() {
    return pairs.top();
  }

  @Override
  public boolean isBottom(Pair<A, B> state) {
    return first.isBottom(state.first()) || second.isBottom(state.second());
  }

  @Override
  public boolean leq(Pair<A, B> left, Pair<A, B> right) {
    return isBottom(left) || pairs.leq(left, right);
  }

  @Override
  public Pair<A, B> join(Pair<A, B> left, Pair<A, B> right) {
    return pairs.join(left, right);
  }

  @Override
  public Pair<A, B> meet(Pair<A, B> left, Pair<A, B> right) {
    return reduce(pairs.meet(left, right), List.of());
  }

  @Override
  public Pair<A, B> widen(Pair<A, B> previous, Pair<A, B> next) {
    return pairs.widen(previous, next);
  }

  @Override
  public Pair<A, B> widen(Pair<A, B> previous, Pair<A, B> next, NavigableSet<BigInteger> limits) {
    return new Pair<>(
        first.widen(previous.first(), next.first(), limits),
        second.widen(previous.second(), next.second(), limits));
  }

  @Override
  public Pair<A, B> narrow(Pair<A, B> previous, Pair<A, B> next) {
    return pairs.narrow(previous, next);
  }

  @Override
  public Pair<A, B> assign(Pair<A, B> state, Variable variable, IntExpr value) {
    A inFirst = first.assign(state.first(), variable, value);
    return reduce(
        new Pair<>(inFirst, second.assign(state.second(), variable, value)), List.of(variable));
  }

  @Override
  public Pair<A, B> assume(Pair<A, B> state, IntExpr condition) {
    return reduce(assumeInBoth(state, condition), Expressions.variables(condition));
  }

  @Override
  public Pair<A, B> forget(Pair<A, B> state, Collection<Variable> variables) {
    return new Pair<>(
        first.forget(state.first(), variables), second.forget(state.second(), variables));
  }

  @Override
  public Set<Variable> constrained(Pair<A, B> state) {
    Set<Variable> variables = new LinkedHashSet<>(first.constrained(state.first()));
    variables.addAll(second.constrained(state.second()));
    return variables;
  }

  @Override
  public Bounds bounds(Pair<A, B> state, IntExpr value) {
    Bounds one = first.bounds(state.first(), value);
    Bounds other = second.bounds(state.second(), value);
    return Interval.between(one.low().max(other.low()), one.high().min(other.high()))
        .map(both -> new Bounds(both.low(), both.high()))
        .orElse(one);
  }

  @Override
  public IntExpr describe(Pair<A, B> state) {
    return Conditions.all(
        Stream.of(first.describe(state.first()), second.describe(state.second()))
            .filter(fact -> !fact.equals(Conditions.TRUE))
            .toList());
  }

  private Pair<A, B> assumeInBoth(Pair<A, B> state, IntExpr condition) {
    return new Pair<>(
        first.assume(state.first(), condition), second.assume(state.second(), condition));
  }

  private Pair<A, B> reduce(Pair<A, B> state, Collection<Variable> touched) {
    Pair<A, B> reduced = state;
    for (Variable variable : touched) {
      reduced = isBottom(reduced) ? reduced : shareBounds(reduced, new IntExpr.Read(variable));
    }
    return isBottom(reduced) ? bottom() : reduced;
  }

  private Pair<A, B> shareBounds(Pair<A, B> state, IntExpr value) {
    Bounds bounds = bounds(state, value);
    Ranges values = Ranges.of(new Interval(bounds.low(), bounds.high()));
    for (BigInteger end : List.of(bounds.low(), bounds.high())) {
      if (!Interval.isInfinite(end)
          && isBottom(assumeInBoth(state, Conditions.with(value, Operator.EQUAL, end)))) {
        values = values.intersect(Ranges.of(end).complement());
      }
    }
    return assumeInBoth(state, Conditions.within(value, values, integers.all(value.type())));
  }
}
