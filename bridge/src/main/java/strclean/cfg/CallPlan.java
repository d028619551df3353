package strclean.cfg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;
import strclean.source.InputException;

/** Decides which functions are inlined and which have one copy that all their callers share. */
final class CallPlan {
  private static final long BASE_BUDGET = 30_000;

  private record Visit(String function, Iterator<String> callees) {}

  private final Map<String, IntFunction> functions = new HashMap<>();
  private final Map<String, List<String>> callees = new HashMap<>();
  private final Map<String, Integer> callSites = new HashMap<>();
  private final Set<String> shared = new HashSet<>();
  private final List<String> calleesFirst;

  CallPlan(IntProgram program, long budget) {
    program.functions().forEach(function -> functions.put(function.name(), function));
    calleesFirst = search();
    spend(budget);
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

  /** The shared functions, callees first as far as recursion allows. */
  List<String> shared() {
    return calleesFirst.stream().filter(this::isShared).toList();
  }

  /** Orders the reachable functions, and marks as shared one function of each cycle of calls. */
  private List<String> search() {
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

  private void spend(long budget) {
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
  static List<IntStmt> statements(IntFunction function) {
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
}
