package strclean.instrument;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import strclean.c.Constants;
import strclean.c.Declarator;
import strclean.c.Expr;
import strclean.c.Initializer;
import strclean.c.Span;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Type;

/** Declarations in a function: checks their initialisers, and starts their shadows. */
final class Declarations {
  /** A name; that of a member comes with its operator, and so is no variable's. */
  private static final Pattern WORD =
      Pattern.compile("((?<!\\.\\s?)\\.\\s*|(?<!-)->\\s*)?[\\w$\\x80-\\xff]+");

  private final Context c;

  Declarations(Context context) {
    c = context;
  }

  /**
   * Steps go before the whole declaration where they can, and else into the initialiser.
   *
   * @param canFollow whether statements can come right after it
   */
  void declare(Stmt.Declaration declaration, boolean canFollow) {
    List<Symbol> symbols = declaration.declarators().stream().map(Declarator::symbol).toList();
    c.variables.whileDeclaring(symbols, () -> declareEach(declaration, canFollow));
  }

  private void declareEach(Stmt.Declaration declaration, boolean canFollow) {
    List<Declarator> declarators = declaration.declarators();
    Set<String> declared = new HashSet<>();
    declarators.forEach(declarator -> declared.add(declarator.symbol().name()));
    measure(declaration.countsAfter(0));
    boolean first = declaration.variableCounts().isEmpty() && !definesType(declaration);
    for (int i = 0; i < declarators.size(); i++) {
      Declarator declarator = declarators.get(i);
      Symbol symbol = declarator.symbol();
      Initializer initializer = declarator.initializer();
      c.variables.declare(symbol);
      c.facts.assigned(symbol);
      if (symbol.storage() != Symbol.Storage.AUTOMATIC) {
        StaticPointers.of(c.unit, declarator).ifPresent(c.steps::follow);
      } else if (initializer != null) {
        boolean last =
            declarators.stream().skip(i + 1L).allMatch(later -> later.initializer() == null)
                && declaration.variableCounts().stream()
                    .allMatch(count -> count.span().start() < declarator.span().end());
        boolean hoists = first && !mentions(initializer.span(), declared);
        initialise(symbol, initializer, hoists, canFollow && last);
        first = false;
      } else if (canFollow && needsFilling(symbol)) {
        c.steps.follow(c.names.call("FILL", symbol.name()));
      }
      measure(declaration.countsAfter(i + 1));
    }
  }

  private void measure(List<Expr> counts) {
    counts.forEach(count -> c.expressions.contained(count, c.expressions::value));
  }

  private boolean definesType(Stmt.Declaration declaration) {
    if (declaration.declarators().isEmpty()) {
      return false;
    }
    Span specifiers =
        new Span(declaration.span().start(), declaration.declarators().get(0).span().start() + 1);
    return c.unit.source.expanded(specifiers).contains("{");
  }

  private boolean mentions(Span span, Set<String> names) {
    return WORD.matcher(c.unit.source.expanded(span))
        .results()
        .anyMatch(word -> names.contains(word.group()));
  }

  private boolean needsFilling(Symbol symbol) {
    Predicate<Type> isText =
        type ->
            type instanceof Type.Array array
                && (Syntax.isCharacter(array.element())
                    || array.element().equals(c.unit.target.wcharType()));
    return Syntax.holds(symbol.type(), isText)
        && !symbol.qualifiers().isConst()
        && !symbol.has("register");
  }

  private void initialise(
      Symbol symbol, Initializer initializer, boolean hoists, boolean canFollow) {
    List<Initializer.Entry> entries = evaluated(initializer);
    if (c.variables.hasCompanion(symbol) && initializer.entries().size() == 1) {
      Expr value = initializer.entries().get(0).value();
      if (hoists) {
        c.assignments.bind(symbol, value, () -> canFollow);
      } else if (Constants.isZero(value)) {
        c.assignments.bind(symbol, value, () -> false);
      } else {
        // A temporary inside the initialiser is gone by the end of the statement.
        c.expressions.contained(
            value,
            each -> c.assignments.bind(symbol, each, () -> canFollow && !c.steps.declares()));
      }
    } else if (symbol.has("register") || !Syntax.holdsPointers(symbol.type())) {
      List<Expr> values = entries.stream().map(Initializer.Entry::value).toList();
      if (hoists) {
        c.expressions.inTurn(values, c.expressions::value);
      } else {
        values.forEach(value -> c.expressions.contained(value, c.expressions::value));
      }
    } else if (hoists && canFollow) {
      parts(initializer).apply(symbol.name()).forEach(c.steps::follow);
    } else {
      for (Initializer.Entry entry : entries) {
        c.expressions.contained(
            entry.value(), value -> part(entry).apply(symbol.name()).forEach(c.steps::add));
      }
    }
  }

  /**
   * Makes the checks of an initialiser. Given the object's name, the result records its buffers.
   */
  Function<String, List<String>> parts(Initializer initializer) {
    Map<Span, Initializer.Entry> entries = new LinkedHashMap<>();
    evaluated(initializer).forEach(entry -> entries.put(entry.value().span(), entry));
    List<Function<String, List<String>>> parts = new ArrayList<>();
    c.expressions.inTurn(
        entries.values().stream().map(Initializer.Entry::value).toList(),
        value -> parts.add(part(Objects.requireNonNull(entries.get(value.span())))));
    return object -> parts.stream().flatMap(part -> part.apply(object).stream()).toList();
  }

  /** The buffer of a compound literal, whose own pointers get theirs once its address is known. */
  Buffer literal(Expr.CompoundLiteral literal) {
    Function<String, List<String>> stores = parts(literal.initializer());
    int origin = c.unit.sites.origin("a compound literal", c.unit.source.position(literal.span()));
    Variables.Lifetime lifetime = c.variables.lifetime();
    return new Buffer.Late(
        value -> {
          List<String> all = new ArrayList<>(stores.apply("*(char *)STRCLEAN_WORD(" + value + ")"));
          all.add(
              c.names.call(
                  "STACK_BUFFER", value, literal.type().size(), c.variables.key(lifetime), origin));
          return all.size() == 1 ? all.get(0) : "(" + String.join(", ", all) + ")";
        });
  }

  private Function<String, List<String>> part(Initializer.Entry entry) {
    Expr value = entry.value();
    if (!Calls.carriesBuffer(value) || c.expressions.isKeptLiteral(value)) {
      c.expressions.value(value);
      return object -> List.of();
    }
    boolean struct = Assignments.isCarrier(value);
    String from = struct ? c.assignments.original(value) : c.pointers.described(value);
    return object ->
        List.of(
            c.names.call(
                struct ? "COPY_BUFFERS_INTO" : "STORE_INTO", object, entry.offset(), from));
  }

  /** The entries, each value once: a range of designators shares one. */
  private static List<Initializer.Entry> evaluated(Initializer initializer) {
    Set<Span> seen = new HashSet<>();
    return initializer.entries().stream().filter(entry -> seen.add(entry.value().span())).toList();
  }
}
