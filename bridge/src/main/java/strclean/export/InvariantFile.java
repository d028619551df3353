package strclean.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.integer.IntExpr;
import strclean.integer.Operator;
import strclean.json.Json;
import strclean.json.JsonValue;
import strclean.source.Position;

/** The solver's invariants at the cut points of a graph, each as the list of its conjuncts. */
public final class InvariantFile {
  private static final int FORMAT = 1;

  /** What holds at a node, and the line that the node is at, if any. */
  public record Point(int node, @Nullable Position at, IntExpr holds) {
    public Point moved(int distance) {
      return new Point(node + distance, at, holds);
    }
  }

  private InvariantFile() {}

  public static List<Point> points(CutGraph graph, IntFunction<IntExpr> invariants) {
    return graph.points().stream()
        .map(
            node ->
                new Point(
                    node,
                    graph.locate(node).map(Edge::position).orElse(null),
                    invariants.apply(node)))
        .toList();
  }

  public static byte[] write(List<Point> points, String program) {
    List<Object> entries = new ArrayList<>();
    for (Point point : points) {
      Map<String, Object> entry = Json.object("node", point.node);
      if (point.at != null) {
        entry.put("at", point.at.toString());
      }
      List<Object> conjuncts = new ArrayList<>();
      addConjuncts(point.holds, conjuncts);
      entry.put("holds", conjuncts);
      entries.add(entry);
    }
    return Json.write(Json.object("format", FORMAT, "program", program, "invariants", entries));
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
