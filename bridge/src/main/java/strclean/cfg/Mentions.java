package strclean.cfg;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import strclean.integer.Variable;

/** The edges of a graph that read or write each variable. */
final class Mentions {
  private final List<Variable> variables = new ArrayList<>();
  private final List<List<Edge>> edges = new ArrayList<>();

  Mentions(Cfg cfg) {
    Map<Variable, List<Edge>> known = new HashMap<>();
    for (Edge edge : cfg.edges()) {
      Consumer<Variable> note = variable -> known.computeIfAbsent(variable, this::add).add(edge);
      edge.action().written().forEach(note);
      edge.action().expressions().forEach(value -> value.forEachVariable(note));
    }
  }

  private List<Edge> add(Variable variable) {
    variables.add(variable);
    edges.add(new ArrayList<>(2));
    return edges.get(edges.size() - 1);
  }

  /** The ids of the edges that mention one of these variables. */
  BitSet of(Predicate<Variable> wanted) {
    BitSet ids = new BitSet();
    for (int i = 0; i < variables.size(); i++) {
      if (wanted.test(variables.get(i))) {
        edges.get(i).forEach(edge -> ids.set(edge.id()));
      }
    }
    return ids;
  }
}
