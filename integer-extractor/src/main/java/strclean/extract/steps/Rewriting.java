package strclean.extract.steps;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;

/**
 * Walks a root forwards once, through its private callees, and rewrites its steps by what is known
 * before each. Steps that no path reaches are dropped.
 *
 * @param <S> what is known; the subclass changes it in place
 */
public abstract class Rewriting<S> {
  private final Map<String, S> arriving = new HashMap<>();
  private final Set<String> enteredFromBelow = new HashSet<>();
  private final Set<Step> enteredFromOutside = Collections.newSetFromMap(new IdentityHashMap<>());

  protected abstract S nothingKnown();

  protected abstract S copy(S known);

  /** Keeps in the first only what the second knows too. */
  protected abstract void intersect(S known, S other);

  /** Drops what the step may make untrue. */
  protected abstract void invalidate(S known, Step step);

  /** Adds to {@code out} what replaces a step that holds no others, and learns from it. */
  protected abstract void rewrite(S known, Step step, List<Step> out);

  /** Gives what replaces the test of a branch, and adds to {@code out} what must go before it. */
  protected IntExpr rewriteTest(S known, IntExpr test, List<Step> out) {
    return test;
  }

  /** Called where a private callee begins and ends. */
  protected void crossCall(S known) {}

  public final void rewrite(Routine root) {
    Map<String, List<Step>> loopsAtLabel = new HashMap<>();
    Map<Step.Goto, List<Step>> loopsAtJump = new IdentityHashMap<>();
    survey(root.body(), List.of(), loopsAtLabel, loopsAtJump);
    loopsAtJump.forEach(
        (jump, around) -> {
          Set<Step> inside = Collections.newSetFromMap(new IdentityHashMap<>());
          inside.addAll(loopsAtLabel.getOrDefault(jump.label(), List.of()));
          around.forEach(inside::remove);
          enteredFromOutside.addAll(inside);
        });
    walk(root, nothingKnown());
  }

  private void survey(
      List<Step> steps,
      List<Step> loops,
      Map<String, List<Step>> labels,
      Map<Step.Goto, List<Step>> jumps) {
    for (Step step : steps) {
      if (step instanceof Step.Label label) {
        labels.put(label.name(), loops);
      } else if (step instanceof Step.Goto jump) {
        jumps.put(jump, loops);
        if (labels.containsKey(jump.label())) {
          enteredFromBelow.add(jump.label());
        }
      } else if (step instanceof Step.If branch) {
        survey(branch.then(), loops, labels, jumps);
        survey(branch.otherwise(), loops, labels, jumps);
      } else if (step instanceof Step.Loop loop) {
        survey(loop.body(), Stream.concat(loops.stream(), Stream.of(step)).toList(), labels, jumps);
      } else if (step instanceof Step.Call call && !call.callee().isRoot()) {
        survey(call.callee().body(), List.of(), labels, jumps);
      }
    }
  }

  private @Nullable S walk(Routine routine, S known) {
    List<Step> body = new ArrayList<>();
    crossCall(known);
    S after = walk(routine.body(), known, body);
    routine.setBody(body);
    if (after != null) {
      crossCall(after);
    }
    return after;
  }

  private @Nullable S walk(List<Step> steps, @Nullable S start, List<Step> out) {
    S known = start;
    for (Step step : steps) {
      if (step instanceof Step.Label label) {
        known = arrive(label, known, out);
      } else if (step instanceof Step.If branch) {
        known = branch(branch, known, out);
      } else if (step instanceof Step.Loop loop) {
        loop(loop, known, out);
        known = null;
      } else if (known != null) {
        known = simple(step, known, out);
      }
    }
    return known;
  }

  private @Nullable S simple(Step step, S known, List<Step> out) {
    if (step instanceof Step.Goto jump) {
      out.add(jump);
      arriving.merge(
          jump.label(), known, (first, second) -> Objects.requireNonNull(join(first, second)));
      return null;
    }
    if (step instanceof Step.Call call && !call.callee().isRoot()) {
      out.add(call);
      return walk(call.callee(), known);
    }
    rewrite(known, step, out);
    return !out.isEmpty() && Steps.stops(out.get(out.size() - 1)) ? null : known;
  }

  private @Nullable S arrive(Step.Label label, @Nullable S known, List<Step> out) {
    if (enteredFromBelow.contains(label.name())) {
      out.add(label);
      return nothingKnown();
    }
    S jumped = arriving.remove(label.name());
    if (jumped != null) {
      out.add(label);
    }
    return join(known, jumped);
  }

  private @Nullable S branch(Step.If branch, @Nullable S known, List<Step> out) {
    IntExpr test = known == null ? Exprs.TRUE : rewriteTest(known, branch.test(), out);
    List<Step> then = new ArrayList<>();
    List<Step> otherwise = new ArrayList<>();
    S forOtherwise = known == null || Exprs.isTrue(test) ? null : copy(known);
    S first = walk(branch.then(), Exprs.isZero(test) ? null : known, then);
    S second = walk(branch.otherwise(), forOtherwise, otherwise);
    if (test instanceof IntExpr.Constant && (Exprs.isZero(test) ? then : otherwise).isEmpty()) {
      out.addAll(Exprs.isZero(test) ? otherwise : then);
    } else {
      out.add(new Step.If(test, then, otherwise));
    }
    return join(first, second);
  }

  private void loop(Step.Loop loop, @Nullable S known, List<Step> out) {
    if (known == null && !enteredFromOutside.contains(loop)) {
      return;
    }
    S atHead = known == null || enteredFromOutside.contains(loop) ? nothingKnown() : known;
    Steps.forEach(loop.body(), step -> invalidate(atHead, step));
    List<Step> body = new ArrayList<>();
    walk(loop.body(), atHead, body);
    out.add(new Step.Loop(body));
  }

  private @Nullable S join(@Nullable S first, @Nullable S second) {
    if (first != null && second != null) {
      intersect(first, second);
    }
    return first == null ? second : first;
  }
}
