package strclean.extract.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import strclean.c.Symbol;
import strclean.c.TranslationUnit;
import strclean.models.DeclaredModel;
import strclean.models.Need;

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
  private final Set<Linker.Function> addressTaken = new HashSet<>();
  private final Set<Linker.Function> underdeclared = new HashSet<>();
  private final Map<TranslationUnit, List<Linker.Function>> heads = new IdentityHashMap<>();

  /** Unknown code may call the functions that pass the test, and those whose address is taken. */
  Pieces(Linker linker, Predicate<Linker.Function> isEntry) {
    this.linker = linker;
    for (Linker.Function function : linker.functions()) {
      callees(function).forEach(callee -> callCounts.merge(callee, 1, Integer::sum));
      function.survey.calls.forEach(
          call -> call.directCallee().ifPresent(callee -> noteDeclaration(callee, function.unit)));
    }
    Map<Linker.Function, Integer> mentions = linker.countMentions();
    // Asking whether a function has a body does not hand its address to anyone.
    linker.functions().stream()
        .flatMap(function -> function.survey.calls.stream())
        .flatMap(call -> Intrinsics.askedAbout(call).map(linker::function).stream())
        .forEach(named -> mentions.merge(named, -1, Integer::sum));
    for (Linker.Function function : linker.functions()) {
      if (mentions.getOrDefault(function, 0) > callCounts.getOrDefault(function, 0)) {
        addressTaken.add(function);
      }
      if (isEntry.test(function) || addressTaken.contains(function)) {
        calledUnseen.add(function);
      }
    }
    linker.functions().stream().filter(calledUnseen::contains).forEach(this::visit);
  }

  /** The functions of this file that a piece starts with. */
  List<Linker.Function> headsIn(TranslationUnit unit) {
    return heads.getOrDefault(unit, List.of());
  }

  boolean isCopied(Linker.Function function) {
    return copiedSizes.containsKey(function);
  }

  /** Whether the function's own piece must also cover calls that the program makes by name. */
  boolean isCalledAcross(Linker.Function function) {
    return !isCopied(function) && callCounts.containsKey(function);
  }

  /** Whether the program may call the function's own piece with no check of its needs. */
  boolean isCalledUnchecked(Linker.Function function) {
    return addressTaken.contains(function)
        || (!isCopied(function) && underdeclared.contains(function));
  }

  private void noteDeclaration(Symbol callee, TranslationUnit caller) {
    Linker.Function function = linker.function(callee);
    if (function != null
        && !declaredNeeds(callee, caller)
            .containsAll(declaredNeeds(function.definition.symbol(), function.unit))) {
      underdeclared.add(function);
    }
  }

  private static List<Need> declaredNeeds(Symbol function, TranslationUnit unit) {
    return DeclaredModel.of(function, unit.source())
        .map(declared -> declared.model().needs())
        .orElse(List.of());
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
      heads.computeIfAbsent(function.unit, unit -> new ArrayList<>()).add(function);
    }
  }

  private List<Linker.Function> callees(Linker.Function function) {
    return function.survey.calls.stream()
        .flatMap(call -> call.directCallee().map(linker::function).stream())
        .toList();
  }
}
