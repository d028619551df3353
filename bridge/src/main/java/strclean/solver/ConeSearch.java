package strclean.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import strclean.cfg.ControlDependence;
import strclean.cfg.Edge;
import strclean.cfg.Part;
import strclean.domain.polyhedra.Effort;
import strclean.integer.Variable;
import strclean.parallel.Workers;

/**
 * Tries open checks on their cones, the smallest first. A cone that proves too little grows and is
 * tried again; one that is too much work is given up.
 */
final class ConeSearch {
  /** At each growth, how many values a new member may bring with it. */
  private static final List<Integer> GROWTHS = List.of(12, 40, 400, 400, 400);

  /** A cone grows more often than this only while it is cheap. */
  private static final int SURE_GROWTHS = 3;

  // Work, in the units of Effort.
  private static final long CHEAP = 3_000_000;
  private static final long FOR_ONE_CONE = 120_000_000;
  private static final long FOR_COUNTING = 5_000_000;

  /** A cone that cost more than this and proved nothing grows no more. */
  private static final long COSTLY = 30_000_000;

  /** This many are tried at once, on any machine, so that verdicts repeat. */
  private static final int BATCH = 2;

  private record Trial(List<Edge> checks, Cone cone, int growths) {}

  private record Result(Trial trial, int tried, Effort effort, Optional<Lesson> lesson) {}

  private final Inquiry inquiry;
  private final Tries tries;
  private final Part whole;
  private final Effort effort;
  private final Webs webs;
  private final ControlDependence control;
  private final PriorityQueue<Trial> trials =
      new PriorityQueue<>(
          Comparator.comparingInt(Trial::growths)
              .thenComparingInt(trial -> trial.cone.size())
              .thenComparingInt(trial -> trial.checks.get(0).id()));

  ConeSearch(Inquiry inquiry, Tries tries, Part whole, long work) {
    this.tries = tries;
    this.inquiry = inquiry;
    this.whole = whole;
    effort = new Effort(work);
    webs = new Webs(inquiry.cfg(), inquiry::isBranch, effort);
    control = new ControlDependence(inquiry.cfg(), Predicate.not(inquiry::isRuledOut));
  }

  void run(List<Edge> checks) {
    try {
      plan(checks, 0, 0);
      while (!trials.isEmpty()) {
        tryAll(Stream.generate(trials::remove).limit(Math.min(BATCH, trials.size())).toList());
      }
    } catch (Effort.Exhausted spent) {
      trials.clear();
    }
  }

  /** Sorts the checks into cones, and lets one that has not grown from the size tried grow on. */
  private void plan(List<Edge> checks, int growths, int triedSize) {
    List<Edge> unproved = inquiry.open();
    List<Edge> left = new ArrayList<>(checks);
    while (!left.isEmpty()) {
      Cone cone = new Cone(webs, control);
      List<Edge> own = new ArrayList<>(List.of(left.remove(0)));
      cone.add(own.get(0));
      for (int round = 0; round <= growths; round++) {
        if (round > 0) {
          cone.grow(unproved, GROWTHS.get(round - 1));
        }
        List<Edge> near = left.stream().filter(cone::nearlyCovers).toList();
        near.forEach(cone::add);
        cone.complete();
        own.addAll(near);
        left.removeAll(Set.copyOf(near));
      }
      if (cone.size() != triedSize) {
        trials.add(new Trial(own, cone, growths));
      } else if (growths < GROWTHS.size()) {
        plan(own, growths + 1, triedSize);
      }
    }
  }

  private void tryAll(List<Trial> batch) {
    List<Result> results = Workers.map(batch, Workers.cores(), this::solve);
    results.forEach(result -> result.lesson.ifPresent(inquiry::learnProofs));
    for (Result result : results) {
      charge(result.effort);
      Trial trial = result.trial;
      tryCounting(trial);
      if (result.lesson.isPresent() && mayGrow(result)) {
        plan(open(trial), trial.growths + 1, trial.cone.size());
      }
    }
  }

  private boolean mayGrow(Result result) {
    long spent = result.effort.spent();
    boolean isFutile = spent > COSTLY && open(result.trial).size() == result.tried;
    return !isFutile && result.trial.growths < (spent <= CHEAP ? GROWTHS.size() : SURE_GROWTHS);
  }

  private Result solve(Trial trial) {
    Effort own = new Effort(Math.min(FOR_ONE_CONE, effort.left()));
    Group group = groupOf(trial);
    return new Result(
        trial,
        group.checks().size(),
        own,
        group.checks().isEmpty()
            ? Optional.empty()
            : tries.solve(inquiry, group, Tactic.FLAGS, own));
  }

  private void tryCounting(Trial trial) {
    Group group = groupOf(trial);
    Set<Variable> exponents =
        group.checks().isEmpty() ? Set.of() : Counting.exponents(trial.cone.definitions(), inquiry);
    if (!exponents.isEmpty()) {
      Effort own = new Effort(FOR_COUNTING);
      tries
          .solve(inquiry, group, Tactic.byCounters(exponents), own)
          .ifPresent(inquiry::learnProofs);
      charge(own);
    }
  }

  private void charge(Effort own) {
    effort.spend(own.spent() + Group.PER_SLICED_EDGE * whole.size());
  }

  private Group groupOf(Trial trial) {
    return new Group(whole, open(trial), trial.cone::has, trial.cone::heeds);
  }

  private List<Edge> open(Trial trial) {
    return trial.checks.stream().filter(inquiry::isOpen).toList();
  }
}
