package strclean.solver;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import strclean.cfg.Edge;
import strclean.cfg.Slice;
import strclean.domain.polyhedra.Effort;
import strclean.integer.IntExpr;
import strclean.memo.Memo;

/**
 * Solves slices, but none that an earlier run has solved. A remembered try costs its effort what it
 * cost then, so that budgets end where they would without a memo.
 */
final class Tries {
  /** The least work that an edge costs. A slice is not begun if that alone is too much. */
  private static final long PER_EDGE = 2000;

  private final Solver.Options options;
  private final Memo memo;
  private final BitSet described = new BitSet();

  /** With a memo that remembers, lessons have invariants for the described nodes only. */
  Tries(Solver.Options options, Memo memo, List<Integer> described) {
    this.options = options;
    this.memo = memo;
    if (memo.remembers()) {
      described.forEach(this.described::set);
    }
  }

  /** Solves the group's slice, and changes nothing. Empty if that is too much work. */
  Optional<Lesson> solve(Inquiry inquiry, Group group, Tactic tactic, Effort effort) {
    Slice slice =
        new Slice(
            inquiry.cfg(), group.part(), group.checks(), group.kept(), group.heeded(), inquiry);
    return solve(inquiry, slice, tactic, effort);
  }

  Optional<Lesson> solve(Inquiry inquiry, Slice slice, Tactic tactic, Effort effort) {
    List<Edge> edges = slice.cfg().edges();
    if (!effort.allows(PER_EDGE * edges.size())) {
      return Optional.empty();
    }
    Anonymizer anonymizer = new Anonymizer();
    Problem problem =
        new Problem(
            slice.cfg().size(),
            edges.stream().map(e -> anonymizer.of(e, inquiry.isOpen(slice.origin(e)))).toList(),
            anonymizer.of(tactic),
            slice.nodesFor(described),
            slice.lacksCallers(),
            options.steps(slice.cfg()));
    UnaryOperator<IntExpr> named = anonymizer.inverse();
    try {
      if (!memo.remembers()) {
        Answer.Fresh fresh = Answer.to(problem, effort);
        return Optional.of(
            new Lesson(slice, fresh.answer(), node -> named.apply(fresh.invariant().apply(node))));
      }
      Answer answer = recall(problem, effort);
      IntFunction<IntExpr> invariant = invariants(problem.described(), answer);
      return Optional.of(new Lesson(slice, answer, node -> named.apply(invariant.apply(node))));
    } catch (Effort.Exhausted tooMuch) {
      return Optional.empty();
    }
  }

  /** An answer holds for any allowance that covers its work, but a failure only for its own. */
  private Answer recall(Problem problem, Effort effort) {
    String key = memo.key("try", problem);
    String failureKey = memo.key("failed try", key, effort.left());
    Optional<Answer> known =
        memo.find(key, Answer.class).filter(answer -> effort.allows(answer.work()));
    if (known.isPresent()) {
      effort.spend(known.get().work());
      return known.get();
    }
    // Spending what was too much then ends this try too.
    memo.find(failureKey, Long.class).ifPresent(effort::spend);
    Effort own = new Effort(effort.left());
    try {
      Answer answer = memo.put(key, Answer.to(problem, own).answer());
      effort.spend(answer.work());
      return answer;
    } catch (Effort.Exhausted tooMuch) {
      effort.spend(memo.put(failureKey, own.spent()));
      throw tooMuch;
    }
  }

  private static IntFunction<IntExpr> invariants(List<Integer> nodes, Answer answer) {
    return node -> answer.invariants().get(Collections.binarySearch(nodes, node));
  }
}
