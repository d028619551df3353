package strclean.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.cfg.Part;
import strclean.integer.Variable;

/** Checks to try together in one part of the graph, with some variables and branches only. */
record Group(Part part, List<Edge> checks, Predicate<Variable> kept, Predicate<Edge> heeded) {
  /** How many variables are kept beside those of the checks. */
  static final int NEAREST = 40;

  /** What making a slice costs for each edge of its part. */
  static final long PER_SLICED_EDGE = 100;

  private static final int MOST_OWN_VARIABLES = 10;

  Group(Part part, List<Edge> checks, Predicate<Variable> kept) {
    this(part, checks, kept, all -> true);
  }

  /**
   * Cuts each function's wanted checks into groups that speak of few variables. A group's part
   * takes in as many callers as fit into the given number of edges.
   */
  static List<Group> near(Cfg cfg, Part whole, int mostEdges, Predicate<Edge> wanted) {
    List<Group> groups = new ArrayList<>();
    Map<Part, Neighbourhood> neighbourhoods = new HashMap<>();
    List<Part> parts = new ArrayList<>(List.of(whole));
    for (int i = 0; i < parts.size(); i++) {
      parts.addAll(parts.get(i).children());
      Part around = parts.get(i).widened(mostEdges);
      for (List<Edge> checks : cut(parts.get(i).ownEdges().stream().filter(wanted).toList())) {
        Neighbourhood neighbourhood =
            neighbourhoods.computeIfAbsent(around, key -> new Neighbourhood(cfg, key.edges()));
        groups.add(new Group(around, checks, neighbourhood.around(checks, NEAREST)::contains));
      }
    }
    return groups;
  }

  private static List<List<Edge>> cut(List<Edge> checks) {
    List<List<Edge>> cuts = new ArrayList<>();
    Set<Variable> variables = new HashSet<>();
    int start = 0;
    for (int end = 1; end <= checks.size(); end++) {
      variables.addAll(Expressions.variables(checks.get(end - 1).action().expressions().get(0)));
      if (variables.size() >= MOST_OWN_VARIABLES || end == checks.size()) {
        cuts.add(checks.subList(start, end));
        variables.clear();
        start = end;
      }
    }
    return cuts;
  }
}
