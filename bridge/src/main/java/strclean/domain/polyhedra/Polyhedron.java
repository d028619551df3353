package strclean.domain.polyhedra;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/**
 * The integer points that meet some linear equalities and inequalities. Where exact arithmetic
 * overflows or a system grows too large, an operation gives more points, never fewer.
 */
public final class Polyhedron {
  /** The maximum of a form that has none, or none that could be found. */
  public static final long UNBOUNDED = Long.MAX_VALUE;

  public static final Polyhedron EMPTY = all(Effort.unlimited());

  private static final int PER_QUESTION = 20;

  private final Equations equations;
  private final List<Block> blocks;

  private final Workspace workspace;

  Polyhedron(Equations equations, List<Block> blocks, Workspace workspace) {
    this.workspace = workspace;
    this.equations = equations;
    this.blocks = blocks;
  }

  /** All points. What is made from it counts its work in the effort. */
  public static Polyhedron all(Effort effort) {
    return new Polyhedron(Equations.NONE, List.of(), new Workspace(effort));
  }

  /** Other constraints in the same analysis. */
  Polyhedron with(Equations otherEquations, List<Block> otherBlocks) {
    return new Polyhedron(otherEquations, otherBlocks, workspace);
  }

  /** Whether it is known to have no point. */
  @SuppressWarnings("ReferenceEquality")
  public boolean isEmpty() {
    return this == EMPTY;
  }

  /** The forms that are 0 at every point. */
  public List<Linear> equalities() {
    return equations.forms();
  }

  /** The forms that are at most 0 at every point. */
  public List<Linear> inequalities() {
    List<Linear> all = new ArrayList<>();
    for (Block block : blocks) {
      all.addAll(block.inequalities());
    }
    return all;
  }

  /** How many equalities and blocks it has, which is what copying it costs. */
  public int size() {
    return equations.size() + blocks.size();
  }

  public BitSet variables() {
    BitSet variables = new BitSet();
    for (int i = 0; i < equations.size(); i++) {
      equations.formAt(i).addVariablesTo(variables);
    }
    for (Block block : blocks) {
      block.addVariablesTo(variables);
    }
    return variables;
  }

  /** The variables of the form, and those that a chain of constraints ties to them. */
  public BitSet relatedTo(Linear form) {
    List<Linear> constraints = inequalities();
    constraints.addAll(equalities());
    return Block.connected(form, constraints);
  }

  /** No point gives the form a greater value. */
  public long maximum(Linear form) {
    if (isEmpty()) {
      return form.isConstant() ? form.constantPart() : UNBOUNDED;
    }
    try {
      Equations.Reduced reduced = equations.reduce(form);
      Linear free = reduced.form();
      long greatest = free.isConstant() ? 0 : maximumOfFree(free.direction());
      return greatest == UNBOUNDED
          ? UNBOUNDED
          : Math.floorDiv(
              Linear.mix(greatest, free.content(), 1, free.constantPart()), reduced.scale());
    } catch (ArithmeticException overflow) {
      return UNBOUNDED;
    }
  }

  private long maximumOfFree(Linear form) {
    workspace.effort.spend(PER_QUESTION + (long) blocks.size() * form.size());
    long sum = 0;
    int covered = 0;
    for (int b = 0; b < blocks.size() && covered < form.size(); b++) {
      Block block = blocks.get(b);
      int before = covered;
      for (int i = 0; i < form.size(); i++) {
        covered += block.mentions(form.variableAt(i)) ? 1 : 0;
      }
      long part = covered == before ? 0 : block.maximum(form, workspace.effort);
      if (part == UNBOUNDED) {
        return UNBOUNDED;
      }
      sum = Math.addExact(sum, part);
    }
    return covered == form.size() ? sum : UNBOUNDED;
  }

  /** The points at which the form is at most 0. */
  public Polyhedron whereAtMostZero(Linear form) {
    return isEmpty() || maximum(form) <= 0 ? this : where(List.of(), List.of(form));
  }

  /** The points at which the first forms are 0 and the second are at most 0. */
  public Polyhedron where(List<Linear> zero, List<Linear> atMostZero) {
    if (isEmpty() || (zero.isEmpty() && atMostZero.isEmpty())) {
      return this;
    }
    try {
      Draft draft = draft();
      zero.forEach(draft::zero);
      atMostZero.forEach(draft::atMostZero);
      return draft.finish();
    } catch (ArithmeticException overflow) {
      return this;
    }
  }

  public Polyhedron assign(int variable, Linear value) {
    try {
      return isEmpty() ? this : draft().assign(variable, value).finish();
    } catch (ArithmeticException overflow) {
      BitSet only = new BitSet();
      only.set(variable);
      return forget(only);
    }
  }

  public Polyhedron forget(BitSet variables) {
    try {
      return isEmpty() || variables.isEmpty() ? this : draft().forget(variables).finish();
    } catch (ArithmeticException overflow) {
      Equations kept = equations.filter((pivot, form) -> form.allVariables(v -> !variables.get(v)));
      return with(kept, blocks.stream().filter(b -> !b.touches(variables)).toList());
    }
  }

  /** Whether each constraint is one of the other's, or known to hold by the given test. */
  public boolean followsFrom(Polyhedron other, Predicate<Linear> isAtMostZero) {
    if (isEmpty() || other.isEmpty()) {
      return other.isEmpty();
    }
    for (int i = 0; i < equations.size(); i++) {
      Linear form = equations.formAt(i);
      if (!form.equals(other.equations.definition(equations.pivotAt(i)))
          && !(isAtMostZero.test(form) && isAtMostZero.test(form.negate()))) {
        return false;
      }
    }
    for (Block block : blocks) {
      if (!other.blocks.contains(block)) {
        for (Linear form : block.inequalities()) {
          if (!isAtMostZero.test(form)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /**
   * Covers both, with the bounds of this one that the other does not exceed.
   *
   * @param packOf gives the same number to variables that may be related
   * @param limits forms whose rising maximum stops at 0 or 1 before it is given up
   * @param inventive whether to try the bounds of the join too, which may go on for ever
   */
  public Polyhedron widen(
      Polyhedron next, IntUnaryOperator packOf, List<Linear> limits, boolean inventive) {
    if (isEmpty() || next.isEmpty()) {
      return isEmpty() ? next : this;
    }
    Polyhedron stable =
        Difference.between(this, next)
            .complete(packOf, (a, b) -> new Hull(a, b).stablePart(inventive));
    return stable.within(limits, this, next);
  }

  /** Whether one of the form's variables has a single value. */
  public boolean fixesPartOf(Linear form) {
    return !form.allVariables(
        variable -> !equations().reduce(Linear.variable(variable)).form().isConstant());
  }

  /** This cover of the two, cut back to the limits that both keep to, or pass by just 1. */
  public Polyhedron within(List<Linear> limits, Polyhedron one, Polyhedron other) {
    List<Linear> held = new ArrayList<>();
    for (Linear limit : limits) {
      long reached = one.maximum(limit);
      reached = reached > 1 ? reached : Math.max(reached, other.maximum(limit));
      if (reached <= 1 && maximum(limit) > Math.max(reached, 0)) {
        held.add(limit.plus(-Math.max(reached, 0)));
      }
    }
    return where(List.of(), held);
  }

  Equations equations() {
    return equations;
  }

  List<Block> blocks() {
    return blocks;
  }

  Draft draft() {
    return new Draft(equations, blocks, workspace);
  }

  @Override
  public String toString() {
    return isEmpty() ? "empty" : equalities() + " == 0, " + inequalities() + " <= 0";
  }
}
