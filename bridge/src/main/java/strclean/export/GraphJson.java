package strclean.export;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Context;
import strclean.cfg.Edge;
import strclean.check.CheckSite;
import strclean.integer.Variable;
import strclean.json.Json;
import strclean.results.ResultFormat;
import strclean.source.Position;

/** Writes a control-flow graph in the form that {@code program.schema.json} describes. */
public final class GraphJson {
  static final int FORMAT = 1;

  private final Map<Context, Integer> contextNumbers = new HashMap<>();
  private final List<Object> contexts = new ArrayList<>();
  private final Map<String, String> types = new TreeMap<>();

  private GraphJson() {}

  public static byte[] write(Cfg graph, List<String> assumptions) {
    GraphJson writer = new GraphJson();
    writer.names(graph.variables());
    List<Object> edges = graph.edges().stream().map(writer::edge).toList();
    return Json.write(
        Json.object(
            "format",
            FORMAT,
            "assumptions",
            assumptions,
            "checks",
            graph.checks().stream().map(GraphJson::site).toList(),
            "variables",
            writer.types,
            "contexts",
            writer.contexts,
            "nodes",
            graph.size(),
            "edges",
            edges));
  }

  private static Object site(CheckSite site) {
    Map<String, Object> json = ResultFormat.json(site);
    json.put("message", site.message());
    return json;
  }

  private List<String> names(Collection<Variable> variables) {
    variables.forEach(variable -> types.put(variable.name(), ExpressionJson.name(variable.type())));
    return variables.stream().map(Variable::name).toList();
  }

  private Object edge(Edge edge) {
    Map<String, Object> json = Json.object("from", edge.from(), "to", edge.to());
    json.putAll(action(edge.action()));
    json.put("context", context(edge.context()));
    Position position = edge.position();
    if (position != null) {
      json.put("at", ResultFormat.json(position));
    }
    return json;
  }

  private Map<String, Object> action(Action action) {
    if (action instanceof Action.Assign assign) {
      return Json.object(
          "action",
          "assign",
          "variable",
          assign.variable().name(),
          "value",
          ExpressionJson.write(assign.value()));
    }
    if (action instanceof Action.Assume assume) {
      return Json.object("action", "assume", "condition", ExpressionJson.write(assume.condition()));
    }
    if (action instanceof Action.Check check) {
      return Json.object(
          "action",
          "check",
          "id",
          check.id(),
          "condition",
          ExpressionJson.write(check.condition()),
          "values",
          check.values().stream().map(ExpressionJson::write).toList());
    }
    if (action instanceof Action.Resume resume) {
      return Json.object(
          "action",
          "resume",
          "exit",
          resume.exit(),
          "changed",
          names(resume.changed()),
          "visible",
          names(resume.visible()));
    }
    return action instanceof Action.Forget forget
        ? Json.object("action", "forget", "variables", names(forget.variables()))
        : Json.object("action", "skip");
  }

  private int context(Context context) {
    Integer known = contextNumbers.get(context);
    if (known != null) {
      return known;
    }
    Map<String, Object> json = Json.object("function", context.function());
    if (context.caller() != null) {
      json.put("caller", context(context.caller()));
    }
    if (context.call() != null) {
      json.put("call", ResultFormat.json(context.call()));
    }
    contextNumbers.put(context, contexts.size());
    contexts.add(json);
    return contexts.size() - 1;
  }
}
