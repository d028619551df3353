package strclean.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import strclean.cfg.Action;
import strclean.cfg.Context;
import strclean.cfg.Edge;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Variable;
import strclean.results.SourceFiles;
import strclean.results.SourceNames;
import strclean.source.Position;

/** Finds, for each source line, the points that a reader cares about and the facts there. */
final class LineFacts {
  /**
   * The facts at one point of a line.
   *
   * @param label which point it is, where the line has several
   * @param overAllPaths the merge over all paths, where it is known
   */
  record Row(String label, List<String> facts, Optional<List<String>> overAllPaths) {}

  /** One line, or one statement of it, in one copy of its function. */
  private record Place(Position position, Context context) {}

  static final Comparator<Position> IN_ORDER =
      Comparator.comparing(Position::file).thenComparingInt(Position::line);

  private final Study<?> study;
  private final Optional<SourceNames> names;

  private LineFacts(Study<?> study, String sourceLine) {
    this.study = study;
    boolean isC = !study.view().byStatement() && !study.view().allVariables();
    this.names = isC ? Optional.of(new SourceNames(sourceLine)) : Optional.empty();
  }

  /** The rows of each line in view that has statements, in the order of the source. */
  static Map<Position, List<Row>> of(Study<?> study, SourceFiles sources) {
    Map<Position, Map<Place, List<Edge>>> lines = new TreeMap<>(IN_ORDER);
    for (Edge edge : study.edges()) {
      Position position = edge.position();
      if (position != null) {
        int column = study.view().byStatement() ? position.column() : 1;
        Place place =
            new Place(new Position(position.file(), position.line(), column), edge.context());
        lines
            .computeIfAbsent(position, line -> new LinkedHashMap<>())
            .computeIfAbsent(place, unused -> new ArrayList<>())
            .add(edge);
      }
    }
    Map<Position, List<Row>> rows = new TreeMap<>(IN_ORDER);
    lines.forEach(
        (line, places) -> rows.put(line, new LineFacts(study, sources.line(line)).rows(places)));
    return rows;
  }

  private List<Row> rows(Map<Place, List<Edge>> places) {
    boolean severalStatements =
        places.keySet().stream().map(Place::position).distinct().count() > 1;
    Map<Context, List<Row>> byCopy = new LinkedHashMap<>();
    places.forEach(
        (place, edges) ->
            byCopy
                .computeIfAbsent(place.context, unused -> new ArrayList<>())
                .addAll(
                    study.isBackward()
                        ? before(edges, severalStatements)
                        : after(edges, severalStatements)));
    if (byCopy.values().stream().distinct().count() == 1) {
      return byCopy.values().iterator().next();
    }
    List<Row> rows = new ArrayList<>();
    byCopy.forEach(
        (copy, own) ->
            own.forEach(
                row -> rows.add(new Row(caller(copy, row.label), row.facts, row.overAllPaths))));
    return rows.stream().distinct().toList();
  }

  private static String caller(Context copy, String label) {
    String lines =
        copy.calls().stream().map(call -> "" + call.line()).collect(Collectors.joining(" > "));
    return lines.isEmpty() ? label : ("[from " + lines + "] " + label).strip();
  }

  private List<Row> before(List<Edge> edges, boolean named) {
    Edge first = edges.get(0);
    return List.of(rowAt(named ? Notation.action(first.action()) : "", first.from(), edges));
  }

  private List<Row> after(List<Edge> edges, boolean named) {
    Set<Integer> inside = new LinkedHashSet<>();
    edges.forEach(edge -> inside.add(edge.from()));
    List<Row> rows = new ArrayList<>();
    inside.stream()
        .filter(point -> ProgramOrder.isLoopHead(study.cfg(), point))
        .forEach(head -> rows.add(rowAt("loop head", head, edges)));
    Map<Integer, List<Edge>> exits = new LinkedHashMap<>();
    for (Edge edge : edges) {
      if (!inside.contains(edge.to()) && !isArtefact(edge)) {
        exits.computeIfAbsent(edge.to(), point -> new ArrayList<>()).add(edge);
      }
    }
    edges.stream()
        .filter(study::isCertainToFail)
        .forEach(check -> rows.add(rowAt("a check fails", check.from(), edges)));
    Focus focus = focusOn(edges);
    for (List<Edge> exit : exits.values()) {
      String label = named || exits.size() > 1 ? label(exit.get(0), named) : "";
      rows.add(row(label, study.after(exit, focus), study.overAllPathsAfter(exit, focus)));
    }
    rows.removeIf(row -> names.isPresent() && row.facts.isEmpty());
    return rows;
  }

  /** What follows a jump, and the way out of an endless loop, stand for nothing in a line of C. */
  private boolean isArtefact(Edge edge) {
    Action never = new Action.Assume(new IntExpr.Not(Exprs.TRUE));
    return !study.view().byStatement()
        && (study.cfg().incoming(edge.from()).isEmpty() || edge.action().equals(never));
  }

  private Row rowAt(String label, int point, List<Edge> edges) {
    Focus focus = focusOn(edges);
    return row(label, study.at(point, focus), study.overAllPathsAt(point, focus));
  }

  private Row row(String label, List<String> facts, Optional<List<String>> overAllPaths) {
    UnaryOperator<List<String>> renamed =
        all -> names.map(own -> all.stream().map(own::rename).distinct().toList()).orElse(all);
    return new Row(label, renamed.apply(facts), overAllPaths.map(renamed));
  }

  private Focus focusOn(List<Edge> edges) {
    Focus focus = study.focusOn(edges);
    if (names.isEmpty()) {
      return focus;
    }
    Set<Variable> named = new LinkedHashSet<>(focus.mentioned());
    named.removeIf(variable -> !names.get().has(Notation.name(variable)));
    return new Focus(named, false);
  }

  private String label(Edge exit, boolean named) {
    if (named) {
      return Notation.action(exit.action());
    }
    if (study.view().byStatement() && exit.action() instanceof Action.Assume) {
      return study.cfg().outgoing(exit.from()).get(0).id() == exit.id() ? "true" : "false";
    }
    return study.cfg().outgoing(exit.to()).stream()
        .flatMapToInt(next -> View.lineOf(next).stream())
        .mapToObj(line -> "to line " + line)
        .findFirst()
        .orElse("onwards");
  }
}
