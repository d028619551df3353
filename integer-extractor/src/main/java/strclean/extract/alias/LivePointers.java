package strclean.extract.alias;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import strclean.extract.steps.IdSet;
import strclean.extract.steps.Liveness;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.IntExpr;

/** Finds the pointers that are still read after each step, whose shadows that step must update. */
public final class LivePointers extends Liveness {
  private final Map<Pointer, Integer> ids = new HashMap<>();
  private final List<Pointer> pointers = new ArrayList<>();
  private final Map<Step, IdSet> liveAfter = new IdentityHashMap<>();

  public LivePointers(Routine root) {
    solve(root, including(IdSet.EMPTY, root.outputs()));
  }

  public List<Pointer> after(Step step) {
    return liveAfter.getOrDefault(step, IdSet.EMPTY).stream().mapToObj(pointers::get).toList();
  }

  @Override
  protected IdSet before(Step step, IdSet after) {
    IdSet live = after;
    Pointer set = Steps.pointerSet(step);
    List<Pointer> all =
        step instanceof Step.Call call
            ? call.callee().outputs()
            : set == null ? List.of() : List.of(set);
    for (Pointer pointer : all) {
      live = live.without(id(pointer));
    }
    if (step instanceof Step.Access || step instanceof Step.Call) {
      liveAfter.put(step, live);
    }
    return including(live, Steps.pointersRead(step));
  }

  @Override
  protected IdSet beforeTest(IntExpr test, IdSet after) {
    return after;
  }

  private IdSet including(IdSet live, List<Pointer> more) {
    IdSet all = live;
    for (Pointer pointer : more) {
      all = all.with(id(pointer));
    }
    return all;
  }

  private int id(Pointer pointer) {
    return ids.computeIfAbsent(
        pointer,
        key -> {
          pointers.add(key);
          return pointers.size() - 1;
        });
  }
}
