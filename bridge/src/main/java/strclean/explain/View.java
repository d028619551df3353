package strclean.explain;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.domain.Interval;
import strclean.domain.Ranges;
import strclean.source.InputException;
import strclean.source.Position;

/**
 * What to show.
 *
 * @param byStatement whether the statements of one line are shown one by one
 * @param allPaths whether to show the merge over all paths beside the fixpoint
 */
public record View(
    Optional<String> function,
    OptionalInt line,
    boolean byStatement,
    boolean allVariables,
    boolean allPaths,
    boolean trace) {

  boolean isNarrowed() {
    return function.isPresent() || line.isPresent();
  }

  /** The edges in view. A function or line that has none is refused. */
  List<Edge> edges(Cfg cfg) {
    List<Edge> inFunction =
        cfg.edges().stream()
            .filter(edge -> function.map(edge.context().function()::equals).orElse(true))
            .toList();
    if (inFunction.isEmpty()) {
      throw new InputException(
          "no function named %s is reached; choose from %s"
              .formatted(function.orElse(""), list(cfg.edges().stream().map(View::functionOf))));
    }
    List<Edge> shown =
        inFunction.stream().filter(edge -> line.isEmpty() || lineOf(edge).equals(line)).toList();
    if (shown.isEmpty()) {
      throw new InputException(
          "line %d has no statement; choose from %s"
              .formatted(
                  line.orElse(0),
                  spans(inFunction.stream().flatMapToInt(e -> lineOf(e).stream()))));
    }
    return shown;
  }

  static OptionalInt lineOf(Edge edge) {
    Position position = edge.position();
    return position == null ? OptionalInt.empty() : OptionalInt.of(position.line());
  }

  /** As in "1-4, 7". */
  static String spans(IntStream numbers) {
    List<Interval> singles = numbers.distinct().mapToObj(n -> Interval.of(n, n)).toList();
    return singles.isEmpty()
        ? "none"
        : Ranges.union(singles).pieces().stream()
            .map(span -> span.low() + (span.isSingleton() ? "" : "-" + span.high()))
            .collect(Collectors.joining(", "));
  }

  private static String functionOf(Edge edge) {
    return edge.context().function();
  }

  private static String list(Stream<String> names) {
    return names.distinct().sorted().collect(Collectors.joining(", "));
  }
}
