package strclean.cfg;

import java.util.List;
import java.util.function.IntFunction;
import strclean.engine.Fixpoint;

/** What an analysis found at each node of a graph. */
public final class Facts<T> {
  /** Sees an edge with the fact that goes into it and the one that comes out. */
  public interface Visitor<T> {
    void visit(Edge edge, T in, T out);
  }

  private final FlowSystem<T> system;
  private final Fixpoint<T> fixpoint;

  Facts(FlowSystem<T> system, Fixpoint<T> fixpoint) {
    this.system = system;
    this.fixpoint = fixpoint;
  }

  public Fixpoint<T> fixpoint() {
    return fixpoint;
  }

  public T at(int node) {
    int unknown = system.unknownOf(node);
    return unknown >= 0 ? fixpoint.value(unknown) : outOf(system.arriving(node).get(0));
  }

  /** The fact that comes out of an edge, in the direction of the analysis. */
  public T outOf(Edge edge) {
    return system.carry(edge, at(system.source(edge)), fixpoint::value);
  }

  /** Visits every edge, at less cost than asking for each node. */
  public void forEachEdge(Visitor<T> visitor) {
    IntFunction<T> valueOf = fixpoint::value;
    for (List<Edge> chain : system.chains()) {
      T in = at(system.source(chain.get(0)));
      for (Edge edge : chain) {
        T out = system.carry(edge, in, valueOf);
        visitor.visit(edge, in, out);
        in = out;
      }
    }
  }
}
