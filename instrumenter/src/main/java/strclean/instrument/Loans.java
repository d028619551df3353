package strclean.instrument;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;

/**
 * The addresses in a file that are only lent: they are used for an access, tested, or given to a
 * function that does no more. Nothing has such an address once its expression is done.
 */
final class Loans {
  private final Unit unit;
  private final Map<Symbol, List<Symbol>> parameters = new HashMap<>();

  /** Lvalues that are not accessed as a whole. */
  private final Set<Expr> unread = byIdentity();

  private final Set<Expr> used = byIdentity();
  private final Map<Expr, Symbol> givenTo = new IdentityHashMap<>();

  /** For each parameter, the variables whose value it may get. */
  private final Map<Symbol, List<Symbol>> givers = new HashMap<>();

  /** The variables whose value may be kept somewhere. */
  private final Set<Symbol> kept = new HashSet<>();

  Loans(Unit unit, List<FunctionDefinition> functions) {
    this.unit = unit;
    functions.stream()
        .filter(function -> function.symbol().storage() == Symbol.Storage.STATIC)
        .filter(function -> !function.symbol().has("naked"))
        .forEach(function -> parameters.put(function.symbol(), function.parameters()));
    for (FunctionDefinition function : functions) {
      Syntax.forEachStmt(function.body(), this::note);
      Trees.forEachExpr(function.body(), this::note);
    }
    Deque<Symbol> found = new ArrayDeque<>(kept);
    while (!found.isEmpty()) {
      givers.getOrDefault(found.remove(), List.of()).stream().filter(kept::add).forEach(found::add);
    }
  }

  private static Set<Expr> byIdentity() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }

  /** Whether the address that this use of a variable gives is only lent. */
  boolean isLent(Expr.Name object) {
    Symbol parameter = givenTo.get(object);
    return used.contains(object) || (parameter != null && !kept.contains(parameter));
  }

  /** The uses of a pointer variable by which the call borrows its address. */
  List<Expr.Name> pointersLentTo(Expr.Call call) {
    List<Expr.Name> lent = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      if (Trees.uncast(argument) instanceof Expr.AddressOf address
          && address.operand() instanceof Expr.Name name
          && Syntax.isDataPointer(name.type())
          && isLent(name)) {
        lent.add(name);
      }
    }
    return lent;
  }

  private void note(Stmt stmt) {
    if (stmt instanceof Stmt.If branch) {
      use(Root.of(branch.test()));
    } else if (stmt instanceof Stmt.Assembly) {
      unread.addAll(Trees.expressions(stmt));
    }
  }

  /** Sees an expression before its operands. */
  private void note(Expr expr) {
    if (expr instanceof Expr.AddressOf
        || expr instanceof Expr.Member
        || Syntax.decayed(expr) != null) {
      unread.addAll(Trees.children(expr));
    }
    if (Places.isAccess(expr) && !unread.contains(expr)) {
      use(Root.ofPlace(expr));
    } else if (isTest(expr)) {
      Trees.children(expr).forEach(operand -> use(Root.of(operand)));
    } else if (expr instanceof Expr.Call call) {
      note(call);
    } else if (expr instanceof Expr.Name name && Syntax.isDataPointer(name.type())) {
      Symbol parameter = givenTo.get(name);
      if (unread.contains(name) || (parameter == null && !used.contains(name))) {
        kept.add(name.symbol());
      } else if (parameter != null) {
        givers.computeIfAbsent(parameter, key -> new ArrayList<>()).add(name.symbol());
      }
    }
  }

  private static boolean isTest(Expr expr) {
    return (expr instanceof Expr.Unary && expr.type() instanceof Type.Int)
        || Syntax.isLogical(expr)
        || (expr instanceof Expr.Binary binary
            && (binary.op() == Expr.BinaryOp.EQUAL || binary.op() == Expr.BinaryOp.NOT_EQUAL));
  }

  private void note(Expr.Call call) {
    List<Expr> arguments = call.arguments();
    if (unit.model(call).filter(LibraryBuffers::setsEndPointer).isPresent()) {
      use(Root.of(arguments.get(1)));
    }
    List<Symbol> takers = call.directCallee().map(parameters::get).orElse(List.of());
    for (int i = 0; i < Math.min(takers.size(), arguments.size()); i++) {
      Root root = Root.of(arguments.get(i));
      if (root != null && Syntax.isDataPointer(takers.get(i).type())) {
        givenTo.put(root.name(), takers.get(i));
      }
    }
  }

  private void use(@Nullable Root root) {
    if (root != null) {
      used.add(root.name());
    }
  }
}
