package strclean.integer.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strclean.integer.IntExpr;
import strclean.integer.IntStmt;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** One function while it is read: its scopes, its locals and the statements so far. */
final class Frame {
  final String function;
  final Declarations file;
  final List<Variable> locals = new ArrayList<>();

  private final boolean declaresOnUse;
  private final Deque<Map<String, Variable>> scopes = new ArrayDeque<>();
  private final Set<Variable> temporaries = new HashSet<>();
  private List<IntStmt> statements = new ArrayList<>();

  Frame(String function, Declarations file, boolean declaresOnUse) {
    this.function = function;
    this.file = file;
    this.declaresOnUse = declaresOnUse;
    scopes.push(new HashMap<>());
  }

  void emit(IntStmt statement) {
    statements.add(statement);
  }

  void emitAll(List<IntStmt> more) {
    statements.addAll(more);
  }

  /** The statements that the reading emits, kept apart from the current ones. */
  List<IntStmt> capture(Runnable reading) {
    return evaluate(
            () -> {
              reading.run();
              return Literals.of(0);
            })
        .effects();
  }

  /** A value, and the statements that must run before it is used. */
  record Evaluation(List<IntStmt> effects, IntExpr value) {}

  Evaluation evaluate(Supplier<IntExpr> reading) {
    List<IntStmt> outer = statements;
    statements = new ArrayList<>();
    IntExpr value = reading.get();
    Evaluation evaluation = new Evaluation(List.copyOf(statements), value);
    statements = outer;
    return evaluation;
  }

  void inScope(Runnable reading) {
    scopes.push(new HashMap<>());
    reading.run();
    scopes.pop();
  }

  Variable declare(Token name, IntType type) {
    Variable variable = new Variable(file.unique(name.text()), type);
    if (scopes.element().put(name.text(), variable) != null) {
      throw name.error("'" + name.text() + "' is declared twice");
    }
    return variable;
  }

  @Nullable Variable find(String name) {
    for (Map<String, Variable> scope : scopes) {
      Variable variable = scope.get(name);
      if (variable != null) {
        return variable;
      }
    }
    return file.fileScope.get(name);
  }

  Variable variable(Token name) {
    Variable variable = find(name.text());
    if (variable == null) {
      if (!declaresOnUse) {
        throw name.error("'" + name.text() + "' is not declared");
      }
      variable = new Variable(file.unique(name.text()), IntType.INT);
      scopes.getLast().put(name.text(), variable);
      locals.add(variable);
    }
    return variable;
  }

  Variable temporary(String stem, IntType type) {
    Variable variable = new Variable(file.invented(stem), type);
    locals.add(variable);
    temporaries.add(variable);
    return variable;
  }

  /** Assigns the value, straight from the call that gave it where there is one. */
  void assign(Variable target, IntExpr value) {
    if (!redirectCall(value, target)) {
      emit(new IntStmt.Assign(target, value));
    }
  }

  /** Drops the temporary of a call or increment whose value nobody uses. */
  void discard(IntExpr value) {
    int saving = statements.size() - 2;
    if (!redirectCall(value, null)
        && saving >= 0
        && statements.get(saving) instanceof IntStmt.Assign saved
        && forget(value, saved.variable())) {
      statements.remove(saving);
    }
  }

  private boolean redirectCall(IntExpr value, @Nullable Variable target) {
    int last = statements.size() - 1;
    if (last >= 0
        && statements.get(last) instanceof IntStmt.Call call
        && forget(value, call.result())) {
      statements.set(last, new IntStmt.Call(target, call.function(), call.arguments()));
      return true;
    }
    return false;
  }

  private boolean forget(IntExpr value, @Nullable Variable holder) {
    if (value instanceof IntExpr.Read read
        && read.variable().equals(holder)
        && temporaries.remove(holder)) {
      locals.remove(locals.lastIndexOf(holder));
      file.release(read.variable().name());
      return true;
    }
    return false;
  }
}
