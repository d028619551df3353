package strclean.extract.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Cuts a program that is too large to follow as a whole. Each piece is one function, called with
 * any arguments, and copies of the small or private functions that it calls. To a piece, the rest
 * of the program is unknown code.
 */
final class Pieces {
  // Sizes, in expressions.
  private static final long SMALL = 700;
  private static final long LARGEST_PRIVATE = 5_000;
  private static final long MOST_GROWTH = 15_000;

  private final Linker linker;
  private final Map<Linker.Function, Integer> callCounts = new HashMap<>();
  private final Map<Linker.Function, Long> copiedSizes = new HashMap<>();
  private final Set<Linker.Function> visited = new HashSet<>();
  private final Set<Linker.Function> finished = new HashSet<>();
  private final Set<Linker.Function> cycleHeads = new HashSet<>();
  private final Set<Linker.Function> calledUnseen = new HashSet<>();
  private final List<Linker.Function> heads = new ArrayList<>();

  /** Unknown code may call the functions that pass the test, and those whose address is taken. */
  Pieces(Linker linker, Predicate<Linker.Function> isEntry) {
    this.linker = linker;
    for (Linker.Function function : linker.functions()) {
      callees(function).forEach(callee -> callCounts.merge(callee, 1, Integer::sum));
    }
    Map<Linker.Function, Integer> mentions = linker.countMentions();
    for (Linker.Function function : linker.functions()) {
      if (isEntry.test(function)
          || mentions.getOrDefault(function, 0) > callCounts.getOrDefault(function, 0)) {
        calledUnseen.add(function);
      }
    }
    linker.functions().stream().filter(calledUnseen::contains).forEach(this::visit);
  }

  /** The function that each piece starts with. */
  List<Linker.Function> heads() {
    return heads;
  }

  boolean isCopied(Linker.Function function) {
    return copiedSizes.containsKey(function);
  }

  private void visit(Linker.Function function) {
    if (!visited.add(function)) {
      if (!finished.contains(function)) {
        cycleHeads.add(function);
      }
      return;
    }
    long size = function.survey.size();
    for (Linker.Function callee : callees(function)) {
      visit(callee);
      size += copiedSizes.getOrDefault(callee, 0L);
    }
    finished.add(function);
    int copies = callCounts.getOrDefault(function, 0) + (calledUnseen.contains(function) ? 1 : 0);
    boolean cheap =
        copies == 1 ? size <= LARGEST_PRIVATE : size <= SMALL && size * copies <= MOST_GROWTH;
    if (cheap && !cycleHeads.contains(function)) {
      copiedSizes.put(function, size);
    }
    if (!isCopied(function) || calledUnseen.contains(function)) {
      heads.add(function);
    }
  }

  private List<Linker.Function> callees(Linker.Function function) {
    return function.survey.calls.stream()
        .flatMap(call -> call.directCallee().map(linker::function).stream())
        .toList();
  }
}
