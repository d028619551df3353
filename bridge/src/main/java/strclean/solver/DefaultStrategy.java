package strclean.solver;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import strclean.cfg.Cfg;
import strclean.cfg.Context;
import strclean.cfg.Edge;
import strclean.cfg.Slice;
import strclean.domain.Integers;
import strclean.domain.Intervals;
import strclean.domain.ValueDomain;
import strclean.domain.polyhedra.Effort;
import strclean.domain.relational.CaseDomain;
import strclean.integer.Variable;

/**
 * The domains that the solver tries when none is named: ranges on the whole program, then relations
 * on the checks that are still open. Where that is too much work, the checks of each function are
 * tried apart, with the variables nearest to them only.
 */
final class DefaultStrategy {
  // Allowances of work, in the units of Effort.
  private static final long FOR_FLAGS = 200_000_000;
  private static final long FOR_PATHS = 50_000_000;
  private static final long FOR_ONE_GROUP = 20_000_000;
  private static final long FOR_ALL_GROUPS = 200_000_000;

  /** The least that an edge costs. A slice is not begun if that alone is too much. */
  private static final long PER_EDGE = 2000;

  /** What making a slice costs for each edge of the program. */
  private static final long PER_SLICED_EDGE = 100;

  private static final int NEIGHBOURS = 60;
  private static final int NEAREST = 40;

  private final Inquiry inquiry;
  private final long steps;

  private DefaultStrategy(Inquiry inquiry, long steps) {
    this.inquiry = inquiry;
    this.steps = steps;
  }

  static Inquiry run(Cfg cfg, long steps) {
    Inquiry inquiry = new Inquiry(cfg, new ValueDomain<>(Intervals.FEW, Integers.MACHINE), steps);
    DefaultStrategy strategy = new DefaultStrategy(inquiry, steps);
    if (!strategy.attemptAll(CaseDomain::byFlags, FOR_FLAGS)) {
      strategy.attemptGroups();
    } else if (!strategy.attemptAll(CaseDomain::byPaths, FOR_PATHS)) {
      strategy.attemptNearest();
    }
    return inquiry;
  }

  private boolean attemptAll(BiFunction<Cfg, Effort, CaseDomain> domain, long work) {
    List<Edge> open = inquiry.open();
    return open.isEmpty() || attempt(inquiry.slice(open, all -> true), domain, new Effort(work));
  }

  private void attemptNearest() {
    List<Edge> open = inquiry.open();
    Set<Variable> kept = new Neighbourhood(inquiry.cfg()).around(open, NEAREST);
    attempt(inquiry.slice(open, kept::contains), CaseDomain::byPaths, new Effort(2 * FOR_PATHS));
  }

  private void attemptGroups() {
    Neighbourhood neighbourhood = new Neighbourhood(inquiry.cfg());
    Map<Context, List<Edge>> groups = new LinkedHashMap<>();
    for (Edge check : inquiry.open()) {
      groups.computeIfAbsent(check.context(), unused -> new ArrayList<>()).add(check);
    }
    long left = FOR_ALL_GROUPS;
    for (List<Edge> group : groups.values()) {
      group.removeIf(check -> !inquiry.isOpen(check));
      if (left > 0 && !group.isEmpty()) {
        Set<Variable> kept = neighbourhood.around(group, NEIGHBOURS);
        Effort effort = new Effort(Math.max(FOR_ONE_GROUP, FOR_ALL_GROUPS / groups.size()));
        attempt(inquiry.slice(group, kept::contains), CaseDomain::byFlags, effort);
        left -= effort.spent() + PER_SLICED_EDGE * inquiry.cfg().edges().size();
      }
    }
    // What is open now may be so only for want of the variables that were left out.
    inquiry.giveUp(inquiry.open());
  }

  /** Whether the slice was solved within the allowance. If not, nothing is learnt from it. */
  private boolean attempt(Slice slice, BiFunction<Cfg, Effort, CaseDomain> domain, Effort effort) {
    if (!effort.allows(PER_EDGE * slice.cfg().edges().size())) {
      return false;
    }
    try {
      inquiry.attempt(slice, domain.apply(slice.cfg(), effort), steps);
      effort.lift();
      return true;
    } catch (Effort.Exhausted tooMuch) {
      return false;
    }
  }
}
