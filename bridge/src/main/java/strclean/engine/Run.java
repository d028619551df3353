package strclean.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import strclean.engine.ConstraintSystem.Constraint;
import strclean.engine.Fixpoint.Status;
import strclean.lattice.Lattice;

/** The values, counts and limits of one solving, whatever its order. */
final class Run<T> {
  final ConstraintSystem<T> system;
  final Settings<T> settings;
  final Lattice<T> lattice;
  final WeakOrder order;

  private final List<T> values;
  private final IntFunction<T> valueOf = this::value;
  private final int[] ages;
  private Status status = Status.SOLVED;
  private long evaluations;
  private int round = 1;

  Run(ConstraintSystem<T> system, Settings<T> settings) {
    this.system = system;
    this.settings = settings;
    lattice = system.lattice();
    order = new WeakOrder(system);
    values = new ArrayList<>(Collections.nCopies(system.size(), lattice.bottom()));
    ages = new int[system.size()];
  }

  T value(int unknown) {
    return values.get(unknown);
  }

  /** The join of the effects that the unknown must cover. */
  T demanded(int unknown) {
    return joinOf(effects(unknown, constraint -> true));
  }

  List<T> effects(int unknown, Predicate<Constraint<T>> wanted) {
    List<T> effects = new ArrayList<>(2);
    for (Constraint<T> constraint : system.constraintsOn(unknown)) {
      if (wanted.test(constraint)) {
        evaluations++;
        effects.add(constraint.effect().apply(valueOf));
      }
    }
    return effects;
  }

  T joinOf(List<T> effects) {
    T joined = effects.isEmpty() ? lattice.bottom() : effects.get(0);
    for (int i = 1; i < effects.size(); i++) {
      joined = lattice.join(joined, effects.get(i));
    }
    return joined;
  }

  /** Whether the unknown's value covers each of the effects. */
  boolean covers(int unknown, List<T> effects) {
    for (T effect : effects) {
      if (!lattice.leq(effect, value(unknown))) {
        return false;
      }
    }
    return true;
  }

  boolean same(T left, T right) {
    return lattice.leq(left, right) && lattice.leq(right, left);
  }

  void set(int unknown, T value, Update.Kind kind) {
    T previous = values.set(unknown, value);
    if (settings.observer().isPresent() && !same(previous, value)) {
      settings.observer().get().accept(new Update<>(round, unknown, value, kind));
    }
  }

  /** Raises a loop head to cover the demanded value. */
  void widen(int unknown, T demanded) {
    T previous = value(unknown);
    T joined = lattice.join(previous, demanded);
    T widened =
        lattice.leq(previous, lattice.bottom())
            ? joined
            : settings.widening().apply(unknown, ages[unknown]++, previous, joined);
    boolean jumped = settings.observer().isPresent() && !lattice.leq(widened, joined);
    set(unknown, widened, jumped ? Update.Kind.WIDENED : Update.Kind.PLAIN);
  }

  /** Lowers a loop head towards the demanded value, and says whether it moved. */
  boolean narrow(int unknown, T demanded) {
    T previous = value(unknown);
    if (settings.narrowing().isEmpty() || !lattice.leq(demanded, previous)) {
      return false;
    }
    T narrowed = settings.narrowing().get().apply(previous, demanded);
    if (lattice.leq(previous, narrowed)) {
      return false;
    }
    if (settings.iteration() == Iteration.NESTED) {
      nextRound();
    }
    set(unknown, narrowed, Update.Kind.NARROWED);
    return true;
  }

  void resetAge(int unknown) {
    ages[unknown] = 0;
  }

  void nextRound() {
    round++;
  }

  boolean isExhausted() {
    return evaluations >= settings.steps();
  }

  void end(Status early) {
    status = early;
  }

  /** Effects need not be monotone, nor joins least, so only this last pass makes a solution. */
  Fixpoint<T> finish() {
    long spent = evaluations;
    if (status != Status.STOPPED && !IntStream.range(0, system.size()).allMatch(this::isCovered)) {
      return new Fixpoint<>(
          Collections.nCopies(system.size(), lattice.top()), Status.COARSENED, spent);
    }
    return new Fixpoint<>(Collections.unmodifiableList(values), status, spent);
  }

  private boolean isCovered(int unknown) {
    List<T> effects = effects(unknown, constraint -> true);
    // An order that cannot see that a join covers its operands can still see the same join again.
    return covers(unknown, effects) || lattice.leq(joinOf(effects), value(unknown));
  }
}
