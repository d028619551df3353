package strclean.explain;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Facts;
import strclean.cfg.FlowSystem;
import strclean.dataflow.AllPaths;
import strclean.domain.Collecting;
import strclean.domain.Domain;
import strclean.domain.Integers;
import strclean.engine.Fixpoint;
import strclean.engine.Settings;
import strclean.engine.Update;
import strclean.solver.ThresholdWidening;

/** One analysis of one program, solved with an unknown at every point, and read as text. */
final class Study<T> {
  /** One row of the trace. */
  record Change(int round, int point, Update.Kind kind, List<String> facts) {}

  private static final long LEAST_STEPS = 10_000;
  private static final long STEPS_PER_EDGE = 200;

  /** A program with no more variables than this shows them all everywhere. */
  private static final int FEW_VARIABLES = 10;

  private final Cfg cfg;
  private final Request request;
  private final View view;
  private final List<Edge> edges;
  private final Analysis<T> analysis;
  private final boolean showsAll;
  private final FlowSystem<T> system;
  private final List<Update<T>> updates = new ArrayList<>();
  private final Facts<T> facts;
  private final Map<Integer, T> allPaths;

  private Study(Cfg cfg, Request request, View view, Analysis<T> analysis, boolean showsAll) {
    this.cfg = cfg;
    this.request = request;
    this.view = view;
    this.edges = view.edges(cfg);
    this.analysis = analysis;
    this.showsAll = showsAll;
    IntStream points = IntStream.range(0, cfg.size());
    system =
        FlowSystem.complete(
            cfg,
            analysis.flow(),
            points.map(n -> analysis.isBackward() ? cfg.size() - 1 - n : n).boxed().toList());
    facts = system.solve(settings());
    allPaths = view.allPaths() ? AllPaths.merge(cfg, analysis.flow()) : Map.of();
  }

  static Study<?> of(Cfg program, Request request, View view) {
    Cfg cfg = ProgramOrder.of(program);
    boolean showsAll = view.allVariables() || cfg.variables().size() <= FEW_VARIABLES;
    return new Study<>(cfg, request, view, Analysis.of(request, cfg, showsAll), showsAll);
  }

  Cfg cfg() {
    return cfg;
  }

  Request request() {
    return request;
  }

  View view() {
    return view;
  }

  /** The edges in view. */
  List<Edge> edges() {
    return edges;
  }

  /** The points in view, ascending. */
  List<Integer> points() {
    return edges.stream().flatMap(e -> Stream.of(e.from(), e.to())).distinct().sorted().toList();
  }

  boolean isBackward() {
    return analysis.isBackward();
  }

  Fixpoint<T> fixpoint() {
    return facts.fixpoint();
  }

  Focus focusOn(Collection<Edge> statements) {
    return Focus.on(statements, showsAll);
  }

  /** The variables of the edges that meet at a point. */
  Focus focusAt(int point) {
    List<Edge> next = showsAll ? List.of() : cfg.outgoing(point);
    return focusOn(Stream.concat(cfg.incoming(point).stream(), next.stream()).toList());
  }

  /** Facts as one text: a set for a data-flow analysis, otherwise a list. */
  String written(List<String> shown) {
    if (analysis.domain().isEmpty()) {
      return "{" + String.join(", ", shown) + "}";
    }
    return shown.isEmpty() ? "anything" : String.join("; ", shown);
  }

  List<String> at(int point, Focus focus) {
    return analysis.text().apply(facts.at(point), focus);
  }

  boolean isCertainToFail(Edge edge) {
    return edge.action() instanceof Action.Check
        && analysis
            .domain()
            .filter(domain -> !domain.isBottom(facts.at(edge.from())))
            .filter(domain -> domain.isBottom(facts.outOf(edge)))
            .isPresent();
  }

  /** What comes out of the edges of a forward analysis together. */
  List<String> after(List<Edge> steps, Focus focus) {
    return joined(steps.stream().map(facts::outOf), focus);
  }

  /** Empty where it was not asked for or cannot be computed. */
  Optional<List<String>> overAllPathsAt(int point, Focus focus) {
    return Optional.ofNullable(allPaths.get(point)).map(fact -> analysis.text().apply(fact, focus));
  }

  Optional<List<String>> overAllPathsAfter(List<Edge> steps, Focus focus) {
    int point = steps.get(0).to();
    return steps.size() == cfg.incoming(point).size()
        ? overAllPathsAt(point, focus)
        : Optional.empty();
  }

  List<Change> trace() {
    Set<Integer> shown = new HashSet<>(points());
    List<Change> changes = new ArrayList<>();
    for (Update<T> update : updates) {
      int point = system.nodeOf(update.unknown());
      if (shown.contains(point)) {
        List<String> text = analysis.text().apply(update.value(), focusAt(point));
        changes.add(new Change(update.round(), point, update.kind(), text));
      }
    }
    return changes;
  }

  /** What a reader must know to take the facts for what they are. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (fixpoint().status() != Fixpoint.Status.SOLVED) {
      notes.add(
          "the limit of %d evaluations (--steps) ended the iteration; %s"
              .formatted(
                  steps(),
                  fixpoint().status() == Fixpoint.Status.STOPPED
                      ? "these facts are not a solution yet"
                      : "the loops that were not stable allow any state"));
    }
    if (request.analysis().equals(Analysis.COLLECTING)) {
      boolean cut =
          fixpoint().values().stream()
              .anyMatch(v -> v instanceof Collecting.States s && s.isCutOff());
      notes.add(
          (cut ? "cut off where a point has more than %d" : "complete: no point has more than %d")
                  .formatted(request.bound())
              + " states (--bound)");
    }
    if (view.allPaths() && !allPaths.keySet().containsAll(points())) {
      notes.add(
          "no merge over all paths behind a loop, a shared call or %d different facts"
              .formatted(AllPaths.MAX_FACTS));
    }
    return notes;
  }

  String title() {
    String title = request.analysis() + ", " + request.iteration().label() + " iteration";
    return analysis.domain().isEmpty()
        ? title
        : title + (request.integers() == Integers.IDEAL ? ", ideal" : ", machine") + " integers";
  }

  private List<String> joined(Stream<T> parts, Focus focus) {
    return analysis
        .text()
        .apply(parts.reduce(analysis.flow().lattice()::join).orElseThrow(), focus);
  }

  private long steps() {
    return request.steps().orElse(Math.max(LEAST_STEPS, STEPS_PER_EDGE * cfg.edges().size()));
  }

  private Settings<T> settings() {
    Settings<T> settings =
        Settings.of(analysis.flow().lattice()).inOrder(request.iteration()).limitedTo(steps());
    Optional<Domain<T>> domain = analysis.domain();
    if (request.thresholds() && domain.isPresent()) {
      settings = ThresholdWidening.appliedTo(settings, cfg, domain.get(), system);
    }
    if (!request.widening()) {
      settings = settings.withoutWidening();
    }
    if (!request.narrowing() || domain.isEmpty()) {
      settings = settings.withoutNarrowing();
    }
    return view.trace() ? settings.observedBy(updates::add) : settings;
  }
}
