package strclean.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.cfg.Action;
import strclean.cfg.Edge;
import strclean.cfg.Loops;
import strclean.cfg.Loops.Loop;
import strclean.domain.polyhedra.Effort;
import strclean.integer.IntExpr;

/**
 * Finds the checks that hold what one loop uses up against what an earlier loop added up, both in
 * uneven steps. Nothing says that the two take the same steps, so a failure there is no evidence.
 * Nor is one that needs such a total to pass 2^64.
 */
final class Totals {
  private static final String WRAPPED = "a total of 64 bits that may wrap around";
  private static final String UNRELATED = "the totals of two loops, which may or may not agree";

  private static final int MOST_VALUES = 200;
  private static final long FOR_ALL_CHECKS = 20_000_000;

  /** A value, and whether the check is safer when it goes up (1) or down (-1). */
  private record Influence(Web web, int sign) {}

  /** An uneven step of a running total, which makes the check safer or less so. */
  private record Step(Edge edge, Loop loop, boolean supplies) {}

  private final Inquiry inquiry;
  private final Effort effort = new Effort(FOR_ALL_CHECKS);
  private final Webs webs;
  private @Nullable Loops loops;

  Totals(Inquiry inquiry) {
    this.inquiry = inquiry;
    webs = new Webs(inquiry.cfg(), inquiry::isBranch, effort);
  }

  /** What the failing parts of the check rest on, if that is nothing but totals. */
  Optional<String> behind(Edge check, List<IntExpr> failing) {
    try {
      List<List<Step>> steps = failing.stream().map(part -> stepsBehind(check, part)).toList();
      if (steps.stream().allMatch(each -> areCompared(check, each))) {
        return Optional.of(UNRELATED);
      }
      List<Edge> sums =
          steps.stream().flatMap(each -> supplies(check, each)).map(Step::edge).toList();
      return Optional.of(WRAPPED).filter(only -> Saturation.proves(inquiry, check, sums, effort));
    } catch (Effort.Exhausted spent) {
      return Optional.empty();
    }
  }

  private static boolean areCompared(Edge check, List<Step> steps) {
    return supplies(check, steps)
        .anyMatch(
            supply ->
                steps.stream().anyMatch(use -> !use.supplies && !use.loop.overlaps(supply.loop)));
  }

  private static Stream<Step> supplies(Edge check, List<Step> steps) {
    return steps.stream().filter(step -> step.supplies && !step.loop.contains(check));
  }

  private List<Step> stepsBehind(Edge check, IntExpr condition) {
    List<Step> steps = new ArrayList<>();
    Set<Influence> seen = new HashSet<>();
    Deque<Influence> pending = new ArrayDeque<>(influences(check, new Signed(condition, 1)));
    while (!pending.isEmpty() && seen.size() < MOST_VALUES) {
      Influence next = pending.remove();
      if (!seen.add(next)) {
        continue;
      }
      for (Edge edge : next.web.definitions) {
        if (edge.action() instanceof Action.Assign assign) {
          Signed value = new Signed(assign.value(), next.sign);
          stepOf(edge, value).ifPresent(steps::add);
          pending.addAll(influences(edge, value));
        }
      }
    }
    return steps;
  }

  private List<Influence> influences(Edge edge, Signed value) {
    return value.reads().stream()
        .map(read -> new Influence(webs.readBy(edge, read.part()).get(0), read.sign()))
        .toList();
  }

  private Optional<Step> stepOf(Edge edge, Signed value) {
    List<Signed> terms = value.terms();
    return terms.size() < 2
        ? Optional.empty()
        : loops().around(edge).flatMap(loop -> stepIn(loop, edge, terms));
  }

  private Optional<Step> stepIn(Loop loop, Edge edge, List<Signed> terms) {
    List<Signed> added = terms.stream().filter(term -> !comesRound(loop, edge, term)).toList();
    if (added.isEmpty() || added.size() == terms.size()) {
      return Optional.empty();
    }
    return added.stream()
        .filter(term -> !(term.part() instanceof IntExpr.Constant))
        .findFirst()
        .or(() -> Optional.of(added.get(0)).filter(constant -> loops().canSkip(loop, edge)))
        .map(term -> new Step(edge, loop, term.sign() > 0));
  }

  /** Whether the term comes from what the edge gave in an earlier round. */
  private boolean comesRound(Loop loop, Edge edge, Signed term) {
    Set<Web> seen = new HashSet<>();
    Deque<Web> pending = new ArrayDeque<>(webs.readBy(edge, term.part()));
    while (!pending.isEmpty() && seen.size() < MOST_VALUES) {
      Web web = pending.remove();
      for (Edge definition : seen.add(web) ? web.definitions : List.<Edge>of()) {
        if (definition.id() == edge.id()) {
          return true;
        } else if (definition.action() instanceof Action.Assign && loop.contains(definition)) {
          pending.addAll(webs.readBy(definition));
        }
      }
    }
    return false;
  }

  private Loops loops() {
    if (loops == null) {
      loops = new Loops(inquiry.cfg());
    }
    return loops;
  }
}
