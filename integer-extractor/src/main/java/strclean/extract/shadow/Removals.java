package strclean.extract.shadow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.PointsTo;
import strclean.extract.alias.Region;
import strclean.extract.steps.Address;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.extract.steps.Steps;
import strclean.integer.IntExpr;
import strclean.integer.Operator;
import strclean.integer.Variable;

/** Guesses what becomes of the place of each freed element. A wrong guess only loses proofs. */
final class Removals {
  enum Kind {
    /** Another pointer takes its place. */
    REPLACED,
    /** A loop frees the elements from the first on. */
    SWEPT,
    /** Its loop also adds elements. */
    POPPED,
    OTHER
  }

  private final PointsTo pointsTo;
  private final int pointerSize;
  private final Predicate<Region> isElement;
  private final Map<Step, Kind> kinds = new IdentityHashMap<>();
  private final Set<Step> shifts = Collections.newSetFromMap(new IdentityHashMap<>());

  Removals(StepProgram program, PointsTo pointsTo, Predicate<Region> isElement) {
    this.isElement = isElement;
    this.pointsTo = pointsTo;
    pointerSize = program.pointerSize();
    program.roots().forEach(root -> visit(root.body(), new ArrayDeque<>(), List.of()));
  }

  Kind of(Step.Release release) {
    return kinds.getOrDefault(release, Kind.OTHER);
  }

  boolean anyIsReplaced() {
    return kinds.containsValue(Kind.REPLACED);
  }

  /** Whether the store is in a loop that frees nothing, and so may be moving many elements. */
  boolean isShift(Step.StorePointer store) {
    return shifts.contains(store);
  }

  /** The rests are what follows these steps, innermost first, up to the end of the loop. */
  private void visit(List<Step> steps, Deque<List<Step>> rests, List<Step> loop) {
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      rests.push(steps.subList(i + 1, steps.size()));
      if (step instanceof Step.If branch) {
        visit(branch.then(), rests, loop);
        visit(branch.otherwise(), rests, loop);
      } else if (step instanceof Step.Loop inner) {
        visit(inner.body(), new ArrayDeque<>(), inner.body());
      } else if (step instanceof Step.Call call && !call.callee().isRoot()) {
        visit(call.callee().body(), rests, loop);
      } else if (step instanceof Step.Release release && release.storedAt() != null) {
        guess(release, release.storedAt(), rests, loop);
      } else if (step instanceof Step.StorePointer store
          && store.storedAt() != null
          && isInTable(store.to())
          && !loop.isEmpty()
          && first(loop, Step.Release.class::isInstance) == null) {
        shifts.add(store);
      }
      rests.pop();
    }
  }

  private boolean isInTable(Address address) {
    return pointsTo.regions(pointerAt(address)).stream().anyMatch(isElement);
  }

  private Steps.Stretch pointerAt(Address address) {
    return new Steps.Stretch(address, pointerSize);
  }

  private void guess(Step.Release release, Address at, Deque<List<Step>> rests, List<Step> loop) {
    if (!isInTable(at)) {
      return;
    }
    List<Region> table = pointsTo.regions(pointerAt(at));
    Predicate<Step> stores = step -> isStore(step, table);
    Step next = firstAfter(rests, stores.or(step -> isRelease(step, table)));
    boolean adds = first(loop, stores.and(step -> !storesNull(step))) != null;
    boolean sweeps = !adds && onlyGrows(at.delta(), loop);
    if (next != null && stores.test(next) && !sweeps) {
      kinds.put(release, Kind.REPLACED);
    } else if (adds || sweeps) {
      kinds.put(release, adds ? Kind.POPPED : Kind.SWEPT);
    }
  }

  private boolean isStore(Step step, List<Region> table) {
    return (step instanceof Step.StorePointer || step instanceof Step.Copy)
        && touches(Steps.written(step).orElseThrow(), table);
  }

  private boolean storesNull(Step step) {
    return step instanceof Step.StorePointer store && pointsTo.of(store.value()).isEmpty();
  }

  private boolean isRelease(Step step, List<Region> table) {
    return step instanceof Step.Release release
        && release.storedAt() != null
        && touches(pointerAt(release.storedAt()), table);
  }

  private boolean touches(Steps.Stretch bytes, List<Region> table) {
    return pointsTo.regions(bytes).stream()
        .anyMatch(region -> table.stream().anyMatch(region::overlaps));
  }

  /** Follows the jumps that are not in a later branch. */
  private static @Nullable Step firstAfter(Deque<List<Step>> rests, Predicate<Step> wanted) {
    String awaited = null;
    for (List<Step> rest : rests) {
      for (Step step : rest) {
        if (awaited != null) {
          awaited = step.equals(new Step.Label(awaited)) ? null : awaited;
        } else if (step instanceof Step.Goto jump) {
          awaited = jump.label();
        } else {
          Step found = first(List.of(step), wanted);
          if (found != null) {
            return found;
          }
        }
      }
    }
    return null;
  }

  private static @Nullable Step first(List<Step> steps, Predicate<Step> wanted) {
    List<Step> found = new ArrayList<>();
    Steps.forEach(
        steps,
        step -> {
          if (found.isEmpty() && wanted.test(step)) {
            found.add(step);
          }
        });
    return found.isEmpty() ? null : found.get(0);
  }

  /** Whether the loop counts up a variable that the position comes from, and counts down none. */
  private static boolean onlyGrows(IntExpr position, List<Step> loop) {
    Set<Variable> sources = new HashSet<>();
    position.forEachVariable(sources::add);
    List<IntExpr> values = new ArrayList<>();
    for (int known = 0; known < sources.size(); ) {
      known = sources.size();
      Steps.forEach(
          loop,
          step -> {
            if (step instanceof Step.Assign assign && sources.contains(assign.variable())) {
              assign.value().forEachVariable(sources::add);
              values.add(assign.value());
            }
          });
    }
    return values.stream().anyMatch(value -> uses(value, Operator.ADD))
        && values.stream().noneMatch(value -> uses(value, Operator.SUBTRACT));
  }

  private static boolean uses(IntExpr value, Operator operator) {
    return (value instanceof IntExpr.Binary binary && binary.operator() == operator)
        || value.operands().stream().anyMatch(operand -> uses(operand, operator));
  }
}
