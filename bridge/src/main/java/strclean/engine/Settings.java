package strclean.engine;

import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import strclean.lattice.Lattice;

/**
 * How a system is solved.
 *
 * @param narrowing how a loop head goes down once it is stable; empty to leave it
 * @param steps how many constraints may be evaluated
 */
public record Settings<T>(
    Iteration iteration,
    Widening<T> widening,
    Optional<BinaryOperator<T>> narrowing,
    long steps,
    Optional<Consumer<Update<T>>> observer) {

  /** Gives a loop head an upper bound of its value and a greater one. */
  public interface Widening<T> {
    /** The age counts the calls since the head's loop was entered. */
    T apply(int unknown, int age, T previous, T next);
  }

  /** The nested order, with the lattice's own widening and narrowing and no limit. */
  public static <T> Settings<T> of(Lattice<T> lattice) {
    return new Settings<>(
        Iteration.NESTED,
        (unknown, age, previous, next) -> lattice.widen(previous, next),
        Optional.of(lattice::narrow),
        Long.MAX_VALUE,
        Optional.empty());
  }

  public Settings<T> inOrder(Iteration order) {
    return new Settings<>(order, widening, narrowing, steps, observer);
  }

  public Settings<T> widenedBy(Widening<T> operator) {
    return new Settings<>(iteration, operator, narrowing, steps, observer);
  }

  public Settings<T> withoutWidening() {
    return widenedBy((unknown, age, previous, next) -> next);
  }

  public Settings<T> narrowedBy(BinaryOperator<T> operator) {
    return new Settings<>(iteration, widening, Optional.of(operator), steps, observer);
  }

  public Settings<T> withoutNarrowing() {
    return new Settings<>(iteration, widening, Optional.empty(), steps, observer);
  }

  public Settings<T> limitedTo(long limit) {
    return new Settings<>(iteration, widening, narrowing, limit, observer);
  }

  public Settings<T> observedBy(Consumer<Update<T>> listener) {
    return new Settings<>(iteration, widening, narrowing, steps, Optional.of(listener));
  }
}
