package strclean.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strclean.cfg.Action;
import strclean.cfg.Edge;
import strclean.report.Style;

/** The control-flow graph with its facts, in Graphviz's DOT. */
final class GraphPage {
  private static final int LONGEST_LINE = 60;
  private static final int MOST_LINES = 16;

  private GraphPage() {}

  static String of(Study<?> study) {
    List<String> caption = new ArrayList<>(List.of(study.title()));
    caption.addAll(study.notes());
    StringBuilder dot = new StringBuilder("digraph facts {\n");
    dot.append(
        "  graph [fontname=Helvetica, labelloc=t, ranksep=0.3, label=" + label(caption) + "];\n");
    dot.append(
        "  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=Courier, fontsize=11];\n");
    dot.append("  edge [fontname=Courier, fontsize=11, fontcolor=navy];\n");
    study.points().forEach(point -> dot.append(node(study, point)));
    study.edges().forEach(edge -> dot.append(edge(edge)));
    return dot.append("}\n").toString();
  }

  private static String node(Study<?> study, int point) {
    boolean isHead = ProgramOrder.isLoopHead(study.cfg(), point);
    Focus focus = study.focusAt(point);
    List<String> facts = study.at(point, focus);
    List<String> lines = new ArrayList<>(List.of("X" + point + (isHead ? " loop head" : "")));
    lines.addAll(facts);
    study
        .overAllPathsAt(point, focus)
        .filter(merged -> !merged.equals(facts))
        .ifPresent(merged -> lines.add("all paths: " + study.written(merged)));
    return "  X%d [label=%s%s];\n"
        .formatted(point, label(lines), isHead ? ", fillcolor=lightyellow" : "");
  }

  private static String edge(Edge edge) {
    String line = edge.position() == null ? "" : edge.position().line() + ": ";
    String text = edge.action() instanceof Action.Skip ? "" : line + Notation.action(edge.action());
    String style = edge.to() <= edge.from() ? ", style=dashed" : "";
    String colour = edge.action() instanceof Action.Check ? ", fontcolor=firebrick" : "";
    return "  X%d -> X%d [label=%s%s%s];\n"
        .formatted(edge.from(), edge.to(), label(List.of(" " + text + " ")), style, colour);
  }

  /** A quoted string of left-justified lines, in which nothing is markup. */
  private static String label(List<String> lines) {
    Stream<String> shown =
        lines.size() > MOST_LINES
            ? Stream.concat(lines.stream().limit(MOST_LINES), Stream.of("..."))
            : lines.stream();
    return shown
        .flatMap(line -> Stream.of(line.split("(?<=\\G.{" + LONGEST_LINE + "})", -1)))
        .map(line -> Style.plain(line).replace("\\", "\\\\").replace("\"", "\\\""))
        .map(line -> line.replace("&", "&amp;") + "\\l")
        .collect(Collectors.joining("", "\"", "\""));
  }
}
