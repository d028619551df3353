package strclean.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import strclean.lattice.Lattice;

/** Numbered unknowns in a lattice, each of which must cover some functions of the others. */
public final class ConstraintSystem<T> {
  /** Computes a value from the current values of unknowns. */
  public interface Effect<T> {
    T apply(IntFunction<T> valueOf);
  }

  record Constraint<T>(Effect<T> effect, List<Integer> reads) {}

  private final Lattice<T> lattice;
  private final List<List<Constraint<T>>> constraints = new ArrayList<>();
  private final List<List<Integer>> readers = new ArrayList<>();

  public ConstraintSystem(Lattice<T> lattice) {
    this.lattice = lattice;
  }

  /** Adds an unknown and gives its number, counting from 0. */
  public int unknown() {
    constraints.add(new ArrayList<>(2));
    readers.add(new ArrayList<>(2));
    return constraints.size() - 1;
  }

  /** Demands that the target cover an effect, which may read the listed unknowns and no other. */
  public void cover(int target, Effect<T> effect, Integer... reads) {
    constraints.get(target).add(new Constraint<>(effect, List.of(reads)));
    for (int read : reads) {
      readers.get(read).add(target);
    }
  }

  public Fixpoint<T> solve() {
    return solve(Settings.of(lattice));
  }

  public Fixpoint<T> solve(Settings<T> settings) {
    Run<T> run = new Run<>(this, settings);
    if (settings.iteration() == Iteration.NESTED) {
      new NestedIteration<>(run).solve();
    } else {
      new PlainIteration<>(run).solve();
    }
    return run.finish();
  }

  public int size() {
    return constraints.size();
  }

  Lattice<T> lattice() {
    return lattice;
  }

  List<Constraint<T>> constraintsOn(int unknown) {
    return constraints.get(unknown);
  }

  List<Integer> readersOf(int unknown) {
    return readers.get(unknown);
  }
}
