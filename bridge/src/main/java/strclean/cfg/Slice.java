package strclean.cfg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/**
 * A smaller graph that has every run of a larger one up to some of its checks, seen through some of
 * its variables. A variable that is left out reads as any value. A slice of one part of the graph
 * starts wherever a run enters that part, in any state that is known to be possible there.
 */
public final class Slice {
  /** What an earlier analysis found. */
  public interface Knowledge {
    /** A condition on some of these variables that holds whenever a run is at the node. */
    IntExpr at(int node, Set<Variable> variables);

    /** Whether a check is worth assuming where it bears on a kept variable. */
    boolean isInformative(Edge check);
  }

  private final Cfg whole;
  private final Predicate<Variable> kept;
  private final Predicate<Edge> heeded;
  private final Part part;
  private final Knowledge knowledge;
  private final List<Edge> entrances = new ArrayList<>();
  private final Set<Integer> targets = new HashSet<>();

  /** For each node that leads to a target, the node that it was merged into, or itself. */
  private final Map<Integer, Integer> merged = new LinkedHashMap<>();

  private final Map<Integer, Action> actions = new TreeMap<>();
  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final List<Edge> origins = new ArrayList<>();
  private final Cfg cfg;

  /**
   * Slices a part of a graph for some of its checks.
   *
   * @param heeded false for the assumptions to leave out, whatever they speak of
   */
  public Slice(
      Cfg whole,
      Part part,
      Collection<Edge> checks,
      Predicate<Variable> kept,
      Predicate<Edge> heeded,
      Knowledge knowledge) {
    this.heeded = heeded;
    this.part = part;
    this.knowledge = knowledge;
    this.whole = whole;
    this.kept = kept;
    checks.forEach(check -> targets.add(check.id()));
    collect(checks);
    contract();
    cfg = build();
  }

  public Cfg cfg() {
    return cfg;
  }

  /** The edge of the whole graph that an edge of the slice stands for. */
  public Edge origin(Edge edge) {
    return origins.get(edge.id());
  }

  /** Whether the slice was made for this edge of the whole graph. */
  public boolean isTarget(Edge origin) {
    return targets.contains(origin.id());
  }

  /** The node whose facts hold at a node of the whole graph; empty if it leads to no target. */
  public OptionalInt nodeFor(int wholeNode) {
    return merged.containsKey(wholeNode)
        ? OptionalInt.of(numberOf(wholeNode))
        : OptionalInt.empty();
  }

  private void collect(Collection<Edge> checks) {
    Deque<Integer> pending = new ArrayDeque<>(List.of(Cfg.ENTRY));
    checks.forEach(check -> pending.add(check.to()));
    while (!pending.isEmpty()) {
      int node = pending.remove();
      if (merged.putIfAbsent(node, node) != null) {
        continue;
      }
      for (Edge edge : whole.incoming(node)) {
        if (!part.includes(edge)) {
          entrances.add(edge);
          continue;
        }
        actions.put(edge.id(), project(edge));
        pending.add(edge.from());
        if (edge.action() instanceof Action.Resume call && part.isWhole()) {
          pending.add(call.exit());
        }
      }
    }
  }

  private Action project(Edge edge) {
    Action action = edge.action();
    if (action instanceof Action.Assign assign && kept.test(assign.variable())) {
      IntExpr value = assign.value();
      boolean isLost = !matters(value) && !Expressions.variables(value).isEmpty();
      return new Action.Assign(
          assign.variable(), isLost ? new IntExpr.Any(value.type(), null) : project(value));
    } else if (action instanceof Action.Assume assume
        && heeded.test(edge)
        && matters(assume.condition())) {
      return new Action.Assume(project(assume.condition()));
    } else if (action instanceof Action.Check check
        && (isTarget(edge) || (knowledge.isInformative(edge) && matters(check.condition())))) {
      List<IntExpr> shown = isTarget(edge) ? check.values() : List.of();
      return new Action.Check(
          check.id(), project(check.condition()), shown.stream().map(this::project).toList());
    } else if (action instanceof Action.Forget && action.written().stream().anyMatch(kept)) {
      return new Action.Forget(List.copyOf(project(action.written())));
    } else if (action instanceof Action.Resume call && call.changed().stream().anyMatch(kept)) {
      return part.isWhole()
          ? new Action.Resume(call.exit(), project(call.changed()), project(call.visible()))
          : new Action.Forget(List.copyOf(project(call.changed())));
    }
    return new Action.Skip();
  }

  private boolean matters(IntExpr condition) {
    return Expressions.variables(condition).stream().anyMatch(kept);
  }

  private Set<Variable> project(Collection<Variable> variables) {
    return variables.stream().filter(kept).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private IntExpr project(IntExpr value) {
    return Expressions.substitute(
        value, v -> kept.test(v) ? new IntExpr.Read(v) : new IntExpr.Any(v.type(), null));
  }

  /** Merges each node that only skips to one other into it, which undoes whole empty branches. */
  private void contract() {
    List<Integer> nodes = List.copyOf(merged.keySet());
    Map<Integer, List<Edge>> leaving = mergeIdleLoops(nodes);
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int node : nodes) {
        changed |=
            node != Cfg.ENTRY
                && find(node) == node
                && mergeForward(node, leaving.getOrDefault(node, whole.outgoing(node)));
      }
    }
  }

  /** Makes one node of each loop that only skips, and gives the edges that leave its members. */
  private Map<Integer, List<Edge>> mergeIdleLoops(List<Integer> nodes) {
    Map<Integer, List<Edge>> leaving = new HashMap<>();
    for (List<Integer> loop :
        DepthFirst.cycles(whole, nodes, edge -> actions.get(edge.id()) instanceof Action.Skip)) {
      loop.forEach(node -> merged.put(node, loop.get(0)));
      leaving.put(
          loop.get(0), loop.stream().flatMap(node -> whole.outgoing(node).stream()).toList());
    }
    return leaving;
  }

  private boolean mergeForward(int node, List<Edge> leaving) {
    int only = node;
    for (Edge edge : leaving) {
      Action action = actions.get(edge.id());
      int next = action == null ? node : find(edge.to());
      if (action != null && !(action instanceof Action.Skip)) {
        return false;
      } else if (next != node && only != node && next != only) {
        return false;
      }
      only = next == node ? only : next;
    }
    merged.put(node, only);
    return only != node;
  }

  private int find(int node) {
    int root = node;
    while (merged.getOrDefault(root, root) != root) {
      root = merged.getOrDefault(root, root);
    }
    for (int member = node; member != root; ) {
      member = Objects.requireNonNull(merged.put(member, root));
    }
    return root;
  }

  private int numberOf(int wholeNode) {
    return numbers.computeIfAbsent(find(wholeNode), root -> numbers.size());
  }

  private Cfg build() {
    merged.keySet().stream().toList().forEach(this::numberOf);
    Set<Variable> read = new LinkedHashSet<>();
    actions
        .values()
        .forEach(action -> action.expressions().forEach(e -> e.forEachVariable(read::add)));
    List<Edge> edges = new ArrayList<>();
    int nodes = numbers.size();
    for (Edge edge : entrances) {
      add(
          edges,
          edge,
          Cfg.ENTRY,
          numberOf(edge.to()),
          new Action.Assume(knowledge.at(edge.to(), read)));
    }
    for (Map.Entry<Integer, Action> each : actions.entrySet()) {
      Edge edge = whole.edges().get(each.getKey());
      Action action = renumber(each.getValue());
      int from = numberOf(edge.from());
      int to = numberOf(edge.to());
      if (isBlurred(edge.action(), action)) {
        Set<Variable> written = new LinkedHashSet<>(action.written());
        written.retainAll(read);
        add(edges, edge, from, nodes, action);
        add(edges, edge, nodes++, to, new Action.Assume(knowledge.at(edge.to(), written)));
      } else if (from != to || !(action instanceof Action.Skip)) {
        add(edges, edge, from, to, action);
      }
    }
    return new Cfg(nodes, edges, whole.checks());
  }

  /**
   * Whether the slice has lost what the action writes, so that only earlier knowledge bounds it.
   */
  private boolean isBlurred(Action original, Action sliced) {
    return original instanceof Action.Assign assign
        ? sliced instanceof Action.Assign
            && !Expressions.variables(assign.value()).stream().allMatch(kept)
        : original instanceof Action.Resume && sliced instanceof Action.Forget;
  }

  private void add(List<Edge> edges, Edge origin, int from, int to, Action action) {
    edges.add(new Edge(edges.size(), from, to, action, origin.position(), origin.context()));
    origins.add(origin);
  }

  private Action renumber(Action action) {
    return action instanceof Action.Resume call
        ? new Action.Resume(numberOf(call.exit()), call.changed(), call.visible())
        : action;
  }
}
