package strclean.export;

import static strclean.export.Formula.and;
import static strclean.export.Formula.implies;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import strclean.cfg.Action;
import strclean.cfg.Edge;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/** All paths through one part of a {@link CutGraph}, as one formula. */
final class Block {
  /** A node, the condition under which a path has come to it, and the variables' values there. */
  record State(int node, String reached, Map<Variable, Term> values) {}

  /** The condition under which a path fails a check, and the values for the check's message. */
  record Failure(int id, String condition, List<Term> values) {}

  private final CutGraph graph;
  private final Precision precision;
  private final Formula formula = new Formula();
  private final Arithmetic arithmetic;
  private final List<State> premises = new ArrayList<>();
  private final List<Failure> failures = new ArrayList<>();
  private final Map<Integer, List<State>> arriving = new TreeMap<>();

  /** Encodes the edges, which start at the node and come in the order of {@link CutGraph#edges}. */
  Block(CutGraph graph, int start, List<Edge> edges, Precision precision) {
    this.graph = graph;
    this.precision = precision;
    this.arithmetic = new Arithmetic(formula, precision);
    State state = new State(start, Formula.TRUE, new HashMap<>());
    arguments(state);
    premises.add(new State(start, Formula.TRUE, new HashMap<>(state.values())));
    for (Edge edge : edges) {
      if (edge.from() != state.node()) {
        state = joined(edge.from());
      }
      boolean shared = graph.graph().outgoing(edge.from()).size() > 1;
      State after =
          step(edge, state.reached(), shared ? new HashMap<>(state.values()) : state.values());
      arriving.computeIfAbsent(edge.to(), node -> new ArrayList<>()).add(after);
    }
  }

  List<Obligations.BitAnd> bitAnds() {
    return arithmetic.bitAnds();
  }

  Formula formula() {
    return formula;
  }

  /**
   * The states that the block rests on: its start, and the callee's end if it steps over a call.
   */
  List<State> premises() {
    return premises;
  }

  List<Failure> failures() {
    return failures;
  }

  /** The cut points at which paths end. */
  List<Integer> ends() {
    return arriving.keySet().stream().filter(graph::isCut).toList();
  }

  /** The values of the state's live variables. */
  List<Term> arguments(State state) {
    return graph.live(state.node()).stream()
        .map(variable -> value(state.values(), variable))
        .toList();
  }

  /** Whether the invariant, which is over mathematical integers, holds of the state. */
  String holds(List<IntExpr> invariant, State state) {
    Translator translator =
        new Translator(arithmetic, variable -> value(state.values(), variable), true);
    return and(invariant.stream().map(translator::condition).toArray(String[]::new));
  }

  private Term value(Map<Variable, Term> values, Variable variable) {
    return values.computeIfAbsent(
        variable, unset -> arithmetic.any(unset.name(), Span.of(unset.type())));
  }

  private State step(Edge edge, String reached, Map<Variable, Term> values) {
    Translator translator = new Translator(arithmetic, variable -> value(values, variable), false);
    Action action = edge.action();
    String passes = Formula.TRUE;
    if (action instanceof Action.Assign assign && !graph.isUseless(edge)) {
      values.put(
          assign.variable(),
          arithmetic.named(assign.variable().name(), translator.term(assign.value())));
    } else if (action instanceof Action.Assume assume) {
      passes = translator.condition(assume.condition());
    } else if (action instanceof Action.Check check) {
      String holds =
          formula.named("check_" + check.id(), "Bool", translator.condition(check.condition()));
      List<Term> shown = check.values().stream().map(translator::term).toList();
      String exact = exactness();
      failures.add(new Failure(check.id(), and(reached, exact, Formula.not(holds)), shown));
      passes = and(exact, holds);
    } else if (action instanceof Action.Resume resume) {
      resume(resume, values);
      // The callee's end does not say which call it came from.
      passes = precision == Precision.FEWER_RUNS ? Formula.FALSE : Formula.TRUE;
    } else {
      action.written().forEach(values::remove);
    }
    return new State(
        edge.to(), formula.named("path", "Bool", and(reached, passes, exactness())), values);
  }

  private String exactness() {
    String exact = arithmetic.takeExactness();
    return precision == Precision.FEWER_RUNS ? exact : Formula.TRUE;
  }

  private void resume(Action.Resume resume, Map<Variable, Term> values) {
    resume.changed().forEach(values::remove);
    Map<Variable, Term> atExit = new HashMap<>();
    for (Variable variable : graph.live(resume.exit())) {
      if (resume.visible().contains(variable)) {
        atExit.put(variable, value(values, variable));
      }
    }
    premises.add(new State(resume.exit(), Formula.TRUE, atExit));
  }

  /** The state at a node, over all the paths that lead there. Ask once for each node. */
  State joined(int node) {
    List<State> all = Objects.requireNonNull(arriving.remove(node));
    List<State> ways = all.stream().filter(way -> !way.reached().equals(Formula.FALSE)).toList();
    if (ways.size() <= 1) {
      return ways.isEmpty() ? all.get(0) : ways.get(0);
    }
    // Several ways may be open at once, as after `if (?)`, so a symbol chooses among them.
    List<String> taken = new ArrayList<>();
    for (State way : ways) {
      String choice = formula.symbol("way", "Bool");
      formula.require(implies(choice, way.reached()));
      taken.add(choice);
    }
    Map<Variable, Term> values = new HashMap<>();
    for (Variable variable : graph.live(node)) {
      List<Term> terms = ways.stream().map(way -> value(way.values(), variable)).toList();
      values.put(
          variable,
          terms.stream().allMatch(terms.get(0)::equals)
              ? terms.get(0)
              : merged(variable, terms, taken));
    }
    return new State(node, formula.named("path", "Bool", Formula.or(taken)), values);
  }

  private Term merged(Variable variable, List<Term> terms, List<String> taken) {
    Term merged = terms.get(0);
    for (int i = 1; i < terms.size(); i++) {
      merged = Arithmetic.choice(taken.get(i), terms.get(i), merged);
    }
    return arithmetic.named(variable.name(), merged);
  }
}
