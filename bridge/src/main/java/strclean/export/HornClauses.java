package strclean.export;

import static strclean.export.Formula.apply;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.check.CheckSite;
import strclean.integer.Variable;
import strclean.integer.text.CText;

/** Some checks of a graph as Horn clauses in CHC-COMP's dialect: satisfiable if they all hold. */
public final class HornClauses {
  /** The predicate that holds of a failing check's id, and then of the values that it shows. */
  public static final String FAILS = "fails";

  /** Followed by a node's number, the predicate of the live variables there. */
  public static final String AT = "at_";

  private final CutGraph graph;
  private final Precision precision;
  private final int shownValues;

  public HornClauses(Cfg whole, Set<Integer> ids, Precision precision) {
    this.graph = new CutGraph(Slice.of(whole, ids, precision == Precision.FEWER_RUNS));
    this.precision = precision;
    this.shownValues =
        graph.graph().edges().stream()
            .mapToInt(
                edge -> edge.action() instanceof Action.Check check ? check.values().size() : 0)
            .max()
            .orElse(0);
  }

  public CutGraph graph() {
    return graph;
  }

  public String text() {
    StringBuilder out = new StringBuilder("; sat: every check below holds. unsat: one may fail.\n");
    for (CheckSite site : graph.graph().checks()) {
      out.append(
          "; check "
              + site.id()
              + ": "
              + site.kind().label()
              + " at "
              + CText.escaped(site.position().toString())
              + "\n");
    }
    out.append("(set-logic HORN)\n").append(declaration(FAILS, 1 + shownValues));
    for (int node : graph.points()) {
      List<Variable> live = graph.live(node);
      String place =
          graph
              .locate(node)
              .map(edge -> edge.position() + " in " + edge.context().function())
              .orElse("");
      out.append("; " + CText.escaped(place + " " + live) + "\n")
          .append(declaration(AT + node, live.size()));
    }
    for (CutGraph.Start start : graph.starts()) {
      List<Edge> edges = graph.edges(start);
      edges.stream()
          .map(Edge::to)
          .filter(graph::isCut)
          .distinct()
          .forEach(end -> out.append(arrival(start, edges, end)));
      out.append(failure(start, edges));
    }
    Formula query = new Formula();
    String failing = apply(FAILS, symbols(query, 1 + shownValues));
    return out + query.clause(List.of(failing), Formula.FALSE) + "(check-sat)\n";
  }

  private static String declaration(String predicate, int arity) {
    return "(declare-fun "
        + predicate
        + " ("
        + String.join(" ", Collections.nCopies(arity, "Int"))
        + ") Bool)\n";
  }

  private static List<String> symbols(Formula formula, int count) {
    return IntStream.range(0, count).mapToObj(i -> formula.symbol("value", "Int")).toList();
  }

  private String arrival(CutGraph.Start start, List<Edge> edges, int end) {
    Block block =
        new Block(graph, start.node(), graph.leadingTo(edges, edge -> edge.to() == end), precision);
    Block.State state = block.joined(end);
    block.formula().require(state.reached());
    // The dialect wants distinct variables as the head's arguments.
    List<Term> values = block.arguments(state);
    List<String> arguments = symbols(block.formula(), values.size());
    block.formula().require(equal(arguments, values));
    return clause(block, apply(AT + end, arguments));
  }

  private String failure(CutGraph.Start start, List<Edge> edges) {
    List<Edge> leading = graph.leadingTo(edges, edge -> edge.action() instanceof Action.Check);
    if (leading.isEmpty()) {
      return "";
    }
    Block block = new Block(graph, start.node(), leading, precision);
    List<String> arguments = symbols(block.formula(), 1 + shownValues);
    List<String> ways = new ArrayList<>();
    for (Block.Failure failure : block.failures()) {
      List<Term> values =
          Stream.concat(Stream.of(Term.of(failure.id())), failure.values().stream()).toList();
      ways.add(Formula.and(failure.condition(), equal(arguments, values)));
    }
    block.formula().require(Formula.or(ways));
    return clause(block, apply(FAILS, arguments));
  }

  private static String equal(List<String> symbols, List<Term> values) {
    return Formula.and(
        IntStream.range(0, values.size())
            .mapToObj(i -> apply("=", symbols.get(i), values.get(i).text()))
            .toArray(String[]::new));
  }

  private static String clause(Block block, String head) {
    List<String> premises =
        block.premises().stream()
            .filter(state -> state.node() != Cfg.ENTRY)
            .map(
                state ->
                    apply(
                        AT + state.node(),
                        block.arguments(state).stream().map(Term::text).toList()))
            .toList();
    return block.formula().clause(premises, head);
  }
}
