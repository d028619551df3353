package strclean.extract.tidy;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.extract.steps.IdSet;
import strclean.extract.steps.Liveness;
import strclean.extract.steps.Names;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.extract.steps.Steps;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/** Removes the steps whose results reach no check, assumption or test that is kept. */
public final class DeadCode extends Liveness {
  private static final Integer NO_ID = -1;

  private final Map<Variable, Integer> ids = new HashMap<>();
  private final BitSet persistent = new BitSet();
  private final Map<Routine, IdSet> atStart = new HashMap<>();
  private final Map<Routine, IdSet> atEnd = new HashMap<>();
  private final Set<Routine> unsettled = new LinkedHashSet<>();
  private final Map<Routine, Set<Routine>> callers = new HashMap<>();
  private final Names names;
  private Routine current;

  private DeadCode(StepProgram program) {
    names = program.names();
    current = program.roots().get(0);
  }

  public static void remove(StepProgram program) {
    DeadCode pass = new DeadCode(program);
    pass.unsettled.addAll(program.roots());
    while (!pass.unsettled.isEmpty()) {
      Routine root = pass.unsettled.iterator().next();
      pass.unsettled.remove(root);
      pass.settle(root);
    }
    pass.prune();
  }

  private void settle(Routine root) {
    current = root;
    IdSet live = persistentPart(solve(root, atEnd.getOrDefault(root, IdSet.EMPTY)));
    if (grow(atStart, root, live)) {
      unsettled.addAll(callers.getOrDefault(root, Set.of()));
    }
  }

  private static boolean grow(Map<Routine, IdSet> sets, Routine root, IdSet more) {
    IdSet old = sets.getOrDefault(root, IdSet.EMPTY);
    IdSet all = old.union(more);
    sets.put(root, all);
    return all.size() > old.size();
  }

  @Override
  protected @Nullable IdSet before(Step step, IdSet after) {
    Variable set = Steps.variableSet(step);
    // Most variables are never read, and so get no id.
    if (set != null && !after.contains(ids.getOrDefault(set, NO_ID))) {
      return null;
    }
    if (step instanceof Step.Assign assign) {
      return beforeTest(assign.value(), after.without(id(assign.variable())));
    } else if (step instanceof Step.Choose choose) {
      return beforeTest(choose.condition(), after).without(id(choose.variable()));
    } else if (step instanceof Step.Refine refine) {
      return beforeTest(refine.condition(), after);
    } else if (step instanceof Step.Assume assume) {
      return Steps.stops(step) ? IdSet.EMPTY : beforeTest(assume.condition(), after);
    } else if (step instanceof Step.Check check) {
      IdSet live = beforeTest(check.condition(), after);
      for (IntExpr value : check.values()) {
        live = beforeTest(value, live);
      }
      return live;
    }
    return step instanceof Step.Call call ? beforeCall(call.callee(), after) : after;
  }

  private IdSet beforeCall(Routine callee, IdSet after) {
    callers.computeIfAbsent(callee, key -> new LinkedHashSet<>()).add(current);
    if (grow(atEnd, callee, persistentPart(after))) {
      unsettled.add(callee);
    }
    return after.union(atStart.getOrDefault(callee, IdSet.EMPTY));
  }

  @Override
  protected IdSet beforeTest(IntExpr test, IdSet after) {
    if (test instanceof IntExpr.Read read) {
      return after.with(id(read.variable()));
    } else if (test instanceof IntExpr.Binary binary) {
      return beforeTest(binary.right(), beforeTest(binary.left(), after));
    }
    IdSet live = after;
    for (IntExpr operand : test.operands()) {
      live = beforeTest(operand, live);
    }
    return live;
  }

  private IdSet persistentPart(IdSet live) {
    return live.filter(persistent::get);
  }

  private int id(Variable variable) {
    Integer id = ids.get(variable);
    if (id == null) {
      id = ids.size();
      ids.put(variable, id);
      persistent.set(id, names.role(variable) == Names.Role.PERSISTENT);
    }
    return id;
  }
}
