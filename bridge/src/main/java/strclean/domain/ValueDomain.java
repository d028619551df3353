package strclean.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import strclean.integer.IntExpr;
import strclean.integer.Variable;
import strclean.lattice.MapLattice;
import strclean.lattice.PersistentMap;

/** States that hold one abstract value for each variable, and no relation between variables. */
public final class ValueDomain<V>
    implements Domain<ValueDomain.State<V>>, Evaluator.Store<ValueDomain.State<V>> {
  /** The values of the variables about which something is known; empty for no state at all. */
  public record State<V>(Optional<PersistentMap<Variable, V>> values) {}

  private final Abstraction<V> abstraction;
  private final Integers integers;
  private final MapLattice<Variable, V> maps;
  private final Evaluator<State<V>> evaluator;
  private final State<V> bottom = new State<>(Optional.empty());

  public ValueDomain(Abstraction<V> abstraction, Integers integers) {
    this.abstraction = abstraction;
    this.integers = integers;
    this.maps = new MapLattice<>(abstraction.lattice(), this::saysNothing);
    this.evaluator = new Evaluator<>(this, integers);
  }

  public Abstraction<V> abstraction() {
    return abstraction;
  }

  public V valueOf(State<V> state, Variable variable) {
    return maps.get(state.values, variable);
  }

  /** Covers the values that the expression may have. */
  public Ranges evaluate(State<V> state, IntExpr value) {
    return evaluator.evaluate(state, value);
  }

  @Override
  public Ranges read(State<V> state, Variable variable) {
    return abstraction.ranges(valueOf(state, variable)).intersect(integers.all(variable.type()));
  }

  @Override
  public State<V> restrict(State<V> state, Variable variable, Ranges values) {
    return put(state, variable, combined(values, valueOf(state, variable)));
  }

  @Override
  public State<V> bottom() {
    return bottom;
  }

  @Override
  public State<V> top() {
    return new State<>(maps.top());
  }

  @Override
  public boolean isBottom(State<V> state) {
    return state.values.isEmpty();
  }

  @Override
  public boolean leq(State<V> left, State<V> right) {
    return maps.leq(left.values, right.values);
  }

  @Override
  public State<V> join(State<V> left, State<V> right) {
    return state(maps.join(left.values, right.values));
  }

  @Override
  public State<V> meet(State<V> left, State<V> right) {
    return state(maps.meet(left.values, right.values));
  }

  @Override
  public State<V> widen(State<V> previous, State<V> next) {
    return state(maps.widen(previous.values, next.values));
  }

  @Override
  public State<V> widen(State<V> previous, State<V> next, NavigableSet<BigInteger> thresholds) {
    return state(
        maps.upwards(previous.values, next.values, (a, b) -> abstraction.widen(a, b, thresholds)));
  }

  @Override
  public State<V> narrow(State<V> previous, State<V> next) {
    return state(maps.narrow(previous.values, next.values));
  }

  @Override
  public State<V> assign(State<V> state, Variable variable, IntExpr value) {
    return put(state, variable, abstractValue(state, value));
  }

  @Override
  public State<V> assume(State<V> state, IntExpr condition) {
    return evaluator.assume(state, condition, true);
  }

  @Override
  public State<V> forget(State<V> state, Collection<Variable> variables) {
    if (isBottom(state)) {
      return state;
    }
    PersistentMap<Variable, V> values = state.values.orElseThrow();
    for (Variable variable : variables) {
      values = values.remove(variable);
    }
    return new State<>(Optional.of(values));
  }

  @Override
  public Set<Variable> constrained(State<V> state) {
    return state.values.map(PersistentMap::keys).orElse(Set.of());
  }

  @Override
  public Bounds bounds(State<V> state, IntExpr value) {
    Ranges values = evaluate(state, value);
    Ranges covering = values.isEmpty() ? integers.all(value.type()) : values;
    return new Bounds(covering.low(), covering.high());
  }

  @Override
  public IntExpr describe(State<V> state) {
    if (isBottom(state)) {
      return Conditions.FALSE;
    }
    List<IntExpr> facts = new ArrayList<>();
    for (Variable variable : constrained(state)) {
      IntExpr subject = new IntExpr.Read(variable);
      facts.add(Conditions.within(subject, read(state, variable), integers.all(variable.type())));
      facts.addAll(abstraction.describe(valueOf(state, variable), subject));
    }
    facts.removeIf(Conditions.TRUE::equals);
    return Conditions.all(facts);
  }

  private V abstractValue(State<V> state, IntExpr value) {
    Ranges values = evaluate(state, value);
    if (abstraction.isRanges()) {
      return abstraction.of(values);
    }
    return combined(
        values,
        value instanceof IntExpr.Read read
            ? valueOf(state, read.variable())
            : abstraction.derive(value, operandsIn(state)));
  }

  private Abstraction.Operands<V> operandsIn(State<V> state) {
    return new Abstraction.Operands<>() {
      @Override
      public V valueOf(IntExpr operand) {
        return abstractValue(state, operand);
      }

      @Override
      public boolean isDefined(IntExpr.Binary operation) {
        Ranges left = evaluate(state, operation.left());
        Ranges right = evaluate(state, operation.right());
        return integers.defined(operation.operator(), left, right, operation.type()).isPresent();
      }
    };
  }

  private V combined(Ranges values, V alsoKnown) {
    V value = abstraction.of(values);
    return abstraction.isRanges() ? value : abstraction.lattice().meet(value, alsoKnown);
  }

  private boolean saysNothing(Variable variable, V value) {
    return abstraction.lattice().leq(abstraction.of(integers.all(variable.type())), value);
  }

  private State<V> put(State<V> state, Variable variable, V value) {
    return state(maps.put(state.values, variable, value));
  }

  private State<V> state(Optional<PersistentMap<Variable, V>> values) {
    return values.isEmpty() ? bottom : new State<>(values);
  }
}
