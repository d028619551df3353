package strclean.cfg;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.check.CheckSite;
import strclean.integer.IntProgram;
import strclean.integer.Variable;

/**
 * The control-flow graph of a whole program. Its nodes are the numbers below {@link #size()}. A run
 * starts at {@link #ENTRY} with any value in every variable; the first edges set the globals to 0.
 */
public final class Cfg {
  public static final int ENTRY = 0;

  /** Where the nodes of the first alternative begin. Those of each other follow the last one's. */
  public static final int FIRST_ALTERNATIVE = ENTRY + 1;

  /** The graph of one of the {@link Alternatives}, and where its nodes begin in the whole. */
  public record Alternative(Cfg graph, int firstNode) {}

  private final List<Edge> edges;
  private final List<Alternative> alternatives;
  private final List<CheckSite> checks;
  private final List<List<Edge>> incoming = new ArrayList<>();
  private final List<List<Edge>> outgoing = new ArrayList<>();

  private final BitSet calleeExits = new BitSet();
  private @Nullable Liveness liveness;
  private @Nullable Mentions mentions;

  /** Each edge's id must be its index, and no edge may lead to the entry. */
  public Cfg(int size, List<Edge> edges, List<CheckSite> checks) {
    this(size, edges, checks, List.of());
  }

  private Cfg(int size, List<Edge> edges, List<CheckSite> checks, List<Alternative> alternatives) {
    this.alternatives = alternatives;
    this.edges = List.copyOf(edges);
    this.checks = List.copyOf(checks);
    for (int node = 0; node < size; node++) {
      incoming.add(new ArrayList<>(1));
      outgoing.add(new ArrayList<>(1));
    }
    for (Edge edge : edges) {
      incoming.get(edge.to()).add(edge);
      outgoing.get(edge.from()).add(edge);
      if (edge.action() instanceof Action.Resume call) {
        calleeExits.set(call.exit());
      }
    }
    incoming.replaceAll(List::copyOf);
    outgoing.replaceAll(List::copyOf);
  }

  /** The program's graph, with calls inlined as far as the default budget allows. */
  public static Cfg of(IntProgram program) {
    List<Cfg> graphs =
        Alternatives.of(program).stream().map(one -> of(one, CallPlan.defaultBudget(one))).toList();
    return graphs.size() == 1 ? graphs.get(0) : sideBySide(graphs, program.checks());
  }

  /** The graph of these edges, with the alternatives that lie side by side in it, if any. */
  public static Cfg of(int size, List<Edge> edges, List<CheckSite> checks) {
    Cfg whole = new Cfg(size, edges, checks);
    List<Edge> starts = whole.outgoing(ENTRY);
    if (starts.size() < 2) {
      return whole;
    }
    Map<Integer, CheckSite> sites = new HashMap<>();
    checks.forEach(site -> sites.put(site.id(), site));
    List<Cfg> graphs = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      Edge start = starts.get(i);
      Edge next = i + 1 < starts.size() ? starts.get(i + 1) : null;
      int nodes = (next == null ? size : next.to()) - start.to();
      List<Edge> own = new ArrayList<>();
      for (Edge edge : edges.subList(start.id() + 1, next == null ? edges.size() : next.id())) {
        own.add(edge.moved(own.size(), -start.to()));
      }
      if (nodes <= 0 || !own.stream().allMatch(edge -> edge.isWithin(nodes))) {
        return whole;
      }
      graphs.add(new Cfg(nodes, own, carried(own, sites)));
    }
    Cfg split = sideBySide(graphs, checks);
    return split.edges.equals(edges) ? split : whole;
  }

  private static List<CheckSite> carried(List<Edge> edges, Map<Integer, CheckSite> sites) {
    return edges.stream()
        .map(edge -> edge.action() instanceof Action.Check check ? sites.get(check.id()) : null)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private static Cfg sideBySide(List<Cfg> graphs, List<CheckSite> checks) {
    Context choice = new Context(IntProgram.ENTRY, null, null);
    List<Alternative> alternatives = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    int size = FIRST_ALTERNATIVE;
    for (Cfg graph : graphs) {
      alternatives.add(new Alternative(graph, size));
      edges.add(new Edge(edges.size(), ENTRY, size, new Action.Skip(), null, choice));
      for (Edge edge : graph.edges) {
        edges.add(edge.moved(edges.size(), size));
      }
      size += graph.size();
    }
    return new Cfg(size, edges, checks, List.copyOf(alternatives));
  }

  /** The program's graph, in which inlining adds at most the given number of statements. */
  public static Cfg of(IntProgram program, long inliningBudget) {
    return NarrowReturns.ifNeeded(
        new CfgBuilder(program, new CallPlan(program, inliningBudget)).build());
  }

  /** Empty unless the entry only chooses among programs. */
  public List<Alternative> alternatives() {
    return alternatives;
  }

  /** Whether it is the graph of one of a very large program's many pieces. */
  public boolean isPiece() {
    return !edges.isEmpty() && edges.get(0).context().function().equals(IntProgram.PIECE);
  }

  public synchronized Liveness liveness() {
    if (liveness == null) {
      liveness = new Liveness(this);
    }
    return liveness;
  }

  synchronized Mentions mentions() {
    if (mentions == null) {
      mentions = new Mentions(this);
    }
    return mentions;
  }

  public int size() {
    return incoming.size();
  }

  public List<Edge> edges() {
    return edges;
  }

  public List<Edge> incoming(int node) {
    return incoming.get(node);
  }

  public List<Edge> outgoing(int node) {
    return outgoing.get(node);
  }

  /** Whether a shared copy of a function ends at the node. */
  public boolean isCalleeExit(int node) {
    return calleeExits.get(node);
  }

  /** Whether no run goes on from the node. */
  public boolean isEnd(int node) {
    return outgoing(node).isEmpty() && !isCalleeExit(node);
  }

  /** Every check of the program, whether or not an edge carries it. */
  public List<CheckSite> checks() {
    return checks;
  }

  /** Every variable that an edge mentions, in order of first mention. */
  public Set<Variable> variables() {
    Set<Variable> variables = new LinkedHashSet<>();
    for (Edge edge : edges) {
      variables.addAll(
          edge.action() instanceof Action.Resume call ? call.visible() : edge.action().written());
      edge.action().expressions().forEach(value -> value.forEachVariable(variables::add));
    }
    return variables;
  }
}
