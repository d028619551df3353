package strclean.extract.lower;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.c.Declarator;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.TranslationUnit;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.models.Library;
import strclean.source.Position;

/**
 * Finds the definition that a name refers to, in whichever file it is. {@link PieceInputs} must
 * list each answer that a piece depends on.
 */
final class Linker {
  /** A function with a body. */
  static final class Function {
    final TranslationUnit unit;
    final FunctionDefinition definition;
    final Survey survey;

    private Function(TranslationUnit unit, FunctionDefinition definition) {
      this.unit = unit;
      this.definition = definition;
      this.survey = new Survey(definition);
    }

    String name() {
      return definition.symbol().name();
    }

    /** The file and line of the body, without the folder, which includers spell differently. */
    private String place() {
      Position start = unit.source().line(definition.body().span());
      return start.file().substring(start.file().lastIndexOf('/') + 1) + ":" + start.line();
    }
  }

  /** The declarator that gives a static variable its first value. */
  record Definition(TranslationUnit unit, Declarator declarator) {}

  private interface Mention {
    void note(Symbol symbol, TranslationUnit user, int times);
  }

  private static final List<String> RENAMING = List.of("alias", "weakref", "ifunc", Symbol.RENAMED);

  /** The C library's pointers that programs declare for themselves. */
  private static final Set<String> SYSTEM_POINTERS = Set.of("environ", "optarg");

  private static final Pattern COMPILERS =
      Pattern.compile("__(?:builtin_|sync_|atomic_|c11_|strclean_|PRETTY_FUNCTION__).*");

  private final List<TranslationUnit> units;
  private final Library library;
  private final Map<String, Boolean> attributes = new ConcurrentHashMap<>();
  private final Map<String, Set<String>> namesWith = new ConcurrentHashMap<>();
  private final List<Function> functions = new ArrayList<>();
  private final List<Symbol> declared = new ArrayList<>();
  private final Map<Symbol, Function> functionBySymbol = new HashMap<>();
  private final Rivals<Function> functionsByName = new Rivals<>();
  private final Map<Symbol, Definition> variableBySymbol = new LinkedHashMap<>();
  private final Rivals<Definition> variablesByName = new Rivals<>();
  private @Nullable Habits habits;
  private @Nullable Boolean isPartial;

  Linker(List<TranslationUnit> units, Library library) {
    this.units = units;
    this.library = library;
    for (TranslationUnit unit : units) {
      unit.declarations().forEach(declaration -> define(unit, declaration));
      for (FunctionDefinition definition : unit.functions()) {
        Function function = new Function(unit, definition);
        functions.add(function);
        Symbol symbol = definition.symbol();
        declared.add(symbol);
        functionBySymbol.put(symbol, function);
        if (symbol.storage() == Symbol.Storage.EXTERNAL && !symbol.has(Symbol.INLINE_ONLY)) {
          functionsByName.add(symbol.name(), function, symbol.has("weak"));
        }
        function.survey.declarations.forEach(declaration -> define(unit, declaration));
      }
    }
    variableBySymbol.forEach(
        (symbol, definition) -> {
          if (symbol.storage() == Symbol.Storage.EXTERNAL) {
            variablesByName.add(symbol.name(), definition, symbol.has("weak"));
          }
        });
  }

  private void define(TranslationUnit unit, Stmt.Declaration declaration) {
    for (Declarator declarator : declaration.declarators()) {
      Symbol symbol = declarator.symbol();
      declared.add(symbol);
      if (declarator.defines() && symbol.storage() != Symbol.Storage.AUTOMATIC) {
        variableBySymbol.merge(symbol, new Definition(unit, declarator), Linker::initialised);
      }
    }
  }

  private static Definition initialised(Definition first, Definition second) {
    return first.declarator.initializer() == null && second.declarator.initializer() != null
        ? second
        : first;
  }

  /** Whether some declaration has the attribute. */
  boolean uses(String attribute) {
    return attributes.computeIfAbsent(
        attribute, key -> declared.stream().anyMatch(symbol -> symbol.has(key)));
  }

  /** Whether a declaration of the symbol has the attribute, in whichever file. */
  boolean has(Symbol symbol, String attribute) {
    return symbol.has(attribute)
        || (symbol.storage() == Symbol.Storage.EXTERNAL
            && namesWith
                .computeIfAbsent(attribute, this::externalNamesWith)
                .contains(symbol.name()));
  }

  private Set<String> externalNamesWith(String attribute) {
    return declared.stream()
        .filter(each -> each.storage() == Symbol.Storage.EXTERNAL && each.has(attribute))
        .map(Symbol::name)
        .collect(Collectors.toSet());
  }

  /** Whether the name may be a second one for something else. */
  boolean isRenamed(Symbol symbol) {
    // The linker's --wrap sends the calls of f to __wrap_f.
    return RENAMING.stream().anyMatch(attribute -> has(symbol, attribute))
        || (symbol.storage() == Symbol.Storage.EXTERNAL && exports("__wrap_" + symbol.name()));
  }

  /** How often each function is named in code and initialisers, in a call or otherwise. */
  Map<Function, Integer> countMentions() {
    Map<Function, Integer> counts = new HashMap<>();
    forEachMention(
        (symbol, unit, times) -> {
          Function named = function(symbol);
          if (named != null) {
            counts.merge(named, times, Integer::sum);
          }
        });
    return counts;
  }

  private void forEachMention(Mention action) {
    for (Function function : functions) {
      function.survey.named.forEach((symbol, times) -> action.note(symbol, function.unit, times));
    }
    for (TranslationUnit unit : units) {
      Consumer<Expr> note =
          expr -> {
            if (expr instanceof Expr.Name name) {
              action.note(name.symbol(), unit, 1);
            }
          };
      unit.declarations().forEach(each -> Trees.forEachExpr(each, note));
    }
  }

  List<TranslationUnit> units() {
    return units;
  }

  synchronized Habits habits() {
    if (habits == null) {
      habits = new Habits(this, library);
    }
    return habits;
  }

  /** Visits every expression in code and initialisers. */
  void forEachExpr(Consumer<Expr> action) {
    functions.forEach(function -> Trees.forEachExpr(function.definition.body(), action));
    units.forEach(unit -> unit.declarations().forEach(each -> Trees.forEachExpr(each, action)));
  }

  /** Whether the program gives something a second name, or a body, that its text does not show. */
  boolean hasAliases() {
    return RENAMING.stream().anyMatch(this::uses);
  }

  /** Whether the name may stand for another object, or for none. */
  boolean hasUnknownAddress(Symbol symbol) {
    return isRenamed(symbol)
        || mayBeMissing(symbol)
        || isWronglyWritable(symbol)
        || isDisputed(symbol)
        || (symbol.storage() == Symbol.Storage.EXTERNAL
            && !isUndefined(symbol)
            && LibraryNames.isSet(symbol.name(), this));
  }

  /** Whether its address is null unless a file that is not being checked defines it. */
  boolean mayBeMissing(Symbol symbol) {
    return symbol.has("weak") && isUndefined(symbol);
  }

  /** Whether this declaration allows writes that the variable's definition does not. */
  private boolean isWronglyWritable(Symbol symbol) {
    if (symbol.storage() != Symbol.Storage.EXTERNAL || symbol.type() instanceof Type.Signature) {
      return false;
    }
    Definition definition = variable(symbol);
    return definition == null
        ? exports(symbol.name())
        : definition.declarator.symbol().qualifiers().isConst() && !symbol.qualifiers().isConst();
  }

  /** Whether a use of the variable by this declaration, which has no check, may be at fault. */
  boolean isMisdeclared(Symbol symbol) {
    Definition definition = symbol.storage() == Symbol.Storage.EXTERNAL ? variable(symbol) : null;
    return isWronglyWritable(symbol)
        || (definition != null
            && definition.declarator.symbol().type().size() >= 0
            && definition.declarator.symbol().type().size() < symbol.type().size());
  }

  /** Whether it is a variable of which it is not known which definition the linker takes. */
  private boolean isDisputed(Symbol symbol) {
    if (symbol.storage() != Symbol.Storage.EXTERNAL) {
      return false;
    }
    Stream<Long> sizes =
        variablesByName.strongest(symbol.name()).stream()
            .map(each -> each.declarator.symbol().type().size());
    return mayBeReplaced(variablesByName, symbol.name()) || sizes.distinct().count() > 1;
  }

  private boolean mayBeReplaced(Rivals<?> rivals, String name) {
    return rivals.isOnlyWeak(name) && (rivals.strongest(name).size() > 1 || isPartial());
  }

  /** Whether the text shows that the program is linked with files that are not being checked. */
  synchronized boolean isPartial() {
    if (isPartial == null) {
      Set<Symbol> missing = new HashSet<>();
      forEachMention(
          (symbol, user, times) -> {
            if (isMissing(symbol, user)) {
              missing.add(symbol);
            }
          });
      isPartial = !missing.isEmpty() || !hasFinalMain();
    }
    return isPartial;
  }

  private boolean isMissing(Symbol symbol, TranslationUnit user) {
    return isUndefined(symbol)
        && isUsers(symbol, user)
        && library.findBuiltIn(symbol, user.source()).isEmpty();
  }

  /** Whether the program starts in one of these files, whatever it is linked with. */
  boolean hasFinalMain() {
    return exports("main") && !functionsByName.isOnlyWeak("main");
  }

  /** Whether the name is a way into the code or the memory of a file that is not being checked. */
  boolean leadsToOtherFiles(Symbol symbol, TranslationUnit user) {
    Type type = symbol.type();
    while (type instanceof Type.Array array) {
      type = array.element();
    }
    boolean unseen =
        type instanceof Type.Signature ? function(symbol) == null : isUndefined(symbol);
    return unseen && !(type instanceof Type.Int) && isUsers(symbol, user);
  }

  /** Whether the name is neither the compiler's nor the system's. */
  static boolean isUsers(Symbol symbol, TranslationUnit user) {
    return !COMPILERS.matcher(symbol.name()).matches()
        && !SYSTEM_POINTERS.contains(symbol.name())
        && !user.source().inSystemHeader(symbol.span());
  }

  private boolean isUndefined(Symbol symbol) {
    return symbol.storage() == Symbol.Storage.EXTERNAL
        && !functionBySymbol.containsKey(symbol)
        && !exports(symbol.name())
        && variablesByName.strongest(symbol.name()).isEmpty();
  }

  boolean exports(String function) {
    return !functionsByName.strongest(function).isEmpty();
  }

  List<Function> functions() {
    return functions;
  }

  Collection<Definition> variables() {
    return variableBySymbol.values();
  }

  /** The body that a call runs; null if there is none, or if it may be one of several. */
  @Nullable Function function(Symbol symbol) {
    Function own = functionBySymbol.get(symbol);
    List<Function> linked = functionsByName.strongest(symbol.name());
    if (symbol.storage() != Symbol.Storage.EXTERNAL
        || linked.isEmpty()
        || (own == null && isRenamed(symbol))) {
      return own;
    } else if (mayBeReplaced(functionsByName, symbol.name())) {
      return null;
    } else if (own == null || symbol.has("weak")) {
      return linked.get(0);
    }
    // The compiler chooses between an inline body and the linked one.
    return linked.contains(own) || own.place().equals(linked.get(0).place()) ? own : null;
  }

  /** The definition of a variable that keeps its first value, whatever this declaration says. */
  @Nullable Definition constant(Symbol symbol) {
    Definition definition = hasUnknownAddress(symbol) ? null : variable(symbol);
    return definition != null && definition.declarator.symbol().qualifiers().isConst()
        ? definition
        : null;
  }

  @Nullable Definition variable(Symbol symbol) {
    return symbol.storage() != Symbol.Storage.EXTERNAL || isDisputed(symbol)
        ? variableBySymbol.get(symbol)
        : variablesByName.strongest(symbol.name()).stream()
            .reduce(Linker::initialised)
            .orElse(null);
  }
}
