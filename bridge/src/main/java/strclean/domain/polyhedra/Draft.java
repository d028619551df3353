package strclean.domain.polyhedra;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/** A polyhedron that is being changed. Any step may throw {@link ArithmeticException}. */
final class Draft {
  /** How many inequalities the elimination of one variable may make. */
  private static final int MOST_COMBINATIONS = 64;

  /** Steeper inequalities would soon overflow a tableau. */
  private static final long STEEPEST = 1 << 16;

  private static final long GREATEST_CONSTANT = 1L << 46;

  private final Workspace workspace;
  private Equations equations;
  private final List<Block> blocks;

  /** Inequalities in free variables that are not yet in a block. */
  private List<Linear> loose = new ArrayList<>();

  private boolean contradictory;

  Draft(Equations equations, List<Block> blocks, Workspace workspace) {
    this.workspace = workspace;
    this.equations = equations;
    this.blocks = new ArrayList<>(blocks);
  }

  Draft atMostZero(Linear form) {
    addLoose(equations.reduce(form).form());
    return this;
  }

  Draft zero(Linear form) {
    Linear reduced = equations.reduce(form).form();
    if (reduced.isConstant()) {
      contradictory |= reduced.constantPart() != 0;
    } else if (reduced.constantPart() % reduced.content() != 0) {
      contradictory = true;
    } else {
      solve(Equations.choosePivot(reduced), reduced);
    }
    return this;
  }

  Draft assign(int variable, Linear value) {
    Equations.Reduced reduced = equations.reduce(value);
    Linear scaled = Linear.variable(variable).times(reduced.scale());
    long own = reduced.form().factorOf(variable);
    if (own == 0) {
      // Projection can free a pivot, but it leaves the value's variables free.
      project(variable);
      solve(variable, scaled.minus(reduced.form()));
      return this;
    }
    // own * old == scaled - rest, which gives the old value in terms of the new.
    Linear rest = reduced.form().minus(Linear.variable(variable).times(own));
    Linear shift = scaled.minus(rest).combine(1, Linear.variable(variable), -own);
    UnaryOperator<Linear> change =
        form -> form.combine(Math.abs(own), shift, Long.signum(own) * form.factorOf(variable));
    equations = equations.rewrite(variable, change);
    for (Linear form : takeInequalitiesWith(variable)) {
      addLoose(change.apply(form));
    }
    return this;
  }

  Draft forget(BitSet variables) {
    for (int v = variables.nextSetBit(0); v >= 0; v = variables.nextSetBit(v + 1)) {
      equations = equations.without(v);
    }
    for (int v = variables.nextSetBit(0); v >= 0; v = variables.nextSetBit(v + 1)) {
      if (loose.size() > MOST_COMBINATIONS / 2) {
        settle();
      }
      project(v);
    }
    return this;
  }

  Polyhedron finish() {
    settle();
    if (contradictory) {
      return Polyhedron.EMPTY;
    }
    blocks.sort((a, b) -> Integer.compare(a.firstVariable(), b.firstVariable()));
    return new Polyhedron(equations, blocks, workspace);
  }

  private void project(int variable) {
    equations = equations.without(variable);
    int index = equations.simplestWith(variable);
    if (index >= 0) {
      Linear form = equations.formAt(index);
      equations = equations.without(equations.pivotAt(index));
      solve(variable, form);
      equations = equations.without(variable);
      return;
    }
    List<Linear> bounds = takeInequalitiesWith(variable);
    Collections.sort(bounds);
    int made = 0;
    for (int i = 0; i < bounds.size(); i++) {
      for (int j = 0; j < i && made < MOST_COMBINATIONS; j++) {
        if ((bounds.get(i).factorOf(variable) > 0) != (bounds.get(j).factorOf(variable) > 0)) {
          addLoose(bounds.get(i).cancel(variable, bounds.get(j)));
          made++;
        }
      }
    }
  }

  private void solve(int pivot, Linear form) {
    equations = equations.solving(pivot, form);
    for (Linear inequality : takeInequalitiesWith(pivot)) {
      addLoose(inequality.cancel(pivot, form));
    }
  }

  private List<Linear> takeInequalitiesWith(int variable) {
    for (int i = 0; i < blocks.size(); i++) {
      if (blocks.get(i).mentions(variable)) {
        loose.addAll(blocks.remove(i).inequalities());
        break;
      }
    }
    List<Linear> taken = new ArrayList<>();
    List<Linear> others = new ArrayList<>();
    for (Linear form : loose) {
      (form.mentions(variable) ? taken : others).add(form);
    }
    loose = others;
    return taken;
  }

  private void addLoose(Linear form) {
    Linear tight = form.tighten();
    if (tight.isConstant()) {
      contradictory |= tight.constantPart() > 0;
    } else if (tight.steepness() <= STEEPEST
        && Math.abs(tight.constantPart()) <= GREATEST_CONSTANT) {
      loose.add(tight);
    }
  }

  /** Puts the loose inequalities into simplified blocks. */
  private void settle() {
    while (!loose.isEmpty() && !contradictory) {
      List<Linear> found = new ArrayList<>();
      for (Block block : Block.split(takeLooseAndNeighbours())) {
        Block.Outcome outcome = workspace.simplify(block);
        if (outcome instanceof Block.Simplified simplified) {
          blocks.addAll(simplified.blocks());
        } else if (outcome instanceof Block.Equalities equalities) {
          loose.addAll(block.inequalities());
          found.addAll(equalities.forms());
        } else {
          contradictory = true;
        }
      }
      found.forEach(this::zero);
    }
  }

  /** In order, and of parallel ones only the strongest. */
  private List<Linear> takeLooseAndNeighbours() {
    BitSet variables = new BitSet();
    for (Linear form : loose) {
      form.addVariablesTo(variables);
    }
    for (int i = blocks.size() - 1; i >= 0; i--) {
      if (blocks.get(i).touches(variables)) {
        loose.addAll(blocks.remove(i).inequalities());
      }
    }
    Collections.sort(loose);
    List<Linear> strongest = new ArrayList<>();
    for (Linear form : loose) {
      if (strongest.isEmpty() || !strongest.get(strongest.size() - 1).isParallelTo(form)) {
        strongest.add(form);
      }
    }
    loose = new ArrayList<>();
    return strongest;
  }
}
