package strclean.solver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import strclean.cfg.Action;
import strclean.cfg.Approaches;
import strclean.cfg.Approaches.Approach;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.cfg.Slice;
import strclean.domain.polyhedra.Effort;
import strclean.integer.Variable;
import strclean.parallel.Workers;

/**
 * The cheap try for a graph that is too large for relations: each open check on the last edges
 * before it. That finds what a nearby load or test has shown, however large the function is.
 */
final class Lookback {
  private static final int MOST_EDGES = 400;
  private static final int NEAREST = 12;

  // Allowances of work, in the units of Effort.
  private static final long FOR_ONE_CHECK = 1_000_000;
  private static final long FOR_EACH_EDGE = 1_500;

  /** This many are tried at once, on any machine, so that verdicts repeat. */
  private static final int BATCH = 16;

  private record Result(Effort effort, Optional<Lesson> lesson) {}

  private final Inquiry inquiry;
  private final Tries tries;
  private final Approaches approaches;

  /** The ids of the checks with a copy that stays open. Proving their others would gain nothing. */
  private final Set<Integer> lost = new HashSet<>();

  private long left;

  private Lookback(Inquiry inquiry, Tries tries) {
    this.inquiry = inquiry;
    this.tries = tries;
    approaches = new Approaches(inquiry.cfg());
    left = FOR_EACH_EDGE * inquiry.cfg().edges().size();
  }

  /**
   * Tries the promising checks. Unless the graph is one of many pieces, what work is left goes to
   * the others that relate variables, as a test can guard even an unknown value.
   */
  static void run(Inquiry inquiry, Tries tries, Predicate<Edge> isPromising) {
    List<Edge> promising = inquiry.open().stream().filter(isPromising).toList();
    List<Edge> others =
        inquiry.cfg().isPiece()
            ? List.of()
            : inquiry.open().stream().filter(isPromising.negate().and(Lookback::relates)).toList();
    if (!promising.isEmpty() || !others.isEmpty()) {
      Lookback lookback = new Lookback(inquiry, tries);
      lookback.tryInTurn(promising);
      lookback.tryInTurn(others);
    }
  }

  private static boolean relates(Edge check) {
    return Expressions.variables(actionOf(check).condition()).size() > 1;
  }

  private void tryInTurn(List<Edge> checks) {
    List<Edge> batch = new ArrayList<>();
    for (Edge check : checks) {
      if (left > 0 && inquiry.isOpen(check) && !lost.contains(actionOf(check).id())) {
        batch.add(check);
      }
      if (batch.size() == BATCH) {
        tryAtOnce(batch);
        batch.clear();
      }
    }
    tryAtOnce(batch);
  }

  private void tryAtOnce(List<Edge> checks) {
    for (Result result : Workers.map(checks, Workers.cores(), this::solve)) {
      left -= result.effort.spent() + Group.PER_SLICED_EDGE * MOST_EDGES;
      result.lesson.ifPresent(inquiry::learnProofs);
    }
    checks.stream().filter(inquiry::isOpen).forEach(check -> lost.add(actionOf(check).id()));
  }

  private Result solve(Edge check) {
    List<Edge> checks = List.of(check);
    Approach way = approaches.to(check, MOST_EDGES);
    Set<Variable> kept = new Neighbourhood(inquiry.cfg(), way.edges()).around(checks, NEAREST);
    Slice slice = new Slice(inquiry.cfg(), way, checks, kept::contains, all -> true, inquiry);
    Effort effort = new Effort(FOR_ONE_CHECK);
    return new Result(effort, tries.solve(inquiry, slice, Tactic.FLAGS, effort));
  }

  private static Action.Check actionOf(Edge check) {
    return (Action.Check) check.action();
  }
}
