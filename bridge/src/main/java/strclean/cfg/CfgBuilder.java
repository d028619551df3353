package strclean.cfg;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.integer.IntExpr;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;
import strclean.integer.IntType;
import strclean.integer.Variable;
import strclean.source.Position;

/** Lays out the copies of a program's functions and connects their calls. */
final class CfgBuilder {
  /**
   * A copy that several calls enter. They pass their arguments in variables of their own, since a
   * recursive call reads the very parameters that it sets.
   */
  private record Shared(int entry, List<Variable> arguments, Copy copy, Action.Resume resume) {}

  private final IntProgram program;
  private final CallPlan plan;
  private final Footprints footprints;
  private final List<Edge> edges = new ArrayList<>();
  private final Deque<Copy> unbuilt = new ArrayDeque<>();
  private final Map<String, Shared> shared = new HashMap<>();
  private final Map<String, Integer> copies = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private int nodes = Cfg.ENTRY + 1;

  CfgBuilder(IntProgram program, CallPlan plan) {
    this.program = program;
    this.plan = plan;
    footprints = new Footprints(plan, program.globals());
    program.globals().forEach(global -> names.add(global.name()));
    for (IntFunction function : program.functions()) {
      ownVariables(function).forEach(variable -> names.add(variable.name()));
    }
  }

  Cfg build() {
    IntFunction main = plan.function(IntProgram.ENTRY);
    Context context = new Context(main.sourceName(), null, null);
    int node = Cfg.ENTRY;
    for (Variable global : program.globals()) {
      IntExpr zero = new IntExpr.Constant(BigInteger.ZERO, global.type());
      node = step(node, new Action.Assign(global, zero), null, context);
    }
    if (plan.isShared(main.name())) {
      edge(node, shared(main).entry, new Action.Skip(), null, context);
    } else {
      int entry = step(node, new Action.Skip(), null, context);
      unbuilt.add(new Copy(main, context, Map.of(), resultOf(main), entry, node()));
    }
    while (!unbuilt.isEmpty()) {
      new BodyBuilder(this, unbuilt.remove()).build();
    }
    return new Cfg(nodes, edges, program.checks());
  }

  int node() {
    return nodes++;
  }

  void edge(int from, int to, Action action, @Nullable Position position, Context context) {
    edges.add(new Edge(edges.size(), from, to, action, position, context));
  }

  private int step(int from, Action action, @Nullable Position position, Context context) {
    int to = node();
    edge(from, to, action, position, context);
    return to;
  }

  void call(IntStmt.Call call, Copy caller, @Nullable Position position, int from, int to) {
    IntFunction callee = plan.function(call.function());
    Variable result = call.result() == null ? null : caller.own(call.result());
    if (plan.isShared(callee.name())) {
      Shared target = shared(callee);
      int ready = pass(call, target.arguments, caller, position, from);
      edge(ready, target.entry, new Action.Skip(), position, caller.context());
      int back = step(ready, target.resume, position, caller.context());
      Variable returned = target.copy.result();
      Action receive =
          result == null || returned == null
              ? new Action.Skip()
              : new Action.Assign(result, new IntExpr.Read(returned));
      edge(back, to, receive, position, caller.context());
    } else {
      Context context = new Context(callee.sourceName(), caller.context(), position);
      Copy copy = new Copy(callee, context, renaming(callee), result, node(), to);
      List<Variable> parameters = callee.parameters().stream().map(copy::own).toList();
      enter(copy, pass(call, parameters, caller, position, from));
    }
  }

  private int pass(
      IntStmt.Call call, List<Variable> targets, Copy caller, @Nullable Position at, int from) {
    int node = from;
    for (int i = 0; i < targets.size(); i++) {
      Action pass = new Action.Assign(targets.get(i), caller.own(call.arguments().get(i)));
      node = step(node, pass, at, caller.context());
    }
    return node;
  }

  private void enter(Copy copy, int from) {
    List<Variable> locals = copy.function().locals().stream().map(copy::own).toList();
    edge(from, copy.entry(), new Action.Forget(locals), null, copy.context());
    unbuilt.add(copy);
  }

  private Shared shared(IntFunction function) {
    return shared.computeIfAbsent(function.name(), name -> share(function));
  }

  private Shared share(IntFunction function) {
    Context context = new Context(function.sourceName(), null, null);
    int entry = node();
    int node = entry;
    List<Variable> arguments = new ArrayList<>();
    for (Variable parameter : function.parameters()) {
      Variable argument = fresh(parameter.name() + "__argument", parameter.type());
      arguments.add(argument);
      node = step(node, new Action.Assign(parameter, new IntExpr.Read(argument)), null, context);
    }
    Copy copy = new Copy(function, context, Map.of(), resultOf(function), node(), node());
    enter(copy, node);
    Action.Resume resume = footprints.resume(function.name(), copy.exit(), copy.result());
    return new Shared(entry, arguments, copy, resume);
  }

  private @Nullable Variable resultOf(IntFunction function) {
    IntType type = function.result();
    return type == null ? null : fresh(function.name() + "__result", type);
  }

  /** The first copy of a function keeps its variables; each later one gets new ones. */
  private Map<Variable, Variable> renaming(IntFunction function) {
    int number = copies.merge(function.name(), 1, Integer::sum);
    Map<Variable, Variable> renamed = new HashMap<>();
    if (number > 1) {
      ownVariables(function).forEach(v -> renamed.put(v, fresh(v + "__" + number, v.type())));
    }
    return renamed;
  }

  private Variable fresh(String wanted, IntType type) {
    String name = wanted;
    for (int attempt = 2; !names.add(name); attempt++) {
      name = wanted + "_" + attempt;
    }
    return new Variable(name, type);
  }

  private static Stream<Variable> ownVariables(IntFunction function) {
    return Stream.concat(function.parameters().stream(), function.locals().stream());
  }
}
