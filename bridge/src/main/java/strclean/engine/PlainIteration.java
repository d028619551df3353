package strclean.engine;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The naive, round-robin and worklist orders: up to a solution, then down by narrowing. */
final class PlainIteration<T> {
  private final Run<T> run;
  private boolean descending;

  PlainIteration(Run<T> run) {
    this.run = run;
  }

  void solve() {
    iterate();
    if (run.settings.narrowing().isPresent()) {
      descending = true;
      iterate();
      // An effect that is not monotone may have undone the solution on the way down.
      descending = false;
      iterate();
    }
  }

  private void iterate() {
    List<Integer> all = IntStream.range(0, run.system.size()).boxed().toList();
    List<Integer> due = all;
    while (!due.isEmpty()) {
      if (run.isExhausted()) {
        run.end(Fixpoint.Status.STOPPED);
        return;
      }
      Set<Integer> affected = round(due);
      if (!affected.isEmpty()) {
        run.nextRound();
      }
      boolean selective = run.settings.iteration() == Iteration.WORKLIST || affected.isEmpty();
      due = selective ? List.copyOf(affected) : all;
    }
  }

  /** Recomputes the unknowns, and gives those that have not seen a change of what they read. */
  private Set<Integer> round(List<Integer> due) {
    Map<Integer, T> fromLastRound = new HashMap<>();
    boolean naive = run.settings.iteration() == Iteration.NAIVE;
    if (naive) {
      due.forEach(unknown -> fromLastRound.put(unknown, run.demanded(unknown)));
    }
    Set<Integer> affected = new LinkedHashSet<>();
    for (int unknown : due) {
      if (!naive) {
        affected.remove(unknown);
      }
      if (update(unknown, fromLastRound.computeIfAbsent(unknown, run::demanded))) {
        affected.addAll(run.system.readersOf(unknown));
      }
    }
    return affected;
  }

  private boolean update(int unknown, T demanded) {
    T previous = run.value(unknown);
    if (!run.order.isHead(unknown)) {
      run.set(unknown, demanded, Update.Kind.PLAIN);
      return !run.same(previous, demanded);
    }
    if (descending) {
      return run.narrow(unknown, demanded);
    }
    if (run.lattice.leq(demanded, previous)) {
      return false;
    }
    run.widen(unknown, demanded);
    return true;
  }
}
