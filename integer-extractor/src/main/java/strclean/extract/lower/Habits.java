package strclean.extract.lower;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Struct;
import strclean.c.Symbol;
import strclean.c.Type;
import strclean.models.Library;
import strclean.models.Model;

/** What a program does somewhere that changes how all of it must be followed. */
final class Habits {
  static final Set<String> STANDARD_STREAMS = Set.of("stdin", "stdout", "stderr");

  private final Set<Long> headerSizes = new HashSet<>();
  private final Map<Symbol, Integer> mentions = new HashMap<>();
  private final Set<Struct.Member> changedFromAfar = new HashSet<>();
  private final Set<String> changedGlobals = new HashSet<>();
  private final Set<Symbol> parameters = new HashSet<>();
  private final Linker linker;
  private final Library library;
  private boolean ownStreams;
  private boolean libraryGetopt;
  private boolean listsEnvironment;
  private boolean changesEnvironment;
  private boolean setsLocale;
  private boolean libraryDates;
  private boolean forkHandlers;
  private boolean hasCountedMembers;

  /** A user's model need not say that its function changes the environment or the locale. */
  private boolean usesOwnModels;

  Habits(Linker linker, Library library) {
    this.library = library;
    this.linker = linker;
    linker.functions().forEach(each -> parameters.addAll(each.definition.parameters()));
    listsEnvironment =
        linker.functions().stream()
            .anyMatch(
                each -> each.name().equals("main") && each.definition.parameters().size() > 2);
    linker.forEachExpr(
        expr -> {
          note(expr);
          noteChange(expr);
        });
  }

  /** All that the answers rest on, but for those on a symbol. */
  List<Object> facts() {
    return List.of(
        List.of(ownStreams, hasOwnStandardStreams(), libraryGetopt, libraryDates, usesOwnModels),
        List.of(listsEnvironment, changesEnvironment, setsLocale, forkHandlers),
        new TreeSet<>(headerSizes),
        hasCountedMembers
            ? changedFromAfar.stream()
                .filter(member -> member.type() instanceof Type.Int)
                .map(Struct.Member::toString)
                .sorted()
                .toList()
            : List.of());
  }

  /** Whether it changes this member other than by setting up a struct that a local stands for. */
  boolean changes(Struct.Member member) {
    return changedFromAfar.contains(member);
  }

  /** Whether it assigns to the external variable, or takes its address. */
  boolean mayChange(Symbol global) {
    return changedGlobals.contains(global.name());
  }

  private void noteChange(Expr expr) {
    Expr target =
        expr instanceof Expr.Assign assign
            ? assign.target()
            : expr instanceof Expr.Update update
                ? update.target()
                : expr instanceof Expr.Step step ? step.target() : null;
    if ((expr instanceof Expr.AddressOf address ? address.operand() : target)
            instanceof Expr.Name name
        && name.symbol().storage() == Symbol.Storage.EXTERNAL) {
      changedGlobals.add(name.symbol().name());
    }
    if (target instanceof Expr.Member access
        && !(expr instanceof Expr.Assign && isLocal(access.owner()))) {
      changedFromAfar.add(access.member());
    }
  }

  private boolean isLocal(Expr owner) {
    return (owner instanceof Expr.Deref deref ? deref.pointer() : owner) instanceof Expr.Name name
        && name.symbol().storage() == Symbol.Storage.AUTOMATIC
        && !parameters.contains(name.symbol());
  }

  boolean usesLibraryGetopt() {
    return libraryGetopt;
  }

  /** Whether it names a way to the environment's variables, other than to read one. */
  boolean mayChangeEnvironment() {
    return listsEnvironment || changesEnvironment || usesOwnModels;
  }

  /** Whether it may hold the list of the environment's variables. */
  boolean listsEnvironment() {
    return listsEnvironment || linker.isPartial();
  }

  /** Whether it names a modelled function that may change the locale. */
  boolean mayChangeLocale() {
    return setsLocale || usesOwnModels;
  }

  boolean usesLibraryDates() {
    return libraryDates;
  }

  /** Whether {@code fork} may call functions of the program. */
  boolean hasForkHandlers() {
    return forkHandlers;
  }

  boolean namesOnce(Symbol symbol) {
    return mentions.getOrDefault(symbol, 0) == 1;
  }

  /** Whether it makes streams that write into its memory or call its functions. */
  boolean hasOwnStreams() {
    return ownStreams;
  }

  /** Whether one of those may be a standard stream. A file that is not checked may set these. */
  boolean hasOwnStandardStreams() {
    return ownStreams
        && (STANDARD_STREAMS.stream().anyMatch(changedGlobals::contains) || linker.isPartial());
  }

  /** Whether it may go back from this flexible member to the header before it. */
  boolean goesBackFrom(Expr.Member flexible) {
    return headerSizes.contains(flexible.member().offset())
        || headerSizes.contains(flexible.owner().type().size());
  }

  private void noteUse(Symbol symbol) {
    String used = symbol.name();
    if (symbol.type() instanceof Type.Signature) {
      ownStreams |= library.anyModel(used, Model::makesOwnStream);
      changesEnvironment |= library.anyModel(used, Model::changesEnvironment);
      libraryDates |= library.anyModel(used, Model::changesDates);
      setsLocale |= library.anyModel(used, Model::changesLocale);
    }
    listsEnvironment |= LibraryNames.isEnvironment(used);
    forkHandlers |= used.endsWith("_atfork");
    usesOwnModels |= library.findUsers(used).isPresent();
    libraryGetopt |= used.startsWith("getopt") && !linker.exports(used);
  }

  private void note(Expr expr) {
    if (expr instanceof Expr.Name name) {
      if (mentions.merge(name.symbol(), 1, Integer::sum) == 1) {
        noteUse(name.symbol());
      }
    } else if (expr instanceof Expr.Member access) {
      hasCountedMembers |= !access.member().countedBy().isEmpty();
    } else if (expr instanceof Expr.Binary move
        && move.op() == Expr.BinaryOp.SUBTRACT
        && move.type() instanceof Type.Pointer moved) {
      Constants.evaluate(move.right())
          .ifPresent(count -> headerSizes.add(count.longValue() * moved.target().size()));
    }
  }
}
