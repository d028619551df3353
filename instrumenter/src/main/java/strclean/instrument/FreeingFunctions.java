package strclean.instrument;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.models.Model;

/** Which calls in a file may end the life of a buffer that the caller has seen alive. */
final class FreeingFunctions {
  private final Unit unit;
  private final Set<Symbol> freeing = new HashSet<>();
  private boolean hasFreeingStream;

  FreeingFunctions(Unit unit, List<FunctionDefinition> functions) {
    this.unit = unit;
    functions.forEach(function -> Trees.forEachExpr(function.body(), this::noteStream));
    Map<Symbol, List<Symbol>> callers = new HashMap<>();
    Deque<Symbol> found = new ArrayDeque<>();
    for (FunctionDefinition function : functions) {
      Symbol caller = function.symbol();
      if (isOpaque(function)) {
        found.add(caller);
      }
      Trees.forEachExpr(
          function.body(),
          expr -> {
            if (expr instanceof Expr.Call call) {
              call.directCallee()
                  .ifPresent(f -> callers.computeIfAbsent(f, key -> new ArrayList<>()).add(caller));
              if (mayFree(call)) {
                found.add(caller);
              }
            }
          });
    }
    while (!found.isEmpty()) {
      Symbol next = found.remove();
      if (freeing.add(next)) {
        found.addAll(callers.getOrDefault(next, List.of()));
      }
    }
  }

  /** A use of such a stream runs the program's own code, or moves a buffer that it can see. */
  private void noteStream(Expr expr) {
    hasFreeingStream |=
        expr instanceof Expr.Name name
            && name.type() instanceof Type.Signature
            && unit.library.anyModel(name.symbol().name(), Model::makesOwnStream);
  }

  /** Whether another body may be linked in its place, or this one runs code that no call shows. */
  private static boolean isOpaque(FunctionDefinition function) {
    List<Stmt> statements = new ArrayList<>();
    Syntax.forEachStmt(function.body(), statements::add);
    return Unit.isReplaceable(function.symbol())
        || statements.stream()
            .anyMatch(
                stmt ->
                    stmt instanceof Stmt.Assembly
                        || Syntax.hasCleanup(stmt)
                        || (stmt instanceof Stmt.Declaration declaration
                            && !declaration.variableCounts().isEmpty()));
  }

  boolean mayFree(Expr.Call call) {
    return call.directCallee()
        .filter(unit::defines)
        .map(freeing::contains)
        .orElseGet(
            () ->
                hasFreeingStream
                    || Calls.callsBack(call)
                    || unit.model(call).map(LibraryBuffers::frees).orElse(true));
  }
}
