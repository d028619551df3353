package strclean.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.FlowSystem;
import strclean.domain.Domain;
import strclean.domain.polyhedra.Effort;
import strclean.integer.IntExpr;

/**
 * What solving a problem showed, as a plain value that can be remembered. Edges are the problem's.
 *
 * @param work what it took, in the units of {@link Effort}
 * @param untaken the edges that no run takes
 * @param selfContained the doubtful checks that rest on none of the callers that were left out
 * @param exhausted whether the iteration ran out of steps
 * @param invariants those of the described nodes; none if no check was proved
 */
record Answer(
    long work,
    List<Finding> findings,
    List<Integer> untaken,
    List<Integer> selfContained,
    boolean exhausted,
    List<IntExpr> invariants) {
  /** The judgement of a wanted check. */
  record Finding(int edge, Judgement judgement, boolean behindFailure) {}

  /** An answer that was just worked out, which can still give the invariant of any node. */
  record Fresh(Answer answer, IntFunction<IntExpr> invariant) {}

  /**
   * Solves the problem.
   *
   * @throws Effort.Exhausted if that takes more than the effort allows, which must be unused
   */
  static Fresh to(Problem problem, Effort effort) {
    Cfg cfg = problem.graph();
    return to(problem, cfg, problem.tactic().domain(cfg, effort), effort);
  }

  private static <S> Fresh to(Problem problem, Cfg cfg, Domain<S> domain, Effort effort) {
    BitSet taken = new BitSet();
    Attempt<S> attempt =
        new Attempt<>(
            cfg,
            domain,
            problem.steps(),
            edge -> problem.edges().get(edge.id()).wanted(),
            (edge, in, out) -> taken.set(edge.id(), !domain.isBottom(out)));
    long work = effort.spent();
    effort.lift();
    List<Finding> findings = new ArrayList<>();
    attempt
        .judgements()
        .forEach(
            (id, judgement) ->
                findings.add(
                    new Finding(id, judgement, attempt.isBehindFailure(cfg.edges().get(id)))));
    boolean proves = findings.stream().anyMatch(finding -> !finding.judgement.isOpen());
    return new Fresh(
        new Answer(
            work,
            findings,
            IntStream.range(0, cfg.edges().size()).filter(id -> !taken.get(id)).boxed().toList(),
            problem.lacksCallers() ? selfContained(cfg, findings) : List.of(),
            attempt.isExhausted(),
            proves ? problem.described().stream().map(attempt::invariant).toList() : List.of()),
        attempt::invariant);
  }

  /** A check that is certain to fail is not among them: it rests on whether a run gets there. */
  private static List<Integer> selfContained(Cfg cfg, List<Finding> findings) {
    List<Edge> doubtful =
        findings.stream()
            .filter(finding -> finding.judgement.outcome() == Judgement.Outcome.MAY_FAIL)
            .map(finding -> cfg.edges().get(finding.edge))
            .toList();
    if (doubtful.isEmpty()) {
      return List.of();
    }
    var causes =
        FlowSystem.solve(cfg, new Causes(cfg, cfg.liveness(), edge -> false, edge -> false, true));
    return doubtful.stream()
        .filter(
            check ->
                Causes.of(check.action().expressions().get(0), causes.at(check.from())).isEmpty())
        .map(Edge::id)
        .toList();
  }
}
