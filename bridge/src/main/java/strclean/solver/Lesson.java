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
import strclean.domain.polyhedra.Effort;
import strclean.domain.relational.CaseDomain;

/**
 * A slice solved in a relational domain. Making one changes nothing, so many can be made at once.
 *
 * @param taken the edges of the slice that a run may take
 */
record Lesson(Slice slice, Attempt<?> attempt, BitSet taken) {
  /** The least work that an edge costs. A slice is not begun if that alone is too much. */
  private static final long PER_EDGE = 2000;

  /** Empty if it takes more work than allowed. */
  static Optional<Lesson> of(
      Slice slice,
      BiFunction<Cfg, Effort, CaseDomain> create,
      Effort effort,
      long steps,
      Predicate<Edge> wanted) {
    if (!effort.allows(PER_EDGE * slice.cfg().edges().size())) {
      return Optional.empty();
    }
    try {
      CaseDomain domain = create.apply(slice.cfg(), effort);
      BitSet taken = new BitSet();
      Attempt<?> attempt =
          new Attempt<>(
              slice.cfg(),
              domain,
              steps,
              edge -> wanted.test(slice.origin(edge)),
              (edge, in, out) -> taken.set(edge.id(), !domain.isBottom(out)));
      effort.lift();
      return Optional.of(new Lesson(slice, attempt, taken));
    } catch (Effort.Exhausted tooMuch) {
      return Optional.empty();
    }
  }

  /** The open checks, as edges of the whole graph, that rest on nothing outside the slice. */
  List<Edge> selfContained() {
    Cfg cfg = slice.cfg();
    List<Edge> open =
        attempt.judgements().entrySet().stream()
            .filter(each -> each.getValue().isOpen())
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
