package strclean.solver;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.FlowSystem;
import strclean.cfg.Slice;
import strclean.domain.Domain;
import strclean.domain.polyhedra.Effort;

/**
 * A slice solved in a stronger domain. Making one changes nothing, so many can be made at once.
 *
 * @param taken the edges of the slice that a run may take
 */
record Lesson(Slice slice, Attempt<?> attempt, BitSet taken) {
  /** The least work that an edge costs. A slice is not begun if that alone is too much. */
  private static final long PER_EDGE = 2000;

  /** Empty if it takes more work than allowed. */
  static Optional<Lesson> of(
      Slice slice,
      BiFunction<Cfg, Effort, Domain<?>> create,
      Effort effort,
      long steps,
      Predicate<Edge> wanted) {
    if (!effort.allows(PER_EDGE * slice.cfg().edges().size())) {
      return Optional.empty();
    }
    try {
      Lesson lesson = in(create.apply(slice.cfg(), effort), slice, steps, wanted);
      effort.lift();
      return Optional.of(lesson);
    } catch (Effort.Exhausted tooMuch) {
      return Optional.empty();
    }
  }

  private static <S> Lesson in(Domain<S> domain, Slice slice, long steps, Predicate<Edge> wanted) {
    BitSet taken = new BitSet();
    Attempt<S> attempt =
        new Attempt<>(
            slice.cfg(),
            domain,
            steps,
            edge -> wanted.test(slice.origin(edge)),
            (edge, in, out) -> taken.set(edge.id(), !domain.isBottom(out)));
    return new Lesson(slice, attempt, taken);
  }

  /**
   * The doubtful checks, as edges of the whole graph, that rest on nothing outside the slice. One
   * that is certain to fail rests on whether a run gets there.
   */
  List<Edge> selfContained() {
    Cfg cfg = slice.cfg();
    List<Edge> open =
        attempt.judgements().entrySet().stream()
            .filter(each -> each.getValue().outcome() == Judgement.Outcome.MAY_FAIL)
            .map(each -> cfg.edges().get(each.getKey()))
            .toList();
    if (open.isEmpty()) {
      return List.of();
    }
    var causes = FlowSystem.solve(cfg, new Causes(cfg, edge -> false, true));
    return open.stream()
        .filter(
            check ->
                Causes.of(check.action().expressions().get(0), causes.at(check.from())).isEmpty())
        .map(slice::origin)
        .toList();
  }
}
