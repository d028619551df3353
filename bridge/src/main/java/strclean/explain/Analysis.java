package strclean.explain;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import strclean.cfg.Cfg;
import strclean.cfg.Expressions;
import strclean.cfg.Flow;
import strclean.cfg.LiveVariables;
import strclean.cfg.Liveness;
import strclean.dataflow.AvailableExpressions;
import strclean.dataflow.BusyExpressions;
import strclean.dataflow.ReachingDefinitions;
import strclean.domain.Collecting;
import strclean.domain.Domain;
import strclean.domain.Integers;
import strclean.domain.ValueDomain;
import strclean.integer.IntExpr;
import strclean.lattice.PersistentSet;
import strclean.solver.Domains;
import strclean.solver.StateFlow;
import strclean.source.InputException;
import strclean.source.Position;

/**
 * An analysis of one graph, and how its facts are written.
 *
 * @param domain what its facts are states of, unless it is a data-flow analysis
 */
record Analysis<T>(
    Flow<T> flow, Optional<Domain<T>> domain, BiFunction<T, Focus, List<String>> text) {
  static final String COLLECTING = "collecting";
  static final List<String> OTHERS = List.of(COLLECTING, "available", "live", "reaching", "busy");

  static Analysis<?> of(Request request, Cfg cfg, boolean keepsDead) {
    return switch (request.analysis()) {
      case "available" -> expressions(new AvailableExpressions(cfg));
      case "busy" -> expressions(new BusyExpressions(cfg));
      case "live" -> sets(new LiveVariables(cfg, false), Notation::name, (v, focus) -> true);
      case "reaching" -> reaching(cfg);
      case COLLECTING -> collecting(new Collecting(request.integers(), request.bound()));
      default -> {
        Domain<?> domain = factory(request.analysis()).create(cfg, request.integers());
        yield domain instanceof ValueDomain<?> values
            ? values(values, request.integers())
            : relations(domain, keepsDead ? null : cfg.liveness());
      }
    };
  }

  static Domains.Factory factory(String name) {
    if (!Domains.names().containsAll(Domains.parts(name))) {
      throw new InputException(
          "there is no analysis named %s; choose from %s, a product of these such as interval,parity, or %s"
              .formatted(name, String.join(", ", Domains.names()), String.join(", ", OTHERS)));
    }
    return Domains.named(name);
  }

  boolean isBackward() {
    return flow instanceof Flow.Backward;
  }

  private static <V> Analysis<?> values(ValueDomain<V> domain, Integers integers) {
    return states(domain, null, (state, focus) -> StateText.values(domain, integers, state, focus));
  }

  private static <S> Analysis<?> relations(Domain<S> domain, @Nullable Liveness liveness) {
    return states(domain, liveness, (state, focus) -> StateText.conditions(domain, state, focus));
  }

  private static Analysis<?> collecting(Collecting domain) {
    return states(domain, null, (states, focus) -> StateText.collected(domain, states, focus));
  }

  private static <S> Analysis<S> states(
      Domain<S> domain, @Nullable Liveness liveness, BiFunction<S, Focus, List<String>> text) {
    return new Analysis<>(
        new StateFlow<>(domain, liveness, edge -> false), Optional.of(domain), text);
  }

  private static Analysis<?> expressions(Flow<PersistentSet<IntExpr>> flow) {
    return sets(
        flow,
        Notation::expression,
        (value, focus) -> Expressions.variables(value).stream().anyMatch(focus::shows));
  }

  private static Analysis<?> reaching(Cfg cfg) {
    return sets(
        new ReachingDefinitions(cfg, false),
        definition -> {
          Position position = cfg.edges().get(definition.edge()).position();
          return Notation.name(definition.variable())
              + "@"
              + (position == null ? "start" : position.line());
        },
        (definition, focus) -> focus.shows(definition.variable()));
  }

  private static <E> Analysis<PersistentSet<E>> sets(
      Flow<PersistentSet<E>> flow, Function<E, String> text, BiPredicate<E, Focus> shown) {
    return new Analysis<>(
        flow,
        Optional.empty(),
        (set, focus) ->
            set.toSet().stream()
                .filter(element -> shown.test(element, focus))
                .map(text)
                .sorted()
                .distinct()
                .toList());
  }
}
