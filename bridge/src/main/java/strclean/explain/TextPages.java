package strclean.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.engine.Update;
import strclean.explain.LineFacts.Row;
import strclean.results.SourceFiles;
import strclean.source.Position;

/** The pages of text: the source with its facts, the constraints and the trace. */
final class TextPages {
  private static final int ROWS_PER_LINE = 12;

  private final Study<?> study;

  TextPages(Study<?> study) {
    this.study = study;
  }

  List<String> source(SourceFiles sources) {
    Map<String, TreeMap<Integer, List<Row>>> files = new TreeMap<>();
    LineFacts.of(study, sources)
        .forEach(
            (line, rows) ->
                files.computeIfAbsent(line.file(), file -> new TreeMap<>()).put(line.line(), rows));
    List<String> page = new ArrayList<>();
    files.forEach(
        (file, lines) -> {
          boolean whole = !study.view().isNarrowed();
          int last = Math.max(lines.lastKey(), whole ? sources.lines(file).size() : 0);
          Table table = new Table();
          table.add(file + ": facts " + (study.isBackward() ? "before" : "after") + " each line");
          for (int line = whole ? 1 : lines.firstKey(); line <= last; line++) {
            String text = sources.line(new Position(file, line, 1));
            addLine(table, "%4d".formatted(line), text, lines.getOrDefault(line, List.of()));
          }
          page.addAll(table.lines());
        });
    return page;
  }

  private void addLine(Table table, String number, String text, List<Row> rows) {
    List<String> cells = new ArrayList<>();
    for (Row row : rows) {
      cells.add((row.label().isEmpty() ? "" : row.label() + " => ") + study.written(row.facts()));
      row.overAllPaths()
          .filter(merged -> !merged.equals(row.facts()))
          .ifPresent(
              merged -> cells.add("  lost by joining; all paths => " + study.written(merged)));
    }
    int shown =
        study.view().line().isPresent() ? cells.size() : Math.min(cells.size(), ROWS_PER_LINE);
    table.add(number, text, "| " + (cells.isEmpty() ? "" : cells.get(0)));
    cells.stream().limit(shown).skip(1).forEach(cell -> table.add("", "", "| " + cell));
    if (shown < cells.size()) {
      table.add("", "", "| " + (cells.size() - shown) + " more with --line " + number.strip());
    }
  }

  List<String> constraints() {
    Table table = new Table();
    Cfg cfg = study.cfg();
    for (int point : study.points()) {
      if (study.isBackward() ? cfg.isEnd(point) : point == Cfg.ENTRY) {
        table.add("X" + point + " >= " + (study.isBackward() ? "end" : "start"));
      }
    }
    for (Edge edge : study.edges()) {
      int source = study.isBackward() ? edge.to() : edge.from();
      int target = study.isBackward() ? edge.from() : edge.to();
      String exit = edge.action() instanceof Action.Resume call ? ", X" + call.exit() : "";
      table.add(
          "X%d >= [%s](X%d%s)".formatted(target, Notation.action(edge.action()), source, exit),
          edge.position() == null ? "" : "line " + edge.position().line());
    }
    return table.lines();
  }

  List<String> trace() {
    Table table = new Table();
    table.add("round", "point", "line", "where", "by", "new facts");
    int round = 0;
    for (Study.Change change : study.trace()) {
      table.add(
          change.round() == round ? "" : "" + change.round(),
          "X" + change.point(),
          lineOf(change.point()),
          describe(change.point()),
          change.kind() == Update.Kind.PLAIN ? "" : change.kind().name(),
          study.written(change.facts()));
      round = change.round();
    }
    return table.lines();
  }

  /** The edge that a point is named after: the only one into it, or else the first out of it. */
  private Optional<Edge> landmark(int point) {
    List<Edge> incoming = study.cfg().incoming(point);
    return (incoming.size() == 1 ? incoming : study.cfg().outgoing(point)).stream().findFirst();
  }

  private String lineOf(int point) {
    return landmark(point).map(Edge::position).map(position -> "" + position.line()).orElse("");
  }

  private String describe(int point) {
    if (point == Cfg.ENTRY || study.cfg().outgoing(point).isEmpty()) {
      return point == Cfg.ENTRY ? "start" : "end";
    }
    if (ProgramOrder.isLoopHead(study.cfg(), point)) {
      return "loop head";
    }
    return landmark(point)
        .map(edge -> (edge.to() == point ? "after " : "before ") + Notation.action(edge.action()))
        .orElse("");
  }
}
