package strclean.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import strclean.engine.ConstraintSystem.Constraint;

/**
 * Iterates in weak topological order. A loop is widened and narrowed before what follows it is
 * looked at. Only what comes round the loop is widened, never what enters it, so an inner loop
 * keeps what it knows of the variables that it leaves alone.
 */
final class NestedIteration<T> {
  /** A higher loop does not start afresh, which would take time exponential in its height. */
  private static final int MAX_RESTARTED_HEIGHT = 3;

  private static final int NARROWINGS = 2;

  private final Run<T> run;
  private final WeakOrder order;
  private final BitSet stale = new BitSet();
  private final Map<Integer, T> lastEntered = new HashMap<>();

  NestedIteration(Run<T> run) {
    this.run = run;
    this.order = run.order;
  }

  void solve() {
    stale.set(0, run.system.size());
    sweep(0, run.system.size());
  }

  private void sweep(int from, int to) {
    int place = from;
    while (place < to) {
      int unknown = order.unknownAt(place);
      if (!order.isHead(unknown)) {
        recompute(unknown);
      } else if (order.isTangle(unknown)) {
        untangle(place, order.endOf(unknown));
      } else if (isStale(place, order.endOf(unknown))) {
        stabilize(unknown);
      }
      place = order.endOf(unknown);
    }
  }

  private boolean isStale(int from, int to) {
    return IntStream.range(from, to).anyMatch(stale::get);
  }

  @SuppressWarnings("ReferenceEquality") // comparing would cost as much as recomputing what follows
  private void recompute(int unknown) {
    if (stale.get(order.placeOf(unknown))) {
      stale.clear(order.placeOf(unknown));
      T previous = run.value(unknown);
      run.set(unknown, run.demanded(unknown), Update.Kind.PLAIN);
      if (run.value(unknown) != previous) {
        changed(unknown);
      }
    }
  }

  private void stabilize(int head) {
    List<T> entering = run.effects(head, constraint -> !comesRound(constraint, head));
    enter(head, run.joinOf(entering));
    boolean isLow = order.heightOf(head) <= MAX_RESTARTED_HEIGHT;
    int narrowings = isLow ? NARROWINGS : 1;
    while (true) {
      sweep(order.placeOf(head) + 1, order.endOf(head));
      List<T> effects = new ArrayList<>(entering);
      effects.addAll(run.effects(head, constraint -> comesRound(constraint, head)));
      stale.clear(order.placeOf(head));
      if (!run.covers(head, effects)) {
        run.nextRound();
        raise(head, run.joinOf(effects));
      } else if (narrowings-- > 0 && !run.isExhausted() && run.narrow(head, run.joinOf(effects))) {
        changed(head);
      } else {
        return;
      }
    }
  }

  private boolean comesRound(Constraint<T> constraint, int head) {
    return constraint.reads().stream().anyMatch(read -> order.placeOf(read) >= order.placeOf(head));
  }

  /** Starts from the loop's last result, unless less enters it now than did then. */
  private void enter(int head, T entering) {
    T last = lastEntered.put(head, entering);
    boolean isLow = order.heightOf(head) <= MAX_RESTARTED_HEIGHT;
    if (isLow) {
      run.resetAge(head);
    }
    if (last == null || (isLow && !run.isExhausted() && !run.lattice.leq(last, entering))) {
      run.set(head, entering, Update.Kind.PLAIN);
      changed(head);
    } else {
      admit(head, entering);
    }
  }

  private void admit(int head, T entering) {
    if (!run.lattice.leq(entering, run.value(head))) {
      run.set(head, run.lattice.join(run.value(head), entering), Update.Kind.PLAIN);
      changed(head);
    }
  }

  /** Goes round the places, widening at every head, until nothing changes. */
  private void untangle(int from, int to) {
    while (isStale(from, to)) {
      for (int place = from; place < to; place++) {
        int unknown = order.unknownAt(place);
        if (!order.isHead(unknown)) {
          recompute(unknown);
        } else if (stale.get(place)) {
          stale.clear(place);
          admit(unknown, run.joinOf(run.effects(unknown, each -> !comesRound(each, unknown))));
          List<T> effects = run.effects(unknown, each -> comesRound(each, unknown));
          if (!run.covers(unknown, effects)) {
            raise(unknown, run.joinOf(effects));
          }
        }
      }
      run.nextRound();
    }
  }

  private void raise(int head, T demanded) {
    if (run.isExhausted()) {
      run.end(Fixpoint.Status.COARSENED);
      run.set(head, run.lattice.top(), Update.Kind.WIDENED);
    } else {
      run.widen(head, demanded);
    }
    changed(head);
  }

  private void changed(int unknown) {
    for (int reader : run.system.readersOf(unknown)) {
      stale.set(order.placeOf(reader));
    }
  }
}
