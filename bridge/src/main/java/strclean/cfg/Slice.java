package strclean.cfg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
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

  private static final Action SKIP = new Action.Skip();

  /** An edge of the whole graph, and what is left of its action. */
  private record Step(Edge origin, Action action) {}

  private final Cfg whole;
  private final Predicate<Variable> kept;
  private final Predicate<Edge> heeded;
  private final Area part;
  private final Knowledge knowledge;
  private final List<Edge> entrances = new ArrayList<>();
  private final Set<Integer> targets = new HashSet<>();

  /** The nodes of the whole graph that lead to a target, and for each its node in the slice. */
  private final NodeIndex leading;

  private final int[] merged;
  private final List<Edge> origins = new ArrayList<>();
  private final Cfg cfg;

  /**
   * Slices a part of a graph for some of its checks.
   *
   * @param heeded false for the assumptions to leave out, whatever they speak of
   */
  public Slice(
      Cfg whole,
      Area part,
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
    int mostNodes = part.isWhole() ? whole.size() : part.size() + checks.size() + 1;
    leading = new NodeIndex(mostNodes, whole);
    Contraction contraction = new Contraction(mostNodes, part.size());
    List<Step> steps = collect(checks, contraction);
    merged = contraction.merge(leading.size());
    contraction.forEachSkipLeft(merged, id -> steps.add(new Step(whole.edges().get(id), SKIP)));
    cfg = build(steps);
  }

  public Cfg cfg() {
    return cfg;
  }

  /** Whether it starts within the program. */
  public boolean lacksCallers() {
    return !part.isWhole();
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
    int number = leading.numberOf(wholeNode);
    return number == NodeIndex.ABSENT ? OptionalInt.empty() : OptionalInt.of(merged[number]);
  }

  /** The nodes that stand for these of the whole graph, in ascending order. */
  public List<Integer> nodesFor(BitSet wholeNodes) {
    BitSet nodes = new BitSet();
    for (int number = 0; number < leading.size(); number++) {
      if (wholeNodes.get(leading.node(number))) {
        nodes.set(merged[number]);
      }
    }
    return nodes.stream().boxed().toList();
  }

  /** Finds all that leads to the checks, and gives the steps there that do something. */
  private List<Step> collect(Collection<Edge> checks, Contraction contraction) {
    List<Step> steps = new ArrayList<>();
    IntPredicate mayMatter = part.isWhole() ? touched()::get : id -> true;
    leading.add(Cfg.ENTRY);
    checks.forEach(check -> leading.add(check.to()));
    for (int to = 0; to < leading.size(); to++) {
      for (Edge edge : whole.incoming(leading.node(to))) {
        if (!part.includes(edge)) {
          entrances.add(edge);
          continue;
        }
        int from = leading.add(edge.from());
        Action action = mayMatter.test(edge.id()) ? project(edge) : SKIP;
        if (action instanceof Action.Skip) {
          contraction.addSkip(edge.id(), from, to);
        } else {
          contraction.addAction(from);
          steps.add(new Step(edge, action));
        }
        if (edge.action() instanceof Action.Resume call && part.isWhole()) {
          leading.add(call.exit());
        }
      }
    }
    return steps;
  }

  /** Most edges of a whole graph have nothing to do with a slice, and are not worth a look. */
  private BitSet touched() {
    BitSet touched = whole.mentions().of(kept);
    targets.forEach(touched::set);
    return touched;
  }

  private Action project(Edge edge) {
    Action action = edge.action();
    if (action instanceof Action.Assign assign && kept.test(assign.variable())) {
      IntExpr value = assign.value();
      boolean isLost = !matters(value) && Expressions.reads(value, any -> true);
      return new Action.Assign(
          assign.variable(), isLost ? new IntExpr.Any(value.type(), null) : project(value));
    } else if (action instanceof Action.Assume assume
        && matters(assume.condition())
        && heeded.test(edge)) {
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
    return SKIP;
  }

  private boolean matters(IntExpr condition) {
    return Expressions.reads(condition, kept);
  }

  private Set<Variable> project(Collection<Variable> variables) {
    return variables.stream().filter(kept).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private IntExpr project(IntExpr value) {
    return Expressions.substitute(
        value, v -> kept.test(v) ? new IntExpr.Read(v) : new IntExpr.Any(v.type(), null));
  }

  private int numberOf(int wholeNode) {
    return merged[leading.numberOf(wholeNode)];
  }

  private Cfg build(List<Step> steps) {
    steps.sort(Comparator.comparingInt(step -> step.origin.id()));
    Set<Variable> read = new LinkedHashSet<>();
    steps.forEach(step -> step.action.expressions().forEach(e -> e.forEachVariable(read::add)));
    List<Edge> edges = new ArrayList<>();
    int nodes = Arrays.stream(merged).max().orElseThrow() + 1;
    for (Edge edge : entrances) {
      add(
          edges,
          edge,
          Cfg.ENTRY,
          numberOf(edge.to()),
          new Action.Assume(knowledge.at(edge.to(), read)));
    }
    for (Step step : steps) {
      Edge edge = step.origin;
      Action action = renumber(step.action);
      int from = numberOf(edge.from());
      int to = numberOf(edge.to());
      if (isBlurred(edge.action(), action)) {
        Set<Variable> written = new LinkedHashSet<>(action.written());
        written.retainAll(read);
        add(edges, edge, from, nodes, action);
        add(edges, edge, nodes++, to, new Action.Assume(knowledge.at(edge.to(), written)));
      } else {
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
        ? sliced instanceof Action.Assign && Expressions.reads(assign.value(), kept.negate())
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
