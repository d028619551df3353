package strclean.explain;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import strclean.cfg.Cfg;
import strclean.process.Command;
import strclean.process.Outcome;
import strclean.report.TextReport;
import strclean.results.SourceFiles;
import strclean.source.InputException;

/** The facts that one analysis finds in a program, in each of the forms that they are shown in. */
public final class Explanation {
  private static final Duration DRAWING_TIME = Duration.ofMinutes(2);

  private final Study<?> study;

  public Explanation(Cfg cfg, Request request, View view) {
    study = Study.of(cfg, request, view);
  }

  /** The source with its facts, after the constraints and the trace if those are wanted. */
  public String text(SourceFiles sources, boolean withConstraints) {
    TextPages pages = new TextPages(study);
    List<List<String>> parts = new ArrayList<>();
    if (withConstraints) {
      parts.add(pages.constraints());
    }
    if (study.view().trace()) {
      parts.add(pages.trace());
    }
    parts.add(pages.source(sources));
    List<String> summary = new ArrayList<>();
    study.notes().forEach(note -> summary.add("note: " + note));
    summary.add(
        study.title() + ": " + TextReport.count(study.fixpoint().evaluations(), "evaluation"));
    parts.add(summary);
    return parts.stream()
        .filter(lines -> !lines.isEmpty())
        .map(lines -> String.join("\n", lines) + "\n")
        .collect(Collectors.joining("\n"));
  }

  public String json(SourceFiles sources) {
    return JsonPage.of(study, sources);
  }

  public String dot() {
    return GraphPage.of(study);
  }

  /** The graph as Graphviz's {@code dot} draws it. */
  public String svg() {
    byte[] graph = dot().getBytes(StandardCharsets.UTF_8);
    Outcome drawn;
    try {
      drawn = Command.of("dot", "-Tsvg").withTimeout(DRAWING_TIME).run(graph);
    } catch (InputException e) {
      throw new InputException(
          "SVG needs Graphviz's dot (apt install graphviz); --format dot needs nothing", e);
    }
    if (!drawn.succeeded()) {
      throw new InputException(
          drawn.timedOut()
              ? "the graph is too large for dot; narrow it with --function or --line"
              : "dot failed: " + drawn.err().strip());
    }
    return drawn.out();
  }
}
