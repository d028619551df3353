package strclean.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import strclean.cfg.Edge;
import strclean.json.Json;
import strclean.results.SourceFiles;
import strclean.source.Position;

/** Everything that a study found, as JSON. */
final class JsonPage {
  private static final int FORMAT = 1;

  private JsonPage() {}

  static String of(Study<?> study, SourceFiles sources) {
    List<Object> lines = new ArrayList<>();
    LineFacts.of(study, sources)
        .forEach((line, rows) -> rows.forEach(row -> lines.add(row(line, row))));
    Map<String, Object> page = Json.object("format", FORMAT);
    page.put("analysis", study.request().analysis());
    page.put("direction", study.isBackward() ? "backward" : "forward");
    page.put("iteration", study.request().iteration().label());
    page.put("integers", label(study.request().integers()));
    page.put("status", label(study.fixpoint().status()));
    page.put("evaluations", study.fixpoint().evaluations());
    page.put("notes", study.notes());
    page.put("lines", lines);
    page.put("points", study.points().stream().map(point -> point(study, point)).toList());
    page.put("edges", study.edges().stream().map(JsonPage::edge).toList());
    if (study.view().trace()) {
      page.put("trace", study.trace().stream().map(JsonPage::change).toList());
    }
    return Json.text(page);
  }

  private static Object row(Position line, LineFacts.Row row) {
    Map<String, Object> json =
        Json.object(
            "file", line.file(), "line", line.line(), "at", row.label(), "facts", row.facts());
    row.overAllPaths().ifPresent(merged -> json.put("allPaths", merged));
    return json;
  }

  private static Object point(Study<?> study, int point) {
    Focus focus = study.focusAt(point);
    Map<String, Object> json = Json.object("id", point, "facts", study.at(point, focus));
    study.overAllPathsAt(point, focus).ifPresent(merged -> json.put("allPaths", merged));
    return json;
  }

  private static Object edge(Edge edge) {
    Map<String, Object> json = Json.object("from", edge.from(), "to", edge.to());
    json.put("action", Notation.action(edge.action()));
    json.put("function", edge.context().function());
    Position position = edge.position();
    if (position != null) {
      json.putAll(Json.object("file", position.file(), "line", position.line()));
    }
    return json;
  }

  private static Object change(Study.Change change) {
    Map<String, Object> json = Json.object("round", change.round(), "point", change.point());
    json.putAll(Json.object("by", label(change.kind()), "facts", change.facts()));
    return json;
  }

  private static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
