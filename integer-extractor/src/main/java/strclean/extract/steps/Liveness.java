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
  private final List<String> consultedInOrder = new ArrayList<>();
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
      forgetConsultedFrom(0);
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
      return loop(loop, out);
    }
    IdSet live = after;
    if (step instanceof Step.Goto jump) {
      if (consulted.add(jump.label())) {
        consultedInOrder.add(jump.label());
      }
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

  /** Settles the loop here and now, which spares all other code a second walk. */
  private IdSet loop(Step.Loop loop, List<Step> out) {
    int consultedBefore = consultedInOrder.size();
    IdSet live = atLoop.getOrDefault(loop, IdSet.EMPTY);
    IdSet assumed;
    List<Step> body = new ArrayList<>();
    do {
      forgetConsultedFrom(consultedBefore);
      body.clear();
      assumed = live;
      live = assumed.union(walk(loop.body(), assumed, body));
    } while (live.size() > assumed.size());
    atLoop.put(loop, live);
    out.add(new Step.Loop(body));
    return live;
  }

  /** The jumps that are about to be walked again will see what their labels have then. */
  private void forgetConsultedFrom(int first) {
    List<String> later = consultedInOrder.subList(first, consultedInOrder.size());
    later.forEach(consulted::remove);
    later.clear();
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
