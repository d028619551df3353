package strclean.extract.tidy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import strclean.extract.steps.Names;
import strclean.extract.steps.Routine;
import strclean.extract.steps.StepProgram;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;
import strclean.integer.Variable;

/**
 * Puts the routines together as an integer program, and declares each variable where it is used.
 */
public final class Assembly {
  private final Map<Routine, List<IntStmt>> bodies = new LinkedHashMap<>();
  private final Map<Variable, Routine> owners = new LinkedHashMap<>();
  private final Set<Variable> globals = new LinkedHashSet<>();
  private final Names names;

  private Assembly(Names names) {
    this.names = names;
  }

  /**
   * Builds the program. The private callees of a recursive root are written into it, because the
   * variables that they share with it must be its locals.
   */
  public static IntProgram assemble(
      StepProgram program, Predicate<Routine> isRecursive, List<String> assumptions) {
    Assembly assembly = new Assembly(program.names());
    Routine start = program.roots().get(0);
    Predicate<Routine> inlined =
        routine ->
            !routine.isRoot()
                && (isRecursive.test(routine.root())
                    || routine.sourceName().equals(start.sourceName()));
    Set<Routine> seen = new HashSet<>(Set.of(start));
    Deque<Routine> work = new ArrayDeque<>(seen);
    while (!work.isEmpty()) {
      Routine routine = work.remove();
      Deque<Routine> found = new ArrayDeque<>();
      List<IntStmt> body = new Structuring(inlined, found::addFirst).function(routine.body());
      found.stream().filter(seen::add).forEach(work::add);
      assembly.bodies.put(routine, body);
      assembly.noteVariables(body, routine);
    }
    return new IntProgram(
        List.copyOf(assembly.globals), assembly.functions(), program.checks(), assumptions);
  }

  private List<IntFunction> functions() {
    Map<Routine, List<Variable>> locals = new HashMap<>();
    owners.forEach(
        (variable, owner) -> {
          if (!globals.contains(variable)) {
            locals.computeIfAbsent(owner, key -> new ArrayList<>()).add(variable);
          }
        });
    List<IntFunction> functions = new ArrayList<>();
    bodies.forEach(
        (routine, body) ->
            functions.add(
                new IntFunction(
                    routine.name(),
                    routine.sourceName(),
                    null,
                    List.of(),
                    locals.getOrDefault(routine, List.of()),
                    body)));
    return functions;
  }

  private void noteVariables(List<IntStmt> statements, Routine routine) {
    Consumer<Variable> note =
        variable -> {
          Routine earlier = owners.putIfAbsent(variable, routine);
          if ((earlier != null && !earlier.equals(routine))
              || names.role(variable) == Names.Role.PERSISTENT) {
            globals.add(variable);
          }
        };
    for (IntStmt statement : statements) {
      if (statement instanceof IntStmt.Assign assign) {
        note.accept(assign.variable());
        assign.value().forEachVariable(note);
      } else if (statement instanceof IntStmt.Assume assume) {
        assume.condition().forEachVariable(note);
      } else if (statement instanceof IntStmt.Check check) {
        check.condition().forEachVariable(note);
        check.values().forEach(value -> value.forEachVariable(note));
      } else if (statement instanceof IntStmt.If branch) {
        branch.test().forEachVariable(note);
        noteVariables(branch.then(), routine);
        noteVariables(branch.otherwise(), routine);
      } else if (statement instanceof IntStmt.While loop) {
        loop.test().forEachVariable(note);
        noteVariables(loop.body(), routine);
      }
    }
  }
}
