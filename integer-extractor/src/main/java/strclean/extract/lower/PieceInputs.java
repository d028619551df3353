package strclean.extract.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import strclean.c.Expr;
import strclean.c.Initializer;
import strclean.c.Symbol;
import strclean.c.TranslationUnit;
import strclean.c.Trees;

/**
 * All that some pieces are made from: the text of a few files, and facts about the rest. While
 * these stay the same, so do the pieces. A fact that is left out makes a second check unsound.
 */
final class PieceInputs {
  /** The places, among the program's files, of those whose text counts. */
  final SortedSet<Integer> files = new TreeSet<>();

  final List<Object> facts = new ArrayList<>();

  private final Linker linker;
  private final Pieces pieces;
  private final Map<TranslationUnit, Integer> places = new IdentityHashMap<>();
  private final Set<Object> seen = new HashSet<>();
  private final Deque<Runnable> pending = new ArrayDeque<>();

  /** Those of the pieces that start in the unit. */
  PieceInputs(Linker linker, Pieces pieces, TranslationUnit unit) {
    this.linker = linker;
    this.pieces = pieces;
    linker.units().forEach(each -> places.put(each, places.size()));
    facts.add(read(unit));
    for (Linker.Function head : pieces.headsIn(unit)) {
      facts.add(List.of(head.name(), pieces.isCalledAcross(head), pieces.isCalledUnchecked(head)));
      read(head);
    }
    while (!pending.isEmpty()) {
      pending.remove().run();
    }
  }

  /** The facts that bear on every piece of a program. */
  static List<Object> common(Linker linker) {
    boolean usesCleanup = linker.uses("cleanup");
    return List.of(
        linker.units().size(),
        linker.units().get(0).target().toString(),
        List.of(linker.isPartial(), linker.hasAliases()),
        List.of(linker.uses("section"), linker.uses(Symbol.INLINE_ONLY)),
        linker.habits().facts(),
        linker.functions().stream()
            .map(Linker.Function::name)
            .filter(name -> usesCleanup || linker.exports(name))
            .sorted()
            .toList());
  }

  private int read(TranslationUnit unit) {
    int place = Objects.requireNonNull(places.get(unit));
    files.add(place);
    return place;
  }

  private int read(Linker.Function function) {
    if (seen.add(function)) {
      pending.add(
          () -> function.survey.named.keySet().forEach(symbol -> note(symbol, function.unit)));
    }
    return read(function.unit);
  }

  private int read(Linker.Definition variable) {
    Initializer initializer = variable.declarator().initializer();
    if (initializer != null && seen.add(List.of(variable.declarator().symbol()))) {
      for (Initializer.Entry entry : initializer.entries()) {
        Trees.forEachExpr(
            entry.value(),
            expr -> {
              if (expr instanceof Expr.Name name) {
                pending.add(() -> note(name.symbol(), variable.unit()));
              }
            });
      }
    }
    return read(variable.unit());
  }

  private void note(Symbol symbol, TranslationUnit user) {
    if (!seen.add(symbol)) {
      return;
    }
    Linker.Function function = linker.function(symbol);
    Linker.Definition variable = linker.variable(symbol);
    facts.add(
        List.of(
            symbol.name(),
            function == null ? "none" : pieces.isCopied(function) ? read(function) : "elsewhere",
            variable == null ? "none" : read(variable),
            linker.isRenamed(symbol),
            linker.hasUnknownAddress(symbol),
            linker.mayBeMissing(symbol),
            linker.isMisdeclared(symbol),
            linker.leadsToOtherFiles(symbol, user),
            variable == null && linker.habits().mayChange(symbol)));
  }
}
