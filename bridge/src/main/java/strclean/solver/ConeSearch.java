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
import strclean.domain.relational.CaseDomain;
import strclean.parallel.Workers;

/**
 * Tries open checks on their cones, the smallest first. A cone that proves too little grows and is
 * tried again; one that is too much work is given up.
 */
final class ConeSearch {
  private static final int MOST_GROWTHS = 3;
  private static final long FOR_ONE_CONE = 150_000_000;
  private static final long FOR_ONE_GROWN_CONE = 50_000_000;

  /** This many are tried at once, on any machine, so that verdicts repeat. */
  private static final int BATCH = 2;

  private record Trial(List<Edge> checks, Cone cone, int growths) {}

  private record Result(Trial trial, Effort effort, Optional<Lesson> lesson) {}

  private final Inquiry inquiry;
  private final Part whole;
  private final Effort effort;
  private final Webs webs;
  private final ControlDependence control;
  private final PriorityQueue<Trial> trials =
      new PriorityQueue<>(
          Comparator.comparingInt(Trial::growths)
              .thenComparingInt(trial -> trial.cone.size())
              .thenComparingInt(trial -> trial.checks.get(0).id()));

  ConeSearch(Inquiry inquiry, Part whole, long work) {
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

  /** Sorts the checks into cones, and leaves out one that has not grown from the size tried. */
  private void plan(List<Edge> checks, int growths, int triedSize) {
    List<Edge> unproved = inquiry.open();
    List<Edge> left = new ArrayList<>(checks);
    while (!left.isEmpty()) {
      Cone cone = new Cone(webs, control);
      List<Edge> own = new ArrayList<>(List.of(left.remove(0)));
      cone.add(own.get(0));
      for (int round = 0; round <= growths; round++) {
        if (round > 0) {
          cone.grow();
          cone.leanOn(unproved);
        }
        List<Edge> near = left.stream().filter(cone::nearlyCovers).toList();
        near.forEach(cone::add);
        cone.complete();
        own.addAll(near);
        left.removeAll(Set.copyOf(near));
      }
      if (cone.size() != triedSize) {
        trials.add(new Trial(own, cone, growths));
      }
    }
  }

  private void tryAll(List<Trial> batch) {
    List<Result> results = Workers.map(batch, Workers.cores(), this::solve);
    results.forEach(result -> result.lesson.ifPresent(inquiry::learnProofs));
    for (Result result : results) {
      effort.spend(result.effort.spent() + Group.PER_SLICED_EDGE * whole.size());
      Trial trial = result.trial;
      if (result.lesson.isPresent() && trial.growths < MOST_GROWTHS) {
        plan(open(trial), trial.growths + 1, trial.cone.size());
      }
    }
  }

  private Result solve(Trial trial) {
    Effort own =
        new Effort(Math.min(trial.growths <= 1 ? FOR_ONE_CONE : FOR_ONE_GROWN_CONE, effort.left()));
    Group group = new Group(whole, open(trial), trial.cone::has, trial.cone::heeds);
    return new Result(
        trial,
        own,
        group.checks().isEmpty()
            ? Optional.empty()
            : inquiry.study(group, CaseDomain::byFlags, own));
  }

  private List<Edge> open(Trial trial) {
    return trial.checks.stream().filter(inquiry::isOpen).toList();
  }
}
