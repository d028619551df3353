package strclean.cli;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import strclean.domain.Integers;
import strclean.engine.Iteration;
import strclean.explain.Request;
import strclean.source.InputException;

/** The options that choose an analysis and how it is iterated. */
final class AnalysisOptions {
  @Option(
      names = "--analysis",
      paramLabel = "NAME",
      description =
          "A domain (default: interval), a product such as interval,parity, or collecting,"
              + " available, live, reaching or busy.")
  private @Nullable String analysis;

  @Option(
      names = "--iteration",
      paramLabel = "ORDER",
      description = "naive, round-robin, worklist or nested (the default).")
  private String iteration = "nested";

  @Option(names = "--integers", paramLabel = "KIND", description = "machine (default) or ideal.")
  private String integers = "machine";

  @Option(names = "--no-widening", description = "Only join at loop heads.")
  private boolean noWidening;

  @Option(names = "--no-narrowing", description = "Stop at the first solution.")
  private boolean noNarrowing;

  @Option(names = "--thresholds", description = "Widen late and to thresholds, as check does.")
  private boolean thresholds;

  @Option(names = "--steps", paramLabel = "N", description = "The most constraints to evaluate.")
  private @Nullable Long steps;

  @Option(
      names = "--bound",
      paramLabel = "N",
      description = "The most states that collecting keeps at a point (default: 128).")
  private int bound = 128;

  Optional<String> named() {
    return Optional.ofNullable(analysis);
  }

  Request request() {
    if (bound < 1 || (steps != null && steps < 1)) {
      throw new InputException("--bound and --steps take a positive number");
    }
    return new Request(
        named().orElse("interval"),
        iteration.equals("default")
            ? Iteration.NESTED
            : choice(Iteration.class, iteration, "--iteration"),
        choice(Integers.class, integers, "--integers"),
        !noWidening,
        thresholds,
        !noNarrowing,
        steps == null ? OptionalLong.empty() : OptionalLong.of(steps),
        bound);
  }

  static <E extends Enum<E>> E choice(Class<E> type, String word, String option) {
    Map<String, E> choices = new LinkedHashMap<>();
    for (E constant : EnumSet.allOf(type)) {
      choices.put(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
    }
    E chosen = choices.get(word);
    if (chosen == null) {
      throw new InputException(
          option + " cannot be " + word + "; choose from " + String.join(", ", choices.keySet()));
    }
    return chosen;
  }
}
