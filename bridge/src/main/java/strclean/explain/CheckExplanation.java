package strclean.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.check.CheckSite;
import strclean.integer.IntExpr;
import strclean.integer.Variable;
import strclean.json.Json;
import strclean.report.Style;
import strclean.results.CheckResult;
import strclean.results.SourceFiles;
import strclean.solver.Solution;
import strclean.solver.Solver;
import strclean.source.InputException;
import strclean.source.Position;

/** Why a check got its verdict: its assertion, what was known there, and what it depends on. */
public final class CheckExplanation {
  private static final int COPIES_SHOWN = 3;
  private static final int LINES_SHOWN = 20;
  private static final int STEPS_SHOWN = 4;
  private static final int VAST_BITS = 26;

  /** One calling context of the check. Its statements are by line, the nearest line first. */
  private record Copy(
      List<Position> calls,
      String assertion,
      List<String> known,
      Map<Position, Set<String>> steps) {}

  private final CheckResult result;
  private final List<Copy> copies;
  private final int copyCount;

  /** The verdict is that of the named domain, or else of the default strategy. */
  public CheckExplanation(Cfg cfg, int id, Optional<String> domain) {
    int index = cfg.checks().stream().map(CheckSite::id).toList().indexOf(id);
    if (index < 0) {
      String ids = View.spans(cfg.checks().stream().mapToInt(CheckSite::id));
      throw new InputException("there is no check " + id + "; choose from " + ids);
    }
    Solution solution =
        Solver.solve(cfg, domain.map(Solver.Options::forDomain).orElse(Solver.Options.DEFAULT));
    result = solution.results().get(index);
    List<Edge> edges =
        cfg.edges().stream()
            .filter(edge -> edge.action() instanceof Action.Check check && check.id() == id)
            .sorted(Comparator.comparing(edge -> !edge.context().calls().equals(result.calls())))
            .toList();
    Dependences dependences = new Dependences(cfg);
    copyCount = edges.size();
    copies = edges.stream().limit(COPIES_SHOWN).map(e -> copy(e, solution, dependences)).toList();
  }

  public String text(SourceFiles sources) {
    CheckSite site = result.site();
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s: %s%s [%s, check %d]"
            .formatted(
                site.position(),
                result.verdict().label(),
                result.message().isEmpty() ? "" : ": " + result.message(),
                site.kind().label(),
                site.id()));
    lines.add("%5d | %s".formatted(site.position().line(), sources.line(site.position())));
    copies.forEach(copy -> lines.addAll(text(copy, sources)));
    if (copies.isEmpty()) {
      lines.add("No path from the start of the program leads to it.");
    } else if (copyCount > copies.size()) {
      lines.addAll(List.of("", "Calling contexts not shown: " + (copyCount - copies.size())));
    }
    return lines.stream().map(line -> Style.plain(line) + "\n").collect(Collectors.joining());
  }

  public String json() {
    Map<String, Object> page = Json.object("format", 1, "check", result.site().id());
    page.putAll(where(result.site().position()));
    page.put("verdict", result.verdict().label());
    page.put("message", result.message());
    page.put("contexts", copies.stream().map(CheckExplanation::json).toList());
    return Json.text(page);
  }

  private static Object json(Copy copy) {
    List<Object> steps = new ArrayList<>();
    copy.steps.forEach(
        (line, actions) -> {
          Map<String, Object> step = where(line);
          step.put("statements", actions);
          steps.add(step);
        });
    List<?> calls = copy.calls.stream().map(CheckExplanation::where).toList();
    return Json.object(
        "calls", calls, "assertion", copy.assertion, "known", copy.known, "dependsOn", steps);
  }

  private static Map<String, Object> where(Position position) {
    return Json.object("file", position.file(), "line", position.line());
  }

  private List<String> text(Copy copy, SourceFiles sources) {
    List<String> lines = new ArrayList<>(List.of(""));
    copy.calls.forEach(call -> lines.add("Called from " + call));
    lines.addAll(List.of("Asserts", "  " + copy.assertion, "Known there"));
    for (String fact : copy.known.isEmpty() ? List.of("nothing") : copy.known) {
      lines.addAll(("  " + fact.replace(Known.OR, ")\n    or (")).lines().toList());
    }
    lines.add(copy.steps.isEmpty() ? "Depends on no statement" : "Depends on");
    Table table = new Table();
    copy.steps.entrySet().stream()
        .limit(LINES_SHOWN)
        .sorted(Map.Entry.comparingByKey(LineFacts.IN_ORDER))
        .forEach(step -> addStep(table, step.getKey(), step.getValue(), sources));
    lines.addAll(table.lines());
    if (copy.steps.size() > LINES_SHOWN) {
      lines.add("  and " + (copy.steps.size() - LINES_SHOWN) + " more, which --format json lists");
    }
    return lines;
  }

  private void addStep(Table table, Position line, Set<String> actions, SourceFiles sources) {
    boolean sameFile = line.file().equals(result.site().position().file());
    String place = sameFile ? "%5d".formatted(line.line()) : line.file() + ":" + line.line();
    String shown = actions.stream().limit(STEPS_SHOWN).collect(Collectors.joining("; "));
    table.add(
        place,
        sources.line(line).strip(),
        "| " + shown + (actions.size() > STEPS_SHOWN ? "; ..." : ""));
  }

  private static Copy copy(Edge edge, Solution solution, Dependences dependences) {
    IntExpr condition = ((Action.Check) edge.action()).condition();
    Set<Variable> variables = Expressions.variables(condition);
    Map<Position, Set<String>> steps = new LinkedHashMap<>();
    for (Edge step : dependences.of(edge)) {
      Position at = step.position();
      if (at != null) {
        steps
            .computeIfAbsent(new Position(at.file(), at.line(), 1), line -> new LinkedHashSet<>())
            .add(Notation.action(step.action()));
      }
    }
    List<String> facts =
        Known.of(solution.invariant(edge.from()), fact -> bearsOn(fact, variables))
            .map(Known::facts)
            .orElse(List.of("no run gets here"));
    return new Copy(edge.context().calls(), Notation.expression(condition), facts, steps);
  }

  /** A relation that only the size of the largest object bounds tells a reader nothing. */
  private static boolean bearsOn(IntExpr fact, Set<Variable> variables) {
    Set<Variable> read = Expressions.variables(fact);
    return !Collections.disjoint(read, variables) && (read.size() == 1 || !isVast(fact));
  }

  private static boolean isVast(IntExpr value) {
    return value instanceof IntExpr.Constant number
        ? number.value().bitLength() > VAST_BITS
        : value.operands().stream().anyMatch(CheckExplanation::isVast);
  }
}
