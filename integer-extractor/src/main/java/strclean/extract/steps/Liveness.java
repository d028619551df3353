package strclean.extract.steps;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.integer.IntExpr;

/**
 * Walks a root backwards, through its private callees, until what is live at each point settles.
 */
public abstract class Liveness {
  private final Map<String, IdSet> atLabel = new HashMap<>();
  private final Map<Step, IdSet> atLoop = new IdentityHashMap<>();
  private final Set<String> consulted = new HashSet<>();
  private final Map<Routine, List<Step>> kept = new LinkedHashMap<>();
  private boolean unsettled;

  /** What is live before a step that holds no others; null if the step can go. */
  protected abstract @Nullable IdSet before(Step step, IdSet after);

  /** What is live before a test. */
  protected abstract IdSet beforeTest(IntExpr test, IdSet after);

  /** Gives what is live at the root's start. */
  protected final IdSet solve(Routine root, IdSet atEnd) {
    IdSet atStart;
    do {
      unsettled = false;
      consulted.clear();
      atStart = walk(root, atEnd);
    } while (unsettled);
    return atStart;
  }

  /** Takes the steps that can go out of the routines walked so far. */
  protected final void prune() {
    kept.forEach(Routine::setBody);
  }

  private IdSet walk(Routine routine, IdSet after) {
    List<Step> body = new ArrayList<>();
    IdSet live = walk(routine.body(), after, body);
    kept.put(routine, body);
    return live;
  }

  private IdSet walk(List<Step> steps, IdSet after, List<Step> out) {
    IdSet live = after;
    for (int i = steps.size() - 1; i >= 0; i--) {
      live = walk(steps.get(i), live, out);
    }
    Collections.reverse(out);
    return live;
  }

  private IdSet walk(Step step, IdSet after, List<Step> out) {
    if (step instanceof Step.If branch) {
      return branch(branch, after, out);
    }
    if (step instanceof Step.Loop loop) {
      List<Step> body = new ArrayList<>();
      IdSet assumed = atLoop.getOrDefault(loop, IdSet.EMPTY);
      IdSet live = assumed.union(walk(loop.body(), assumed, body));
      unsettled |= live.size() > assumed.size();
      atLoop.put(loop, live);
      out.add(new Step.Loop(body));
      return live;
    }
    IdSet live = after;
    if (step instanceof Step.Goto jump) {
      consulted.add(jump.label());
      live = atLabel.getOrDefault(jump.label(), IdSet.EMPTY);
    } else if (step instanceof Step.Label label) {
      IdSet assumed = atLabel.getOrDefault(label.name(), IdSet.EMPTY);
      live = assumed.union(after);
      unsettled |= live.size() > assumed.size() && consulted.contains(label.name());
      atLabel.put(label.name(), live);
    } else if (step instanceof Step.Call call && !call.callee().isRoot()) {
      live = walk(call.callee(), after);
    } else {
      live = before(step, after);
    }
    if (live != null) {
      out.add(step);
    }
    return live == null ? after : live;
  }

  private IdSet branch(Step.If branch, IdSet after, List<Step> out) {
    List<Step> then = new ArrayList<>();
    List<Step> otherwise = new ArrayList<>();
    IdSet second = walk(branch.otherwise(), after, otherwise);
    IdSet first = walk(branch.then(), after, then);
    if (Steps.isEmpty(then) && Steps.isEmpty(otherwise)) {
      return after;
    }
    out.add(new Step.If(branch.test(), then, otherwise));
    return beforeTest(branch.test(), first.union(second));
  }
}
