package strclean.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import strclean.cfg.Expressions;
import strclean.domain.ValueDomain.State;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/**
 * The collecting semantics: sets of concrete states, up to a bound on their number. A variable with
 * more values than the bound, as one that is input, stays a range within one state.
 */
public final class Collecting implements Domain<Collecting.States> {
  /** Once cut off, the members are only examples, and the value stands for every state. */
  public record States(Set<State<Ranges>> members, boolean isCutOff) {}

  private final ValueDomain<Ranges> single;
  private final int bound;

  public Collecting(Integers integers, int bound) {
    this.single = new ValueDomain<>(Intervals.FEW, integers);
    this.bound = bound;
  }

  /** The domain of each member. */
  public ValueDomain<Ranges> single() {
    return single;
  }

  @Override
  public States bottom() {
    return new States(Set.of(), false);
  }

  @Override
  public States top() {
    return new States(Set.of(single.top()), true);
  }

  @Override
  public States start() {
    return new States(Set.of(single.top()), false);
  }

  @Override
  public boolean isBottom(States states) {
    return states.members.isEmpty() && !states.isCutOff;
  }

  @Override
  public boolean leq(States left, States right) {
    return right.isCutOff || (!left.isCutOff && right.members.containsAll(left.members));
  }

  @Override
  public States join(States left, States right) {
    return collect(
        Stream.concat(left.members.stream(), right.members.stream()),
        left.isCutOff || right.isCutOff);
  }

  @Override
  public States meet(States left, States right) {
    if (left.isCutOff || right.isCutOff) {
      return left.isCutOff ? right : left;
    }
    return each(left, one -> right.members.stream().map(other -> single.meet(one, other)));
  }

  @Override
  public States narrow(States previous, States next) {
    return previous;
  }

  @Override
  public States assign(States states, Variable variable, IntExpr value) {
    return each(states, state -> split(single.assign(state, variable, value), variable));
  }

  @Override
  public States assume(States states, IntExpr condition) {
    States result = each(states, state -> Stream.of(single.assume(state, condition)));
    for (Variable variable : Expressions.variables(condition)) {
      result =
          each(result, state -> split(state, variable).map(one -> single.assume(one, condition)));
    }
    return result;
  }

  @Override
  public States forget(States states, Collection<Variable> variables) {
    return each(states, state -> Stream.of(single.forget(state, variables)));
  }

  @Override
  public Set<Variable> constrained(States states) {
    Set<Variable> variables = new LinkedHashSet<>();
    states.members.forEach(state -> variables.addAll(single.constrained(state)));
    return variables;
  }

  @Override
  public Bounds bounds(States states, IntExpr value) {
    return single.bounds(covering(states).reduce(single.bottom(), single::join), value);
  }

  @Override
  public IntExpr describe(States states) {
    return Conditions.any(covering(states).map(single::describe).toList());
  }

  private Stream<State<Ranges>> covering(States states) {
    return states.isCutOff ? Stream.of(single.top()) : states.members.stream();
  }

  private States each(States states, Function<State<Ranges>, Stream<State<Ranges>>> step) {
    return collect(states.members.stream().flatMap(step), states.isCutOff);
  }

  private States collect(Stream<State<Ranges>> states, boolean isCutOff) {
    List<State<Ranges>> found =
        states.filter(state -> !single.isBottom(state)).distinct().limit(bound + 1L).toList();
    Set<State<Ranges>> kept = new LinkedHashSet<>(found.subList(0, Math.min(bound, found.size())));
    return new States(kept, isCutOff || found.size() > bound);
  }

  /** One state for each value of the variable, unless there are too many. */
  private Stream<State<Ranges>> split(State<Ranges> state, Variable variable) {
    List<State<Ranges>> states = new ArrayList<>();
    for (Interval piece : single.read(state, variable).pieces()) {
      BigInteger width = piece.high().subtract(piece.low());
      if (width.compareTo(BigInteger.valueOf((long) bound - states.size())) >= 0) {
        return Stream.of(state);
      }
      for (BigInteger n = piece.low(); piece.contains(n); n = n.add(BigInteger.ONE)) {
        states.add(single.restrict(state, variable, Ranges.of(n)));
      }
    }
    return states.stream();
  }
}
