package strclean.domain.relational;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import strclean.domain.polyhedra.Linear;
import strclean.domain.polyhedra.Polyhedron;

/**
 * The states that lie both in a box and in a polyhedron. The box holds what is not convex and the
 * limits of the types; the polyhedron holds relations and modest bounds. Each tightens the other
 * when a variable is read.
 */
public final class LinearState {
  /** Bounds beyond this come from the limits of a type, and would only clutter the polyhedron. */
  private static final long MODEST = 3L << 29;

  private static final long LARGE = 1L << 46;

  private static final long LEAST_WEIGHT = 40;

  private final Box box;
  private final Polyhedron shape;
  private final int age;

  LinearState(Box box, Polyhedron shape, int age) {
    this.box = box;
    this.shape = shape;
    this.age = age;
  }

  Box box() {
    return box;
  }

  Polyhedron shape() {
    return shape;
  }

  /** How many widenings in a row made this state; or, negated, how many narrowings. */
  int age() {
    return age;
  }

  long weight() {
    return LEAST_WEIGHT + box.size() + shape.size();
  }

  boolean isEmpty() {
    return shape.isEmpty();
  }

  LinearState emptied() {
    return with(Polyhedron.EMPTY);
  }

  LinearState with(Polyhedron other) {
    return new LinearState(box, other, 0);
  }

  BitSet variables() {
    BitSet variables = shape.variables();
    for (int i = 0; i < box.size(); i++) {
      variables.set(box.variableAt(i));
    }
    return variables;
  }

  boolean isAtMostZero(Linear form) {
    return shape.maximum(form) <= 0 || values(form).high().signum() <= 0;
  }

  boolean isAtMostZeroInBox(Linear form) {
    return inBox(form, -1).high().signum() <= 0;
  }

  Values values(int variable) {
    return withinShape(box.get(variable), Linear.variable(variable));
  }

  Values values(Linear form) {
    Values boxed = inBox(form, -1);
    return boxed.isSingle() ? boxed : withinShape(boxed, form);
  }

  /** The form's values, found with more effort where they seem to leave the limits. */
  Values valuesAgainst(Linear form, Values limits) {
    Values values = values(form);
    boolean unbounded =
        (values.high().compareTo(limits.high()) > 0 && shape.maximum(form) == Polyhedron.UNBOUNDED)
            || (values.low().compareTo(limits.low()) < 0
                && shape.maximum(form.negate()) == Polyhedron.UNBOUNDED);
    if (!unbounded) {
      return values;
    }
    List<Linear> bounds = new ArrayList<>();
    shape.relatedTo(form).stream().forEach(v -> addBounds(v, box.get(v), LARGE, bounds));
    return bounds.isEmpty() ? values : with(shape.where(List.of(), bounds)).values(form);
  }

  private Values withinShape(Values known, Linear form) {
    long high = shape.maximum(form);
    long negatedLow = shape.maximum(form.negate());
    Values below = high == Polyhedron.UNBOUNDED ? known : known.atMost(BigInteger.valueOf(high));
    return negatedLow == Polyhedron.UNBOUNDED
        ? below
        : below.atLeast(BigInteger.valueOf(-negatedLow));
  }

  /** What the box allows the form, without its term at the given index. */
  private Values inBox(Linear form, int skipped) {
    if (isEmpty()) {
      return Values.NONE;
    }
    Values sum = Values.of(BigInteger.valueOf(form.constantPart()));
    for (int i = 0; i < form.size(); i++) {
      if (i != skipped) {
        sum = sum.plus(box.get(form.variableAt(i)).times(form.factorAt(i)));
      }
    }
    return sum;
  }

  /** The same states, with box and polyhedron agreed on the variable's bounds. */
  LinearState reconcile(int variable) {
    return bound(variable, values(variable));
  }

  /** Gives the variable these values in the box, and their bounds in the polyhedron. */
  LinearState bound(int variable, Values values) {
    if (values.isEmpty() || isEmpty()) {
      return emptied();
    }
    List<Linear> bounds = new ArrayList<>(2);
    addBounds(variable, values, MODEST, bounds);
    return new LinearState(box.with(variable, values), shape.where(List.of(), bounds), 0);
  }

  /** Adds the bounds of the values that are no larger than this and new to the polyhedron. */
  private void addBounds(int variable, Values values, long largest, List<Linear> bounds) {
    Linear form = Linear.variable(variable);
    if (isAtMost(values.high(), largest) && shape.maximum(form) > values.high().longValue()) {
      bounds.add(form.plus(-values.high().longValue()));
    }
    if (isAtMost(values.low(), largest)
        && shape.maximum(form.negate()) > -values.low().longValue()) {
      bounds.add(form.negate().plus(values.low().longValue()));
    }
  }

  private static boolean isAtMost(BigInteger bound, long magnitude) {
    return bound.bitLength() < Long.SIZE - 1 && Math.abs(bound.longValue()) <= magnitude;
  }

  LinearState restrict(int variable, Values allowed) {
    Values before = box.get(variable);
    return before.isWithin(allowed) ? this : bound(variable, before.meet(allowed));
  }

  /** The states in which the form is at most the limit, which may be too large for a form. */
  LinearState whereAtMost(Linear form, BigInteger limit) {
    Values boxed = inBox(form, -1);
    Values allowed = boxed.atMost(limit);
    if (allowed.isEmpty()) {
      return emptied();
    }
    if (form.isConstant()) {
      return this;
    }
    // The box may round the limit down, past a gap or to a multiple.
    BigInteger rounded = boxed.high().compareTo(limit) > 0 ? allowed.high() : limit;
    BigInteger offset = BigInteger.valueOf(form.constantPart()).subtract(rounded);
    LinearState result =
        offset.bitLength() < Term.WIDEST_CONSTANT
            ? with(shape.whereAtMostZero(form.withConstant(offset.longValue())))
            : this;
    return boxed.high().compareTo(limit) > 0 ? result.propagate(form, allowed) : result;
  }

  LinearState whereAtLeast(Linear form, BigInteger limit) {
    return whereAtMost(form.negate(), limit.negate());
  }

  LinearState whereZero(Linear form) {
    if (!inBox(form, -1).containsZero()) {
      return emptied();
    }
    LinearState result = with(shape.where(List.of(form), List.of()));
    return result.propagate(form, Values.of(BigInteger.ZERO));
  }

  /** The states in which the form is not 0: one case, or one for each side. */
  List<LinearState> whereNotZero(Linear form) {
    Values values = values(form);
    if (!values.containsZero()) {
      return List.of(this);
    }
    if (form.size() != 1) {
      return List.of(
          whereAtMost(form, BigInteger.ONE.negate()), whereAtLeast(form, BigInteger.ONE));
    }
    int variable = form.variableAt(0);
    BigInteger excluded = BigInteger.valueOf(-form.constantPart() / form.factorAt(0));
    LinearState result = bound(variable, box.get(variable).without(excluded));
    for (Linear equality : shape.equalities()) {
      if (equality.size() == 2 && equality.mentions(variable)) {
        result = result.propagate(equality, Values.of(BigInteger.ZERO));
      }
    }
    return List.of(result);
  }

  /** Narrows each variable of the form to what lets the form have one of the values. */
  private LinearState propagate(Linear form, Values allowed) {
    LinearState result = this;
    for (int i = 0; i < form.size() && !result.isEmpty(); i++) {
      Values term = allowed.plus(result.inBox(form, i).times(-1));
      result = result.restrict(form.variableAt(i), term.exactQuotients(form.factorAt(i)));
    }
    return result;
  }

  /** The form's value must be one of the variable's type. */
  LinearState assign(int variable, Linear form, Values limits) {
    Values values = values(form).meet(limits);
    return values.isEmpty()
        ? emptied()
        : new LinearState(box.with(variable, values), shape.assign(variable, form), 0);
  }

  /** The same states, where the box knows what multiples of these variables say of the others. */
  LinearState withStridesFrom(BitSet quotients) {
    LinearState result = this;
    for (Linear equality : shape.equalities()) {
      if (IntStream.range(0, equality.size())
          .anyMatch(
              i -> quotients.get(equality.variableAt(i)) && Math.abs(equality.factorAt(i)) > 1)) {
        result = result.propagate(equality, Values.of(BigInteger.ZERO));
      }
    }
    return result;
  }

  LinearState forget(BitSet variables) {
    return new LinearState(box.without(variables), shape.forget(variables), 0);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(shape.toString());
    for (int i = 0; i < box.size() && !isEmpty(); i++) {
      text.append(", v").append(box.variableAt(i)).append(" in ").append(box.valuesAt(i));
    }
    return text.toString();
  }
}
