package strclean.domain.relational;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import strclean.cfg.Cfg;
import strclean.domain.Domain;
import strclean.domain.polyhedra.Effort;
import strclean.domain.polyhedra.Family;
import strclean.domain.polyhedra.Linear;
import strclean.domain.polyhedra.Polyhedron;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/**
 * Linear equalities and inequalities between any number of variables, with gaps and strides for
 * each variable alone. The join is not the least upper bound.
 */
public final class LinearDomain implements Domain<LinearState> {
  // Each stage of widening keeps less than the one before, and the last keeps no relation.
  private static final int INVENTIVE_WIDENINGS = 4;
  private static final int GUIDED_WIDENINGS = 14;
  private static final int RELATIONAL_WIDENINGS = 40;
  private static final int NARROWINGS = 2;

  // The work of an operation, in multiples of the weight of its states.
  private static final int STATEMENT_WORK = 8;
  private static final int JOIN_WORK = 30;

  private final Effort effort;
  private final Family family;
  private final Numbering numbering;
  private final Flags flags;
  private final Packs packs;
  private final Landmarks landmarks;
  private final LinearState top;

  /** A domain for the variables of this graph, whose tests guide its widening. */
  public LinearDomain(Cfg cfg, Family family, Effort effort) {
    this.effort = effort;
    this.family = family;
    numbering = new Numbering(cfg.variables());
    flags = new Flags(cfg, numbering);
    packs = new Packs(cfg, numbering);
    landmarks = new Landmarks(cfg, numbering);
    top = new LinearState(new Box(numbering), Polyhedron.all(effort), 0);
  }

  Numbering numbering() {
    return numbering;
  }

  Flags flags() {
    return flags;
  }

  @Override
  public LinearState bottom() {
    return top.emptied();
  }

  @Override
  public LinearState top() {
    return top;
  }

  @Override
  public boolean isBottom(LinearState state) {
    return state.isEmpty();
  }

  @Override
  public boolean leq(LinearState left, LinearState right) {
    if (left.isEmpty() || right.isEmpty() || left.equals(right)) {
      return left.isEmpty() || !right.isEmpty();
    }
    Box box = right.box();
    effort.spend(box.size());
    for (int i = 0; i < box.size(); i++) {
      int variable = box.variableAt(i);
      if (!left.box().get(variable).isWithin(box.valuesAt(i))
          && !left.values(variable).isWithin(box.valuesAt(i))) {
        return false;
      }
    }
    effort.spend(left.weight());
    return right.shape().followsFrom(left.shape(), left::isAtMostZero);
  }

  @Override
  public LinearState join(LinearState left, LinearState right) {
    return join(left, right, true);
  }

  /** A join that is not inventive only relaxes the constraints that the two have. */
  LinearState join(LinearState left, LinearState right, boolean inventive) {
    if (left.isEmpty() || right.isEmpty() || left.equals(right)) {
      return left.isEmpty() ? right : left;
    }
    effort.spend(JOIN_WORK * (left.weight() + right.weight()));
    Box box =
        left.box()
            .map(
                (variable, values) ->
                    values.equals(right.box().get(variable))
                        ? values
                        : left.values(variable).join(right.values(variable)));
    Polyhedron hull = family.join(left.shape(), right.shape(), packs::of, inventive);
    if (inventive && family == Family.LINEAR && !hull.isEmpty()) {
      hull = hull.within(hiddenLandmarks(left.shape(), right.shape()), left.shape(), right.shape());
    }
    return checked(box, hull, 0);
  }

  /**
   * Those that neither side may state, as each has fixed one of their variables: {@code i + j <= n}
   * reads {@code j <= n} where {@code i} is 0, and {@code i < n} where {@code j} is 1. A running
   * maximum is often fixed at its start, so its bounds count too.
   */
  private List<Linear> hiddenLandmarks(Polyhedron left, Polyhedron right) {
    return landmarks.among(left.variables()).stream()
        .filter(
            form ->
                landmarks.boundsExtreme(form)
                    || (form.size() > 2 && left.fixesPartOf(form) && right.fixesPartOf(form)))
        .toList();
  }

  @Override
  public LinearState meet(LinearState left, LinearState right) {
    if (right.isEmpty()) {
      return right;
    }
    effort.spend(STATEMENT_WORK * (left.weight() + right.weight()));
    Polyhedron other = right.shape();
    LinearState result = left.with(left.shape().where(other.equalities(), other.inequalities()));
    for (int i = 0; i < right.box().size(); i++) {
      result = result.restrict(right.box().variableAt(i), right.box().valuesAt(i));
    }
    return result;
  }

  @Override
  public LinearState widen(LinearState previous, LinearState next) {
    if (previous.isEmpty() || leq(next, previous)) {
      return previous.isEmpty() ? next : previous;
    }
    effort.spend(JOIN_WORK * (previous.weight() + next.weight()));
    int age = Math.max(previous.age(), 0);
    boolean inventive = age < INVENTIVE_WIDENINGS;
    Box box =
        previous
            .box()
            .map(
                (variable, values) -> {
                  Values later = next.box().get(variable);
                  later = later.isWithin(values) ? later : next.values(variable);
                  return inventive && flags.isFlag(variable)
                      ? values.join(later)
                      : values.widen(
                          later, numbering.limits(variable), landmarks.ceiling(variable));
                });
    Polyhedron before = previous.shape();
    List<Linear> limits = age < GUIDED_WIDENINGS ? landmarks.among(before.variables()) : List.of();
    Polyhedron shape =
        age < RELATIONAL_WIDENINGS
            ? before.widen(next.shape(), packs::of, limits, inventive)
            : top.shape();
    return checked(box, family.cover(shape), age + 1);
  }

  /** A variable without values shows that there are no states. */
  private LinearState checked(Box box, Polyhedron shape, int age) {
    for (int i = 0; i < box.size(); i++) {
      if (box.valuesAt(i).isEmpty()) {
        return bottom();
      }
    }
    return new LinearState(box, shape, age);
  }

  @Override
  public LinearState narrow(LinearState previous, LinearState next) {
    int done = Math.max(-previous.age(), 0);
    if (done >= NARROWINGS) {
      return previous;
    }
    LinearState both = descend(previous, next);
    return new LinearState(both.box(), both.shape(), -done - 1);
  }

  /** A join can lose a bound that widening kept, so the earlier bounds stay. */
  @Override
  public LinearState descend(LinearState previous, LinearState next) {
    return meet(next, previous);
  }

  @Override
  public LinearState assign(LinearState state, Variable variable, IntExpr value) {
    return joinAll(assignByCases(state, variable, value));
  }

  @Override
  public LinearState assume(LinearState state, IntExpr condition) {
    return joinAll(assumeByCases(state, condition));
  }

  private LinearState inFamily(LinearState state) {
    return state.with(family.cover(state.shape()));
  }

  private LinearState joinAll(List<LinearState> states) {
    return states.stream().reduce(this::join).orElseGet(this::bottom);
  }

  List<LinearState> assignByCases(LinearState state, Variable variable, IntExpr value) {
    if (state.isEmpty() || value instanceof IntExpr.Any) {
      return List.of(forget(state, List.of(variable)));
    }
    effort.spend(STATEMENT_WORK * state.weight());
    int target = numbering.of(variable);
    Evaluation evaluation = new Evaluation(numbering, this::join);
    List<LinearState> cases = new ArrayList<>();
    try {
      for (Term term : evaluation.exact(state, value)) {
        LinearState assigned = term.state().assign(target, term.form(), numbering.limits(target));
        cases.add(inFamily(evaluation.finish(assigned)));
      }
      return cases;
    } catch (ArithmeticException overflow) {
      return List.of(forget(state, List.of(variable)));
    }
  }

  List<LinearState> assumeByCases(LinearState state, IntExpr condition) {
    if (state.isEmpty()) {
      return List.of();
    }
    effort.spend(STATEMENT_WORK * state.weight());
    Evaluation evaluation = new Evaluation(numbering, this::join);
    try {
      List<LinearState> cases = new ArrayList<>(evaluation.where(state, condition, true));
      if (cases.size() > 1 && evaluation.where(state, condition, false).isEmpty()) {
        return List.of(state);
      }
      cases.replaceAll(one -> inFamily(evaluation.finish(one)));
      return cases;
    } catch (ArithmeticException overflow) {
      return List.of(state);
    }
  }

  @Override
  public LinearState forget(LinearState state, Collection<Variable> variables) {
    return state.forget(numbering.of(variables));
  }

  @Override
  public Set<Variable> constrained(LinearState state) {
    return variables(state.variables());
  }

  Set<Variable> variables(BitSet numbers) {
    Set<Variable> variables = new LinkedHashSet<>();
    for (int v = numbers.nextSetBit(0); v >= 0; v = numbers.nextSetBit(v + 1)) {
      variables.add(numbering.variable(v));
    }
    return variables;
  }

  @Override
  public Bounds bounds(LinearState state, IntExpr value) {
    return bounds(List.of(state), value);
  }

  Bounds bounds(List<LinearState> states, IntExpr value) {
    Values limits = Values.of(value.type());
    Values all = Values.NONE;
    try {
      for (LinearState state : states) {
        for (Term term : new Evaluation(numbering, this::join).exact(state, value)) {
          all = all.join(term.values().meet(limits));
        }
      }
    } catch (ArithmeticException overflow) {
      all = limits;
    }
    // A state can turn out to be empty only now; then any bounds are true.
    return all.isEmpty()
        ? new Bounds(limits.low(), limits.high())
        : new Bounds(all.low(), all.high());
  }

  @Override
  public IntExpr describe(LinearState state) {
    return new Description(numbering).of(state);
  }
}
