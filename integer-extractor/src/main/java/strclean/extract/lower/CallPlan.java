package strclean.extract.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strclean.c.Expr;

/**
 * Decides which functions get a copy for each call. All do while the program stays within a budget,
 * but for one in each cycle; past the budget, the larger ones are shared.
 */
final class CallPlan {
  private static final long BUDGET = 120_000;
  private static final long[] LARGEST_COPIED = {BUDGET, 20_000, 6_000, 2_000, 600, 200, 0};

  private final Map<Linker.Function, List<Linker.Function>> callees = new HashMap<>();
  private final Map<Linker.Function, Integer> callCounts = new HashMap<>();
  private final List<Linker.Function> calleesFirst = new ArrayList<>();
  private final Set<Linker.Function> cycleHeads = new HashSet<>();
  private final Set<Linker.Function> shared = new HashSet<>();

  CallPlan(Linker linker, Discoveries discoveries, List<Linker.Function> entries) {
    Set<Linker.Function> active = new HashSet<>();
    for (Linker.Function entry : entries) {
      visit(entry, linker, discoveries, active);
    }
    long budget = BUDGET + calleesFirst.stream().mapToLong(each -> each.survey.size()).sum();
    for (long limit : LARGEST_COPIED) {
      if (share(limit, entries) <= budget) {
        break;
      }
    }
  }

  boolean isShared(Linker.Function function) {
    return shared.contains(function);
  }

  private void visit(
      Linker.Function function, Linker linker, Discoveries found, Set<Linker.Function> active) {
    callCounts.merge(function, 1, Integer::sum);
    if (active.contains(function)) {
      cycleHeads.add(function);
    }
    if (callees.containsKey(function)) {
      return;
    }
    List<Linker.Function> called = new ArrayList<>();
    for (Expr.Call call : function.survey.calls) {
      call.directCallee().map(linker::function).ifPresent(called::add);
      called.addAll(found.allTargets(call));
    }
    callees.put(function, called);
    active.add(function);
    called.forEach(callee -> visit(callee, linker, found, active));
    active.remove(function);
    calleesFirst.add(function);
  }

  /** Shares what is larger than the limit, and gives the size of the program that results. */
  private long share(long limit, List<Linker.Function> entries) {
    shared.clear();
    shared.addAll(cycleHeads);
    Map<Linker.Function, Long> sizes = new HashMap<>();
    for (Linker.Function function : calleesFirst) {
      long size =
          function.survey.size() + copiedSize(callees.getOrDefault(function, List.of()), sizes);
      sizes.put(function, size);
      if (size > limit && callCounts.getOrDefault(function, 0) > 1) {
        shared.add(function);
      }
    }
    return copiedSize(entries, sizes)
        + shared.stream().mapToLong(function -> sizes.getOrDefault(function, 0L)).sum();
  }

  private long copiedSize(List<Linker.Function> called, Map<Linker.Function, Long> sizes) {
    return called.stream()
        .filter(function -> !shared.contains(function))
        .mapToLong(function -> sizes.getOrDefault(function, 0L))
        .sum();
  }
}
