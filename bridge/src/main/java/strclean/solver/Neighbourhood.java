package strclean.solver;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.domain.Conditions;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/** Finds the variables that bear most directly on some checks. */
final class Neighbourhood {
  private static final int SOURCE = 1;
  private static final int TESTED_WITH = 3;

  private record Link(Variable to, int length) {}

  private final Map<Variable, Set<Link>> links = new HashMap<>();

  Neighbourhood(Cfg cfg, List<Edge> edges) {
    for (Edge edge : edges) {
      if (edge.action() instanceof Action.Assign assign) {
        link(Set.of(assign.variable()), Expressions.variables(assign.value()), SOURCE);
      } else if (edge.action() instanceof Action.Assume assume) {
        for (IntExpr part : Conditions.conjuncts(assume.condition())) {
          link(Expressions.variables(part), Expressions.variables(part), TESTED_WITH);
        }
        linkOutcome(Expressions.variables(assume.condition()), cfg.outgoing(edge.to()));
      }
    }
  }

  /** What a branch sets or assumes at once says later which way its test went. */
  private void linkOutcome(Set<Variable> tested, List<Edge> following) {
    if (following.size() == 1) {
      Action action = following.get(0).action();
      Collection<Variable> outcome =
          action instanceof Action.Assume fact
              ? Expressions.variables(fact.condition())
              : action instanceof Action.Assign ? action.written() : List.of();
      link(tested, outcome, TESTED_WITH);
      link(outcome, tested, TESTED_WITH);
    }
  }

  private void link(Collection<Variable> from, Collection<Variable> to, int length) {
    for (Variable one : from) {
      Set<Link> own = links.computeIfAbsent(one, unused -> new LinkedHashSet<>());
      to.forEach(other -> own.add(new Link(other, length)));
    }
  }

  /** The variables of the checks and the nearest others, up to the given number of those. */
  Set<Variable> around(List<Edge> checks, int most) {
    return around(checks, Set.of(), most);
  }

  /** The same, with some more variables to start from. */
  Set<Variable> around(List<Edge> checks, Set<Variable> more, int most) {
    Set<Variable> found = new HashSet<>();
    TreeMap<Integer, Deque<Variable>> byDistance = new TreeMap<>();
    Deque<Variable> own = new ArrayDeque<>(more);
    checks.forEach(check -> check.action().expressions().forEach(e -> e.forEachVariable(own::add)));
    int limit = new HashSet<>(own).size() + most;
    byDistance.put(0, own);
    while (!byDistance.isEmpty() && found.size() < limit) {
      int distance = byDistance.firstKey();
      for (Variable variable : byDistance.pollFirstEntry().getValue()) {
        if (found.size() < limit && found.add(variable)) {
          for (Link link : links.getOrDefault(variable, Set.of())) {
            byDistance
                .computeIfAbsent(distance + link.length, d -> new ArrayDeque<>())
                .add(link.to);
          }
        }
      }
    }
    return found;
  }
}
