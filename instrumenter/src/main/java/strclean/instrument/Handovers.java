package strclean.instrument;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;

/**
 * The functions that can take their buffers straight from the caller's frame, as the file shows all
 * their calls. That frame then outlives any call, so a caller that may loop by tail calls is
 * spared, and so is a recursive one whose frame would hold many entries.
 */
final class Handovers {
  /** As many as fill 1 KiB. */
  private static final int MOST_ENTRIES = 32;

  private final Set<Symbol> takers = new HashSet<>();

  /** The callees of each function's tail calls; an empty one is a call through a pointer. */
  private final Map<Symbol, List<Optional<Symbol>>> tailCalls = new HashMap<>();

  private final Map<Symbol, List<Optional<Symbol>>> directCalls = new HashMap<>();

  /** Those that a call through a pointer may reach. */
  private final List<Optional<Symbol>> exposed = new ArrayList<>();

  Handovers(Unit unit, List<FunctionDefinition> functions) {
    for (FunctionDefinition function : functions) {
      Symbol symbol = function.symbol();
      tailCalls.put(symbol, tailCalls(function));
      directCalls.put(symbol, directCalls(function));
      if (symbol.storage() != Symbol.Storage.STATIC || unit.isAddressTaken(symbol)) {
        exposed.add(Optional.of(symbol));
      } else if (!function.signature().variadic() && !mayBeSkipped(symbol)) {
        takers.add(symbol);
      }
    }
    functions.stream()
        .filter(function -> mayLoop(function.symbol()) || mayFillStack(function))
        .toList()
        .forEach(
            function ->
                Trees.forEachExpr(
                    function.body(), callsTo(callee -> callee.ifPresent(takers::remove))));
  }

  boolean suits(Symbol function) {
    return takers.contains(function);
  }

  /** The compiler may drop or move such a call, which leaves the address of a dead entry behind. */
  private static boolean mayBeSkipped(Symbol function) {
    return function.has("const") || function.has("pure");
  }

  private boolean mayLoop(Symbol function) {
    return comesBack(function, tailCalls);
  }

  private boolean mayFillStack(FunctionDefinition function) {
    return entriesAtOnce(function.body()) > MOST_ENTRIES
        && comesBack(function.symbol(), directCalls);
  }

  /** An entry lives to the end of its block, and blocks side by side share their space. */
  private int entriesAtOnce(Stmt stmt) {
    int own = entries(stmt);
    int inner = 0;
    for (Stmt child : Trees.children(stmt)) {
      Stmt part = Syntax.unlabelled(child);
      int lasting = stmt instanceof Stmt.Block ? entries(part) : 0;
      own += lasting;
      inner = Math.max(inner, entriesAtOnce(part) - lasting);
    }
    return own + inner;
  }

  private int entries(Stmt stmt) {
    List<Expr> arguments = new ArrayList<>();
    for (Expr whole : Trees.expressions(stmt)) {
      Trees.forEachExpr(
          whole,
          expr -> {
            if (expr instanceof Expr.Call call
                && call.directCallee().filter(this::suits).isPresent()) {
              arguments.addAll(call.arguments());
            }
          });
    }
    return (int) arguments.stream().filter(Calls::carriesBuffer).count();
  }

  private boolean comesBack(Symbol function, Map<Symbol, List<Optional<Symbol>>> calls) {
    Set<Optional<Symbol>> seen = new HashSet<>();
    Deque<Optional<Symbol>> next = new ArrayDeque<>(calls.getOrDefault(function, List.of()));
    while (!next.isEmpty()) {
      Optional<Symbol> callee = next.remove();
      if (callee.equals(Optional.of(function))) {
        return true;
      } else if (seen.add(callee)) {
        next.addAll(callee.map(direct -> calls.getOrDefault(direct, List.of())).orElse(exposed));
      }
    }
    return false;
  }

  private static List<Optional<Symbol>> directCalls(FunctionDefinition function) {
    List<Optional<Symbol>> callees = new ArrayList<>();
    Trees.forEachExpr(function.body(), callsTo(callees::add));
    callees.removeIf(Optional::isEmpty);
    return callees;
  }

  private static List<Optional<Symbol>> tailCalls(FunctionDefinition function) {
    List<Optional<Symbol>> callees = new ArrayList<>();
    boolean givesNothing = function.signature().result() instanceof Type.None;
    Syntax.forEachStmt(
        function.body(),
        stmt -> {
          if (stmt instanceof Stmt.Return) {
            Trees.forEachExpr(stmt, callsTo(callees::add));
          } else if (givesNothing) {
            lastOfParts(stmt).forEach(last -> Trees.forEachExpr(last, callsTo(callees::add)));
          }
        });
    return callees;
  }

  /** The expression statements directly inside that no plain statement follows. */
  private static List<Stmt> lastOfParts(Stmt stmt) {
    List<Stmt> parts = Trees.children(stmt);
    List<Stmt> last = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      boolean followed =
          stmt instanceof Stmt.Block
              && i + 1 < parts.size()
              && !Trees.expressions(parts.get(i + 1)).isEmpty();
      if (parts.get(i) instanceof Stmt.Evaluate && !followed) {
        last.add(parts.get(i));
      }
    }
    return last;
  }

  private static Consumer<Expr> callsTo(Consumer<Optional<Symbol>> action) {
    return expr -> {
      if (expr instanceof Expr.Call call) {
        action.accept(call.directCallee());
      }
    };
  }
}
