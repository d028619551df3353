package strclean.cfg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import strclean.engine.ConstraintSystem;
import strclean.engine.Settings;

/**
 * The constraints of an analysis on a graph. Only some nodes are unknowns. The facts at the others
 * are recomputed when wanted, along the straight chain of edges that they lie on.
 */
public final class FlowSystem<T> {
  private static final int MAX_CHAIN = 64;

  private final Cfg cfg;
  private final Flow<T> flow;
  private final ConstraintSystem<T> system;
  private final int[] unknowns;
  private final List<Integer> nodes = new ArrayList<>();
  private final List<List<Edge>> chains = new ArrayList<>();

  private FlowSystem(Cfg cfg, Flow<T> flow, IntStream wanted) {
    this.cfg = cfg;
    this.flow = flow;
    system = new ConstraintSystem<>(flow.lattice());
    unknowns = new int[cfg.size()];
    Arrays.fill(unknowns, -1);
    wanted.forEachOrdered(this::addUnknown);
    findChains();
    chains.forEach(this::constrain);

    for (int node : nodes) {
      if (isBackward() ? cfg.isEnd(node) : node == Cfg.ENTRY) {
        system.cover(unknowns[node], valueOf -> flow.boundary());
      }
    }
  }

  /** With unknowns only where paths part or meet. */
  public static <T> FlowSystem<T> compact(Cfg cfg, Flow<T> flow) {
    IntPredicate needed =
        node ->
            cfg.isCalleeExit(node) || !isPlain(cfg.incoming(node)) || !isPlain(cfg.outgoing(node));
    return new FlowSystem<>(cfg, flow, IntStream.range(0, cfg.size()).filter(needed));
  }

  /** With an unknown for each node, numbered as in the list, which must hold them all. */
  public static <T> FlowSystem<T> complete(Cfg cfg, Flow<T> flow, List<Integer> nodes) {
    return new FlowSystem<>(cfg, flow, nodes.stream().mapToInt(Integer::intValue));
  }

  /** Solves an analysis whose lattice has finite height. */
  public static <T> Facts<T> solve(Cfg cfg, Flow<T> flow) {
    return compact(cfg, flow).solve(Settings.of(flow.lattice()).withoutNarrowing());
  }

  public Facts<T> solve(Settings<T> settings) {
    return new Facts<>(this, system.solve(settings));
  }

  public int nodeOf(int unknown) {
    return nodes.get(unknown);
  }

  /** The node's unknown, or -1. */
  int unknownOf(int node) {
    return unknowns[node];
  }

  /** Each edge is in one chain, and a chain runs in the direction of the analysis. */
  List<List<Edge>> chains() {
    return chains;
  }

  boolean isBackward() {
    return flow instanceof Flow.Backward;
  }

  int source(Edge edge) {
    return isBackward() ? edge.to() : edge.from();
  }

  List<Edge> arriving(int node) {
    return isBackward() ? cfg.outgoing(node) : cfg.incoming(node);
  }

  T carry(Edge edge, T fact, IntFunction<T> valueOf) {
    return edge.action() instanceof Action.Resume call && flow instanceof Flow.Forward<T> forward
        ? forward.resume(edge, call, fact, valueOf.apply(unknowns[call.exit()]))
        : flow.effect(edge, fact);
  }

  private int target(Edge edge) {
    return isBackward() ? edge.from() : edge.to();
  }

  private List<Edge> leaving(int node) {
    return isBackward() ? cfg.incoming(node) : cfg.outgoing(node);
  }

  private static boolean isPlain(List<Edge> edges) {
    return edges.size() == 1 && !(edges.get(0).action() instanceof Action.Resume);
  }

  private void addUnknown(int node) {
    if (unknowns[node] < 0) {
      unknowns[node] = system.unknown();
      nodes.add(node);
    }
  }

  private void findChains() {
    BitSet chained = new BitSet();
    int done = 0;
    // A cycle that nothing enters has no unknown until it is given one here.
    for (int edge = 0; edge < cfg.edges().size(); edge = chained.nextClearBit(edge)) {
      if (done == nodes.size()) {
        addUnknown(source(cfg.edges().get(edge)));
      }
      for (; done < nodes.size(); done++) {
        for (Edge first : leaving(nodes.get(done))) {
          chains.add(chainFrom(first));
          chains.get(chains.size() - 1).forEach(member -> chained.set(member.id()));
        }
      }
    }
  }

  private List<Edge> chainFrom(Edge first) {
    List<Edge> chain = new ArrayList<>(List.of(first));
    int node = target(first);
    while (unknowns[node] < 0 && chain.size() < MAX_CHAIN) {
      chain.add(leaving(node).get(0));
      node = target(leaving(node).get(0));
    }
    addUnknown(node);
    return List.copyOf(chain);
  }

  private void constrain(List<Edge> chain) {
    int source = unknowns[source(chain.get(0))];
    int target = unknowns[target(chain.get(chain.size() - 1))];
    ConstraintSystem.Effect<T> effect =
        valueOf -> {
          T fact = valueOf.apply(source);
          for (Edge edge : chain) {
            fact = carry(edge, fact, valueOf);
          }
          return fact;
        };
    if (!(chain.get(0).action() instanceof Action.Resume call)) {
      system.cover(target, effect, source);
    } else if (flow instanceof Flow.Backward<T> backward) {
      system.cover(target, effect, source);
      system.cover(
          unknowns[call.exit()],
          valueOf -> backward.intoCallee(call, valueOf.apply(source)),
          source);
    } else {
      system.cover(target, effect, source, unknowns[call.exit()]);
    }
  }
}
