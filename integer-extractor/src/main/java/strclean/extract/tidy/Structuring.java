package strclean.extract.tidy;

import static strclean.integer.Exprs.not;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntStmt;
import strclean.source.Position;

/** Turns the steps of one function into statements, with as few jumps and labels as it can. */
final class Structuring {
  /** Labels that a jump reaches by simply going on, by break, by continue and by return. */
  private record Exits(Set<String> next, Set<String> breaks, Set<String> continues) {}

  private final Predicate<Routine> inlined;
  private final Consumer<Routine> called;
  private final Set<String> jumpedTo = new HashSet<>();
  private Set<String> returns = Set.of();

  /** Tells {@code called} of each routine that stays a function of its own. */
  Structuring(Predicate<Routine> inlined, Consumer<Routine> called) {
    this.inlined = inlined;
    this.called = called;
  }

  List<IntStmt> function(List<Step> body) {
    List<Step> steps = flattened(body);
    returns = labelsBeforeEnd(steps);
    return withoutUnused(statements(steps, new Exits(returns, Set.of(), Set.of())));
  }

  private List<Step> flattened(List<Step> steps) {
    List<Step> flat = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.Call call && inlined.test(call.callee())) {
        flat.addAll(flattened(call.callee().body()));
      } else {
        flat.add(step);
      }
    }
    return flat;
  }

  private static Set<String> labelsBeforeEnd(List<Step> steps) {
    Set<String> labels = new HashSet<>();
    for (int i = steps.size() - 1; i >= 0 && isSilent(steps.get(i)); i--) {
      if (steps.get(i) instanceof Step.Label label) {
        labels.add(label.name());
      }
    }
    return labels;
  }

  private static boolean isSilent(Step step) {
    return step instanceof Step.Label || step instanceof Step.Line;
  }

  private List<IntStmt> statements(List<Step> given, Exits exits) {
    List<Step> steps = flattened(given);
    List<IntStmt> reversed = new ArrayList<>();
    Set<String> next = exits.next;
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      List<IntStmt> made = statement(step, new Exits(next, exits.breaks, exits.continues));
      for (int j = made.size() - 1; j >= 0; j--) {
        reversed.add(made.get(j));
      }
      if (step instanceof Step.Label label) {
        next = new HashSet<>(next);
        next.add(label.name());
      } else if (!(step instanceof Step.Line) && !made.isEmpty()) {
        next = Set.of();
      }
    }
    Collections.reverse(reversed);
    return reversed;
  }

  private List<IntStmt> statement(Step step, Exits exits) {
    if (step instanceof Step.Assign assign) {
      return List.of(new IntStmt.Assign(assign.variable(), assign.value()));
    } else if (step instanceof Step.Choose choose) {
      IntExpr any = new IntExpr.Any(choose.variable().type(), choose.unknownBecause());
      return List.of(
          new IntStmt.Assign(choose.variable(), any), new IntStmt.Assume(choose.condition()));
    } else if (step instanceof Step.Refine refine) {
      return Exprs.isTrue(refine.condition())
          ? List.of()
          : List.of(new IntStmt.Assume(refine.condition()));
    } else if (step instanceof Step.Assume assume) {
      return List.of(new IntStmt.Assume(assume.condition()));
    } else if (step instanceof Step.Check check) {
      return List.of(new IntStmt.Check(check.id(), check.condition(), check.values()));
    } else if (step instanceof Step.Line line) {
      return List.of(
          new IntStmt.Line(new Position(line.position().file(), line.position().line(), 1)));
    } else if (step instanceof Step.Label label) {
      return List.of(new IntStmt.Label(label.name()));
    } else if (step instanceof Step.Goto jump) {
      return jump(jump.label(), exits);
    } else if (step instanceof Step.If branch) {
      return List.of(
          new IntStmt.If(
              branch.test(),
              statements(branch.then(), exits),
              statements(branch.otherwise(), exits)));
    } else if (step instanceof Step.Loop loop) {
      Set<String> again = labelsBeforeEnd(flattened(loop.body()));
      return List.of(
          new IntStmt.While(
              Exprs.TRUE, statements(loop.body(), new Exits(again, exits.next, again))));
    }
    Routine callee = ((Step.Call) step).callee();
    called.accept(callee);
    return List.of(new IntStmt.Call(null, callee.name(), List.of()));
  }

  private List<IntStmt> jump(String label, Exits exits) {
    if (exits.next.contains(label)) {
      return List.of();
    }
    if (exits.breaks.contains(label)) {
      return List.of(new IntStmt.Break());
    }
    if (exits.continues.contains(label)) {
      return List.of(new IntStmt.Continue());
    }
    if (returns.contains(label)) {
      return List.of(new IntStmt.Return(null));
    }
    jumpedTo.add(label);
    return List.of(new IntStmt.Goto(label));
  }

  /** Drops unused labels, idle line marks and empty branches, and gives loops their tests back. */
  private List<IntStmt> withoutUnused(List<IntStmt> statements) {
    List<IntStmt> kept = new ArrayList<>();
    IntStmt pending = null;
    IntStmt shown = null;
    for (IntStmt given : statements) {
      IntStmt statement = tidied(given);
      if (statement instanceof IntStmt.Line) {
        pending = statement;
      } else if (statement != null) {
        if (pending != null && !pending.equals(shown)) {
          kept.add(pending);
        }
        boolean nests =
            statement instanceof IntStmt.If
                || statement instanceof IntStmt.While
                || statement instanceof IntStmt.Label;
        shown = nests && mentionsLines(statement) ? null : pending;
        kept.add(statement);
      }
    }
    return kept;
  }

  private static boolean mentionsLines(IntStmt statement) {
    if (statement instanceof IntStmt.If branch) {
      return Stream.concat(branch.then().stream(), branch.otherwise().stream())
          .anyMatch(Structuring::mentionsLines);
    }
    return statement instanceof IntStmt.Line
        || statement instanceof IntStmt.While
        || statement instanceof IntStmt.Label;
  }

  private @Nullable IntStmt tidied(IntStmt statement) {
    if (statement instanceof IntStmt.Label label) {
      return jumpedTo.contains(label.name()) ? label : null;
    }
    if (statement instanceof IntStmt.If branch) {
      List<IntStmt> then = withoutUnused(branch.then());
      List<IntStmt> otherwise = withoutUnused(branch.otherwise());
      if (then.isEmpty()) {
        return otherwise.isEmpty()
            ? null
            : new IntStmt.If(not(branch.test()), otherwise, List.of());
      }
      return new IntStmt.If(branch.test(), then, otherwise);
    }
    return statement instanceof IntStmt.While loop
        ? withTest(withoutUnused(loop.body()))
        : statement;
  }

  private static IntStmt withTest(List<IntStmt> body) {
    int first = !body.isEmpty() && body.get(0) instanceof IntStmt.Line ? 1 : 0;
    if (first < body.size()
        && body.get(first) instanceof IntStmt.If exit
        && exit.then().equals(List.of(new IntStmt.Break()))
        && exit.otherwise().isEmpty()) {
      return new IntStmt.While(not(exit.test()), List.copyOf(body.subList(first + 1, body.size())));
    }
    return new IntStmt.While(Exprs.TRUE, body);
  }
}
