package strclean.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.domain.Conditions;
import strclean.domain.polyhedra.Effort;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/** Splits variables into their webs, each when it is first asked for. */
final class Webs {
  private static final long PER_NODE = 5;

  private final Cfg cfg;
  private final Predicate<Edge> isBranch;
  private final Effort effort;
  private final Map<Variable, List<Edge>> uses = new HashMap<>();

  /** For each variable, the web at each node that reads it. */
  private final Map<Variable, Map<Integer, Web>> webs = new HashMap<>();

  private final Map<Web, Inputs> inputs = new HashMap<>();

  /** The work is charged at each use, as it stands for the size of what the asker goes through. */
  private record Inputs(List<Web> webs, long work) {}

  private interface Step {
    void from(int node, IntConsumer next);
  }

  Webs(Cfg cfg, Predicate<Edge> isBranch, Effort effort) {
    this.cfg = cfg;
    this.isBranch = isBranch;
    this.effort = effort;
    for (Edge edge : cfg.edges()) {
      for (Variable variable : Expressions.variables(subjectOf(edge))) {
        uses.computeIfAbsent(variable, unused -> new ArrayList<>()).add(edge);
      }
    }
  }

  /** The condition or the assigned value. */
  static IntExpr subjectOf(Edge edge) {
    List<IntExpr> all = edge.action().expressions();
    return all.isEmpty() ? Conditions.TRUE : all.get(0);
  }

  List<Web> readBy(Edge edge) {
    return readBy(edge, subjectOf(edge));
  }

  /** The same for a part of what the edge evaluates. */
  List<Web> readBy(Edge edge, IntExpr part) {
    List<Web> read = new ArrayList<>();
    for (Variable variable : Expressions.variables(part)) {
      read.add(
          Objects.requireNonNull(webs.computeIfAbsent(variable, this::split).get(edge.from())));
    }
    effort.spend(PER_NODE * (1 + read.size()));
    return read;
  }

  /** The values that a relation can tie the web's definitions to. */
  List<Web> inputsOf(Web web) {
    Inputs known = inputs.get(web);
    if (known != null) {
      effort.spend(known.work());
      return known.webs();
    }
    List<Web> all = new ArrayList<>();
    for (Edge definition : web.definitions) {
      Relatable.partsOf(subjectOf(definition))
          .forEach(part -> all.addAll(readBy(definition, part)));
    }
    List<Web> distinct = all.stream().distinct().toList();
    inputs.put(web, new Inputs(distinct, 2 * PER_NODE * all.size()));
    return distinct;
  }

  /** The variable that has just been given any value, for this assumption to bound. */
  Optional<Variable> chosenBy(Edge edge) {
    List<Edge> before = cfg.incoming(edge.from());
    return isFact(edge)
            && before.size() == 1
            && before.get(0).action() instanceof Action.Assign assign
            && assign.value() instanceof IntExpr.Any
        ? Optional.of(assign.variable()).filter(Expressions.variables(subjectOf(edge))::contains)
        : Optional.empty();
  }

  private boolean isFact(Edge edge) {
    return edge.action() instanceof Action.Assume && !isBranch.test(edge);
  }

  private Map<Integer, Web> split(Variable variable) {
    List<Edge> readers = uses.getOrDefault(variable, List.of());
    BitSet live = new BitSet();
    spread(
        readers.stream().map(Edge::from).toList(),
        live,
        (node, next) -> before(node, variable, next));
    Map<Integer, Web> found = new HashMap<>();
    BitSet claimed = new BitSet();
    BitSet reading = new BitSet();
    readers.forEach(reader -> reading.set(reader.from()));
    Step sideways = (node, next) -> beside(node, variable, live, next);
    for (Edge reader : readers) {
      Web web = new Web(variable);
      for (int node : spread(List.of(reader.from()), claimed, sideways)) {
        if (reading.get(node)) {
          found.put(node, web);
        }
        for (Edge edge : cfg.incoming(node)) {
          if (edge.action() instanceof Action.Assign && ends(edge, variable)) {
            web.definitions.add(edge);
          }
        }
      }
      Web own = Objects.requireNonNull(found.get(reader.from()));
      Optional<Variable> chosen = chosenBy(reader);
      if (chosen.equals(Optional.of(variable))) {
        own.definitions.add(reader);
      } else if (chosen.isEmpty() && isFact(reader)) {
        own.facts.add(reader);
      }
    }
    return found;
  }

  /** Marks and gives the nodes that steps lead to and that were not yet marked. */
  private List<Integer> spread(List<Integer> starts, BitSet marked, Step step) {
    List<Integer> reached = new ArrayList<>();
    IntConsumer reach =
        node -> {
          if (!marked.get(node)) {
            marked.set(node);
            reached.add(node);
          }
        };
    starts.forEach(reach::accept);
    for (int i = 0; i < reached.size(); i++) {
      step.from(reached.get(i), reach);
    }
    effort.spend(PER_NODE * reached.size());
    return reached;
  }

  /** The nodes from which the variable's value comes unchanged. */
  private void before(int node, Variable variable, IntConsumer next) {
    for (Edge edge : cfg.incoming(node)) {
      if (!ends(edge, variable)) {
        next.accept(edge.from());
      } else if (edge.action() instanceof Action.Resume call) {
        next.accept(call.exit());
      }
    }
  }

  private void beside(int node, Variable variable, BitSet live, IntConsumer next) {
    before(node, variable, next);
    for (Edge edge : cfg.outgoing(node)) {
      if (live.get(edge.to()) && !ends(edge, variable)) {
        next.accept(edge.to());
      }
    }
  }

  private static boolean ends(Edge edge, Variable variable) {
    return edge.action() instanceof Action.Assign assign
        ? assign.variable().equals(variable)
        : edge.action().written().contains(variable);
  }
}
