package strclean.testing;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.integer.Variable;

/** Runs a program along its graph, and shows the state at each node on the way. */
public final class GraphWalker {
  private static final int MAX_STEPS = 600;

  private record Call(Edge back, Action.Resume resume, Map<Variable, BigInteger> before) {}

  private final Cfg cfg;
  private final Machine machine;
  private final Map<Variable, BigInteger> state = new HashMap<>();
  private final Deque<Call> calls = new ArrayDeque<>();

  public GraphWalker(Cfg cfg, Machine machine) {
    this.cfg = cfg;
    this.machine = machine;
  }

  /** One run. The variables that have no value in a state may have any. */
  public void walk(BiConsumer<Integer, Map<Variable, BigInteger>> observer) {
    state.clear();
    calls.clear();
    OptionalInt node = OptionalInt.of(Cfg.ENTRY);
    for (int step = 0; step < MAX_STEPS && node.isPresent(); step++) {
      observer.accept(node.getAsInt(), state);
      node = next(node.getAsInt());
    }
  }

  private OptionalInt next(int node) {
    if (!calls.isEmpty() && calls.element().resume.exit() == node) {
      Call call = calls.pop();
      state.keySet().retainAll(call.resume.visible());
      call.before.keySet().removeAll(call.resume.changed());
      state.putAll(call.before);
      return OptionalInt.of(call.back.to());
    }
    List<Edge> steps = new ArrayList<>();
    for (Edge edge : cfg.outgoing(node)) {
      if (edge.action() instanceof Action.Resume resume) {
        calls.push(new Call(edge, resume, new HashMap<>(state)));
      } else {
        steps.add(edge);
      }
    }
    return steps.stream().filter(this::take).mapToInt(Edge::to).findFirst();
  }

  private boolean take(Edge edge) {
    if (edge.action() instanceof Action.Assign assign) {
      state.put(assign.variable(), machine.evaluate(assign.value(), state));
    } else if (edge.action() instanceof Action.Forget forget) {
      forget.variables().forEach(state::remove);
    } else if (!edge.action().expressions().isEmpty()) {
      return machine.holds(edge.action().expressions().get(0), state);
    }
    return true;
  }
}
