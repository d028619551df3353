package strclean.extract.lower;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import strclean.c.Declarator;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.TranslationUnit;
import strclean.c.Trees;
import strclean.c.Type;

/** Finds the definition that a name refers to, in whichever file it is. */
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
  }

  /** The declarator that gives a static variable its first value. */
  record Definition(TranslationUnit unit, Declarator declarator) {}

  private static final List<String> RENAMING = List.of("alias", "weakref", "ifunc");

  /** The C library's pointers that programs declare for themselves. */
  private static final Set<String> SYSTEM_POINTERS = Set.of("environ", "optarg");

  private final List<TranslationUnit> units;
  private final Map<String, Boolean> attributes = new HashMap<>();
  private final List<Function> functions = new ArrayList<>();
  private final List<Symbol> declared = new ArrayList<>();
  private final Map<Symbol, Function> functionBySymbol = new HashMap<>();
  private final Map<String, Function> functionByName = new HashMap<>();
  private final Map<Symbol, Definition> variableBySymbol = new LinkedHashMap<>();
  private final Map<String, Definition> variableByName = new HashMap<>();
  private @Nullable Habits habits;

  Linker(List<TranslationUnit> units) {
    this.units = units;
    for (TranslationUnit unit : units) {
      unit.declarations().forEach(declaration -> define(unit, declaration));
      for (FunctionDefinition definition : unit.functions()) {
        Function function = new Function(unit, definition);
        functions.add(function);
        functionBySymbol.put(definition.symbol(), function);
        if (definition.symbol().storage() == Symbol.Storage.EXTERNAL) {
          functionByName.merge(function.name(), function, Linker::stronger);
        }
        function.survey.declarations.forEach(declaration -> define(unit, declaration));
      }
    }
  }

  private static Function stronger(Function first, Function second) {
    return first.definition.symbol().has("weak") ? second : first;
  }

  private void define(TranslationUnit unit, Stmt.Declaration declaration) {
    for (Declarator declarator : declaration.declarators()) {
      Symbol symbol = declarator.symbol();
      declared.add(symbol);
      if (declarator.defines() && symbol.storage() != Symbol.Storage.AUTOMATIC) {
        Definition definition = new Definition(unit, declarator);
        variableBySymbol.merge(symbol, definition, Linker::initialised);
        if (symbol.storage() == Symbol.Storage.EXTERNAL) {
          variableByName.merge(symbol.name(), definition, Linker::initialised);
        }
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

  /** How often each function is named in code and initialisers, in a call or otherwise. */
  Map<Function, Integer> countMentions() {
    Map<Function, Integer> counts = new HashMap<>();
    forEachExpr(
        expr -> {
          Function named = expr instanceof Expr.Name name ? function(name.symbol()) : null;
          if (named != null) {
            counts.merge(named, 1, Integer::sum);
          }
        });
    return counts;
  }

  Habits habits() {
    if (habits == null) {
      habits = new Habits(this);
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
    return RENAMING.stream().anyMatch(symbol::has) || (symbol.has("weak") && isUndefined(symbol));
  }

  /** Whether the name is a way into the code or the memory of a file that is not being checked. */
  boolean leadsToOtherFiles(Symbol symbol, TranslationUnit user) {
    Type type = symbol.type();
    while (type instanceof Type.Array array) {
      type = array.element();
    }
    return isUndefined(symbol)
        && !(type instanceof Type.Int)
        && !symbol.name().startsWith("__")
        && !SYSTEM_POINTERS.contains(symbol.name())
        && !user.source().inSystemHeader(symbol.span());
  }

  private boolean isUndefined(Symbol symbol) {
    return symbol.storage() == Symbol.Storage.EXTERNAL
        && function(symbol) == null
        && variable(symbol) == null;
  }

  boolean exports(String function) {
    return functionByName.containsKey(function);
  }

  List<Function> functions() {
    return functions;
  }

  Collection<Definition> variables() {
    return variableBySymbol.values();
  }

  @Nullable Function function(Symbol symbol) {
    Function own = functionBySymbol.get(symbol);
    boolean settled = own != null && !symbol.has("weak");
    return settled || symbol.storage() != Symbol.Storage.EXTERNAL
        ? own
        : functionByName.get(symbol.name());
  }

  @Nullable Definition variable(Symbol symbol) {
    Definition own = variableBySymbol.get(symbol);
    boolean settled = own != null && own.declarator.initializer() != null;
    return settled || symbol.storage() != Symbol.Storage.EXTERNAL
        ? own
        : variableByName.get(symbol.name());
  }
}
