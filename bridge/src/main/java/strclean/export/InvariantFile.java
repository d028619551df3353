package strclean.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import strclean.cfg.Cfg;
import strclean.integer.IntExpr;
import strclean.integer.Operator;
import strclean.json.Json;
import strclean.json.JsonValue;

/** The solver's invariants at the cut points of a graph, each as the list of its conjuncts. */
public final class InvariantFile {
  private static final int FORMAT = 1;

  private InvariantFile() {}

  public static byte[] write(CutGraph graph, IntFunction<IntExpr> invariants, String program) {
    List<Object> points = new ArrayList<>();
    for (int node : graph.points()) {
      Map<String, Object> point = Json.object("node", node);
      graph.locate(node).ifPresent(edge -> point.put("at", String.valueOf(edge.position())));
      List<Object> conjuncts = new ArrayList<>();
      addConjuncts(invariants.apply(node), conjuncts);
      point.put("holds", conjuncts);
      points.add(point);
    }
    return Json.write(Json.object("format", FORMAT, "program", program, "invariants", points));
  }

  private static void addConjuncts(IntExpr invariant, List<Object> conjuncts) {
    if (invariant instanceof IntExpr.Binary both && both.operator() == Operator.AND) {
      both.operands().forEach(operand -> addConjuncts(operand, conjuncts));
    } else {
      conjuncts.add(ExpressionJson.write(invariant));
    }
  }

  /** The conjuncts by node, if the file is of the program that has this fingerprint. */
  public static Map<Integer, List<IntExpr>> read(
      byte[] bytes, String fileName, Cfg graph, String program) {
    JsonValue file = Json.read(bytes, fileName).ofFormat(FORMAT);
    if (!file.get("program").string().equals(program)) {
      throw file.error("is from another integer program; run `strclean solve` again");
    }
    ExpressionJson expressions = new ExpressionJson(new HashMap<>());
    graph.variables().forEach(variable -> expressions.variables().put(variable.name(), variable));
    Map<Integer, List<IntExpr>> invariants = new HashMap<>();
    for (JsonValue point : file.get("invariants").list()) {
      invariants.put(
          point.get("node").integer(),
          point.get("holds").list().stream().map(expressions::read).toList());
    }
    return invariants;
  }
}
