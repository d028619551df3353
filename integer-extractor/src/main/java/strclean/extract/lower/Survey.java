package strclean.extract.lower;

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
import strclean.c.Declarator;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Initializer;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;

/** What one pass over a function's text shows. */
final class Survey {
  private static final Set<String> RETURN_TWICE =
      Set.of(
          "setjmp",
          "_setjmp",
          "sigsetjmp",
          "__sigsetjmp",
          "__builtin_setjmp",
          "vfork",
          "getcontext");

  final List<Stmt.Declaration> declarations = new ArrayList<>();
  final List<Expr.Call> calls = new ArrayList<>();

  /** How often it names each function and static variable. */
  final Map<Symbol, Integer> named = new LinkedHashMap<>();

  /** The blocks around each label. */
  final Map<String, List<Stmt>> labels = new LinkedHashMap<>();

  private final Set<Symbol> locals = new LinkedHashSet<>();
  private final Set<Symbol> addressed = new HashSet<>();
  private final Map<Symbol, Integer> assignments = new HashMap<>();
  private final Set<Expr> usedInPlace = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Stmt> blocks = new ArrayList<>();
  private final Map<Stmt, List<Stmt>> jumps = new IdentityHashMap<>();
  private final Set<Stmt> holdingLabels = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean mayGoBack;
  private boolean hasSwitch;
  private boolean takesArguments;
  private int size;

  Survey(FunctionDefinition function) {
    function.parameters().forEach(parameter -> assignments.put(parameter, 1));
    locals.addAll(function.parameters());
    visit(function.body());
  }

  static boolean returnsTwice(Symbol function) {
    return RETURN_TWICE.contains(function.name()) || function.has("returns_twice");
  }

  /** The parameters and all that the body declares. */
  Set<Symbol> locals() {
    return locals;
  }

  boolean isAddressed(Symbol symbol) {
    return addressed.contains(symbol);
  }

  boolean isSetOnce(Symbol symbol) {
    return assignments.getOrDefault(symbol, 0) == 1 && !isAddressed(symbol);
  }

  /** Whether the instrumenter holds this mention of a flexible member to the member's bounds. */
  boolean isUsedInPlace(Expr array) {
    return usedInPlace.contains(array);
  }

  boolean holdsLabel(Stmt stmt) {
    return holdingLabels.contains(stmt);
  }

  /** The statements that the jump enters on its way to the label. */
  @SuppressWarnings("ReferenceEquality") // Equal statements in two places are two scopes.
  List<Stmt> entered(Stmt jump, String label) {
    List<Stmt> from = jumps.getOrDefault(jump, List.of());
    List<Stmt> to = labels.getOrDefault(label, List.of());
    int shared = 0;
    while (shared < Math.min(from.size(), to.size()) && from.get(shared) == to.get(shared)) {
      shared++;
    }
    return to.subList(shared, to.size());
  }

  /** Whether a statement outside all loops may run twice in one call. */
  boolean mayGoBack() {
    return mayGoBack;
  }

  boolean hasJumpTargets() {
    return hasSwitch || !labels.isEmpty();
  }

  /** Whether it uses {@code va_arg}. */
  boolean takesArguments() {
    return takesArguments;
  }

  /** The number of expressions. */
  int size() {
    return size;
  }

  private void visit(Stmt stmt) {
    if (stmt instanceof Stmt.Declaration declaration) {
      declarations.add(declaration);
      for (Declarator declarator : declaration.declarators()) {
        locals.add(declarator.symbol());
        if (declarator.initializer() != null) {
          assignments.merge(declarator.symbol(), 1, Integer::sum);
          noteHolder(declarator.symbol(), declarator.initializer());
        }
      }
    } else if (stmt instanceof Stmt.Labelled labelled) {
      labels.put(labelled.label(), List.copyOf(blocks));
      holdingLabels.addAll(blocks);
    } else if (stmt instanceof Stmt.Switch) {
      hasSwitch = true;
    } else if (stmt instanceof Stmt.Goto jump) {
      mayGoBack |= labels.containsKey(jump.label());
    } else if (stmt instanceof Stmt.ComputedGoto) {
      mayGoBack = true;
    } else if (stmt instanceof Stmt.Assembly assembly) {
      mayGoBack |= !assembly.labels().isEmpty();
      assembly.outputs().forEach(this::noteAssignment);
    }
    if (stmt instanceof Stmt.Goto
        || stmt instanceof Stmt.ComputedGoto
        || stmt instanceof Stmt.Assembly) {
      jumps.put(stmt, List.copyOf(blocks));
    }
    blocks.add(stmt);
    Trees.expressions(stmt).forEach(this::visit);
    Trees.children(stmt).forEach(this::visit);
    blocks.remove(blocks.size() - 1);
  }

  private void visit(Expr expr) {
    size++;
    if (expr instanceof Expr.AddressOf address && address.operand() instanceof Expr.Name name) {
      addressed.add(name.symbol());
    } else if (expr instanceof Expr.Name name
        && name.symbol().storage() != Symbol.Storage.AUTOMATIC) {
      named.merge(name.symbol(), 1, Integer::sum);
    } else if (expr instanceof Expr.Assign assign) {
      noteAssignment(assign.target());
    } else if (expr instanceof Expr.Update update) {
      noteAssignment(update.target());
    } else if (expr instanceof Expr.Step step) {
      noteAssignment(step.target());
    } else if (expr instanceof Expr.NextArgument) {
      takesArguments = true;
    } else if (expr instanceof Expr.Statements statements) {
      visit(statements.block());
    } else if (expr instanceof Expr.Call call && call.callee().type() instanceof Type.Pointer) {
      calls.add(call);
      mayGoBack |= call.directCallee().filter(Survey::returnsTwice).isPresent();
    }
    for (Expr child : Trees.children(expr)) {
      visit(child);
    }
  }

  private void noteHolder(Symbol symbol, Initializer initializer) {
    for (Initializer.Entry entry : initializer.entries()) {
      if (symbol.has("strclean_flexible")
          && Trees.uncast(entry.value()) instanceof Expr.Convert decay) {
        usedInPlace.add(decay.operand());
      }
    }
  }

  private void noteAssignment(Expr target) {
    if (target instanceof Expr.Name name) {
      assignments.merge(name.symbol(), 1, Integer::sum);
    }
  }
}
