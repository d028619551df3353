package strclean.instrument;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.instrument.Names.Stem;

/**
 * The variables of one function: which are in scope, how long they live, and where their buffers
 * are kept. A local pointer whose address is at most lent to calls has a companion; the buffer of
 * any other pointer is in the runtime's table, under the address of the pointer.
 */
final class Variables {
  private static final Pattern RETURNS_TWICE =
      Pattern.compile("_*(builtin_)?(sig)?setjmp|vfork|getcontext");

  /** A block whose locals die together. It gets a key only once a pointer to one needs it. */
  static final class Lifetime {
    @Nullable String key;
  }

  private record Local(Symbol symbol, int depth, Lifetime lifetime) {}

  private final Unit unit;
  private final Set<Symbol> addressTaken = new HashSet<>();
  private final Set<Symbol> escaped = new HashSet<>();
  private final Set<Expr> lent = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Local> inScope = new ArrayList<>();
  private final Map<Symbol, Local> locals = new HashMap<>();
  private final Set<String> companions = new LinkedHashSet<>();
  private final Map<String, Integer> temporaries = new HashMap<>();
  private final Set<Symbol> unfinished = new HashSet<>();
  private final Set<String> fresh = new HashSet<>();
  private final Lifetime outermost = new Lifetime();
  private Lifetime lifetime = outermost;
  private boolean hasCompoundLiterals;
  private boolean returnsTwice;
  private boolean jumpsByAddress;

  Variables(Unit unit, FunctionDefinition function) {
    this.unit = unit;
    Trees.forEachExpr(function.body(), this::note);
    // The step after a loan may need a block, at whose end a compound literal would die.
    if (hasCompoundLiterals) {
      escaped.addAll(addressTaken);
    }
    Syntax.forEachStmt(
        function.body(),
        stmt -> {
          jumpsByAddress |= stmt instanceof Stmt.ComputedGoto;
          if (stmt instanceof Stmt.Assembly assembly) {
            jumpsByAddress |= !assembly.labels().isEmpty();
            assembly.outputs().forEach(this::escape);
          }
        });
  }

  private void note(Expr expr) {
    if (expr instanceof Expr.AddressOf address) {
      escape(address.operand());
    } else if (expr instanceof Expr.CompoundLiteral) {
      hasCompoundLiterals = true;
    } else if (expr instanceof Expr.Call call) {
      lent.addAll(unit.loans.pointersLentTo(call));
      returnsTwice |=
          call.directCallee().filter(f -> RETURNS_TWICE.matcher(f.name()).matches()).isPresent();
    }
  }

  private void escape(Expr lvalue) {
    if (lvalue instanceof Expr.Name name) {
      addressTaken.add(name.symbol());
      if (!lent.contains(name) || name.symbol().has("cleanup")) {
        escaped.add(name.symbol());
      }
    }
  }

  boolean hasCompoundLiterals() {
    return hasCompoundLiterals;
  }

  /** The pointers with a companion that the call may change. */
  List<Symbol> lentTo(Expr.Call call) {
    return unit.loans.pointersLentTo(call).stream()
        .map(Expr.Name::symbol)
        .filter(this::hasCompanion)
        .distinct()
        .toList();
  }

  /** Whether only this function's own assignments change the variable. */
  boolean isPrivate(@Nullable Symbol variable) {
    return variable != null && isConfined(variable) && !addressTaken.contains(variable);
  }

  private boolean isConfined(Symbol variable) {
    return variable.storage() == Symbol.Storage.AUTOMATIC
        && !escaped.contains(variable)
        && !variable.qualifiers().isVolatile()
        && !variable.qualifiers().isAtomic();
  }

  /** After {@code longjmp} a companion may be older than its pointer, which the table detects. */
  boolean hasCompanion(@Nullable Symbol variable) {
    return variable != null
        && Syntax.isDataPointer(variable.type())
        && isConfined(variable)
        && !returnsTwice;
  }

  /** Such a jump may not leave a block that has a key. */
  boolean jumpsByAddress() {
    return jumpsByAddress;
  }

  void declare(Symbol symbol) {
    int depth =
        (int) inScope.stream().filter(each -> each.symbol().name().equals(symbol.name())).count();
    Local local = new Local(symbol, depth, lifetime);
    inScope.add(local);
    locals.put(symbol, local);
  }

  /** Runs the action in a new scope, whose locals live as long as is given. */
  void inScope(Lifetime inner, Runnable action) {
    int count = inScope.size();
    Lifetime outer = lifetime;
    lifetime = inner;
    action.run();
    lifetime = outer;
    inScope.subList(count, inScope.size()).clear();
  }

  Lifetime lifetime() {
    return lifetime;
  }

  Lifetime outermost() {
    return outermost;
  }

  /** Whether the variable's buffer is sure to live until the function returns. */
  @SuppressWarnings("ReferenceEquality") // A lifetime has no value but its identity.
  boolean outlastsCalls(Symbol variable) {
    Local local = locals.get(variable);
    return variable.storage() != Symbol.Storage.AUTOMATIC
        || (local != null && local.lifetime() == outermost);
  }

  /** The locals that can be named here, in the order of their declarations. */
  List<Symbol> visible() {
    Map<String, Symbol> byName = new LinkedHashMap<>();
    inScope.forEach(local -> byName.put(local.symbol().name(), local.symbol()));
    return byName.values().stream().filter(symbol -> !unfinished.contains(symbol)).toList();
  }

  /**
   * Runs the action for a declaration, whose steps may come before it and so cannot name its
   * variables.
   */
  void whileDeclaring(List<Symbol> symbols, Runnable action) {
    unfinished.addAll(symbols);
    action.run();
    symbols.forEach(unfinished::remove);
  }

  Stem stem(Symbol variable) {
    Local local = locals.get(variable);
    boolean array = !Syntax.isDataPointer(variable.type()) && !unit.namesPointer(variable.name());
    return unit.names.stem(variable.name(), array, local == null ? 0 : local.depth());
  }

  /** The name of the variable's companion, which is then declared at the top of the function. */
  String companion(Symbol variable) {
    String name = stem(variable).companion();
    companions.add(name);
    return name;
  }

  List<String> companions() {
    return List.copyOf(companions);
  }

  /** The buffer that is the variable itself. An address that is only lent cannot come to dangle. */
  String buffer(Expr.Name use) {
    Symbol variable = use.symbol();
    return variable.storage() == Symbol.Storage.AUTOMATIC && unit.loans.isLent(use)
        ? unit.names.call("LENT_BUFFER", variable.name(), unit.origin(variable))
        : buffer(variable);
  }

  String buffer(Symbol variable) {
    if (variable.storage() != Symbol.Storage.AUTOMATIC) {
      return unit.staticBuffer(variable);
    }
    Local local = locals.get(variable);
    String key = key(local == null ? outermost : local.lifetime());
    return unit.names.call("LOCAL_BUFFER", variable.name(), key, unit.origin(variable));
  }

  String key(Lifetime of) {
    if (of.key == null) {
      of.key = fresh("scope");
    }
    return of.key;
  }

  /** A name for a new local, as near to this one as is free. */
  String fresh(String wanted) {
    String name;
    do {
      int number = temporaries.merge(wanted, 1, Integer::sum);
      name = number == 1 ? wanted : wanted + number;
    } while (!unit.names.claim(name) || !fresh.add(name));
    return name;
  }
}
