package strclean.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Context;
import strclean.cfg.Edge;
import strclean.check.CheckSite;
import strclean.integer.IntExpr;
import strclean.integer.Variable;
import strclean.json.Json;
import strclean.json.JsonValue;
import strclean.results.ResultFormat;

/** Reads what {@link GraphJson} writes, and refuses a graph that does not hold together. */
public final class GraphReader {
  private static final int MOST_NODES = 20_000_000;

  private final JsonValue file;
  private final int nodes;
  private final ExpressionJson expressions = new ExpressionJson(new HashMap<>());
  private final Map<Integer, CheckSite> sites = new TreeMap<>();
  private final List<Context> contexts = new ArrayList<>();

  public GraphReader(byte[] bytes, String fileName) {
    file = Json.read(bytes, fileName).ofFormat(GraphJson.FORMAT);
    nodes = index(file.get("nodes"), 1, MOST_NODES);
    JsonValue types = file.get("variables");
    types
        .keys()
        .forEach(
            name ->
                expressions
                    .variables()
                    .put(name, new Variable(name, ExpressionJson.type(types.get(name)))));
    file.get("checks").list().stream()
        .map(ResultFormat::site)
        .forEach(site -> sites.put(site.id(), site));
    for (JsonValue json : file.get("contexts").list()) {
      contexts.add(
          new Context(
              json.get("function").string(),
              json.find("caller").map(this::context).orElse(null),
              json.find("call").map(ResultFormat::position).orElse(null)));
    }
  }

  public List<String> assumptions() {
    return file.stringsOrEmpty("assumptions");
  }

  public Cfg graph() {
    List<Edge> edges = new ArrayList<>();
    for (JsonValue json : file.get("edges").list()) {
      edges.add(
          new Edge(
              edges.size(),
              index(json.get("from"), 0, nodes),
              index(json.get("to"), 1, nodes),
              action(json),
              json.find("at").map(ResultFormat::position).orElse(null),
              context(json.get("context"))));
    }
    return Cfg.of(nodes, edges, List.copyOf(sites.values()));
  }

  private Context context(JsonValue number) {
    return contexts.get(index(number, 0, contexts.size()));
  }

  private static int index(JsonValue json, int least, int limit) {
    if (json.integer() < least || json.integer() >= limit) {
      throw json.error("is " + json.integer() + ", not from " + least + " to " + (limit - 1));
    }
    return json.integer();
  }

  private Action action(JsonValue json) {
    return switch (json.get("action").string()) {
      case "skip" -> new Action.Skip();
      case "assign" -> assignment(json);
      case "assume" -> new Action.Assume(expressions.readTyped(json.get("condition")));
      case "check" -> check(json);
      case "forget" -> new Action.Forget(variables(json.get("variables")));
      case "resume" ->
          new Action.Resume(
              index(json.get("exit"), 1, nodes),
              new LinkedHashSet<>(variables(json.get("changed"))),
              new LinkedHashSet<>(variables(json.get("visible"))));
      default -> throw json.get("action").error("is no action");
    };
  }

  private Action assignment(JsonValue json) {
    Variable variable = expressions.variable(json.get("variable"));
    IntExpr value = expressions.readTyped(json.get("value"));
    if (!value.type().equals(variable.type())) {
      throw json.get("value").error("does not have the type of " + variable.name());
    }
    return new Action.Assign(variable, value);
  }

  private Action check(JsonValue json) {
    int id = json.get("id").integer();
    if (!sites.containsKey(id)) {
      throw json.get("id").error("is " + id + ", which is not among the checks");
    }
    return new Action.Check(
        id,
        expressions.readTyped(json.get("condition")),
        json.listOrEmpty("values").stream().map(expressions::readTyped).toList());
  }

  private List<Variable> variables(JsonValue names) {
    return names.list().stream().map(expressions::variable).toList();
  }
}
