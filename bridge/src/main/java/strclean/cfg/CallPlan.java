package strclean.cfg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strclean.integer.IntExpr;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;
import strclean.integer.Variable;
import strclean.source.InputException;

/** Decides which functions are inlined and which have one copy that all their callers share. */
final class CallPlan {
  private static final long BASE_BUDGET = 30_000;

  /** The globals that a call may assign, and those that it may assign or read. */
  record Footprint(Set<Variable> changed, Set<Variable> visible) {}

  private record Visit(String function, Iterator<String> callees) {}

  private final Map<String, IntFunction> functions = new HashMap<>();
  private final Set<Variable> globals;
  private final Map<String, List<String>> callees = new HashMap<>();
  private final Map<String, Integer> callSites = new HashMap<>();
  private final Set<String> shared = new HashSet<>();
  private final Map<String, Footprint> ownFootprints = new HashMap<>();

  CallPlan(IntProgram program, long budget) {
    program.functions().forEach(function -> functions.put(function.name(), function));
    globals = new HashSet<>(program.globals());
    spend(budget, calleesFirst());
  }

  static long defaultBudget(IntProgram program) {
    return BASE_BUDGET + program.functions().stream().mapToLong(f -> statements(f).size()).sum();
  }

  IntFunction function(String name) {
    IntFunction function = functions.get(name);
    if (function == null) {
      throw new InputException("the integer program has no function named " + name);
    }
    return function;
  }

  boolean isShared(String name) {
    return shared.contains(name);
  }

  /** What the function and all that it calls do to the globals. */
  Footprint footprint(String name) {
    Footprint all = new Footprint(new LinkedHashSet<>(), new LinkedHashSet<>());
    Set<String> seen = new HashSet<>(Set.of(name));
    Deque<String> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      String next = pending.remove();
      Footprint own = ownFootprints.computeIfAbsent(next, this::ownFootprint);
      all.changed.addAll(own.changed);
      all.visible.addAll(own.visible);
      callees(next).stream().filter(seen::add).forEach(pending::add);
    }
    return all;
  }

  private Footprint ownFootprint(String name) {
    Set<Variable> changed = new LinkedHashSet<>();
    Set<Variable> visible = new LinkedHashSet<>();
    for (IntStmt statement : statements(function(name))) {
      if (statement instanceof IntStmt.Assign assign) {
        changed.add(assign.variable());
      } else if (statement instanceof IntStmt.Call call && call.result() != null) {
        changed.add(call.result());
      }
      expressions(statement).forEach(value -> value.forEachVariable(visible::add));
    }
    visible.addAll(changed);
    changed.retainAll(globals);
    visible.retainAll(globals);
    return new Footprint(changed, visible);
  }

  /** Orders the reachable functions, and marks as shared one function of each cycle of calls. */
  private List<String> calleesFirst() {
    List<String> order = new ArrayList<>();
    Set<String> active = new HashSet<>(Set.of(IntProgram.ENTRY));
    Deque<Visit> stack = new ArrayDeque<>();
    callSites.put(IntProgram.ENTRY, 1);
    stack.push(new Visit(IntProgram.ENTRY, callees(IntProgram.ENTRY).iterator()));
    while (!stack.isEmpty()) {
      Visit visit = stack.element();
      if (!visit.callees.hasNext()) {
        order.add(visit.function);
        active.remove(stack.pop().function);
        continue;
      }
      String callee = visit.callees.next();
      if (callSites.merge(callee, 1, Integer::sum) == 1) {
        active.add(callee);
        stack.push(new Visit(callee, callees(callee).iterator()));
      } else if (active.contains(callee)) {
        shared.add(callee);
      }
    }
    return order;
  }

  private void spend(long budget, List<String> calleesFirst) {
    Map<String, Long> inlinedSizes = new HashMap<>();
    long left = budget;
    for (String name : calleesFirst) {
      long size = statements(function(name)).size();
      for (String callee : callees(name)) {
        size += inlinedSizes.getOrDefault(callee, 0L);
      }
      long growth = size * (callSites.getOrDefault(name, 1) - 1);
      if (growth > left || isShared(name)) {
        shared.add(name);
      } else {
        left -= growth;
        inlinedSizes.put(name, size);
      }
    }
  }

  private List<String> callees(String name) {
    return callees.computeIfAbsent(
        name,
        caller ->
            statements(function(caller)).stream()
                .filter(IntStmt.Call.class::isInstance)
                .map(call -> ((IntStmt.Call) call).function())
                .toList());
  }

  /** The function's statements, nested ones included. */
  private static List<IntStmt> statements(IntFunction function) {
    List<IntStmt> all = new ArrayList<>(function.body());
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i) instanceof IntStmt.If choice) {
        all.addAll(choice.then());
        all.addAll(choice.otherwise());
      } else if (all.get(i) instanceof IntStmt.While loop) {
        all.addAll(loop.body());
      }
    }
    all.removeIf(IntStmt.Line.class::isInstance);
    return all;
  }

  private static List<IntExpr> expressions(IntStmt statement) {
    if (statement instanceof IntStmt.Assign assign) {
      return List.of(assign.value());
    } else if (statement instanceof IntStmt.Assume assume) {
      return List.of(assume.condition());
    } else if (statement instanceof IntStmt.Check check) {
      return new Action.Check(check.id(), check.condition(), check.values()).expressions();
    } else if (statement instanceof IntStmt.If choice) {
      return List.of(choice.test());
    } else if (statement instanceof IntStmt.While loop) {
      return List.of(loop.test());
    } else if (statement instanceof IntStmt.Return exit && exit.value() != null) {
      return List.of(exit.value());
    }
    return statement instanceof IntStmt.Call call ? call.arguments() : List.of();
  }
}
