package strclean.extract.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.extract.steps.Address;
import strclean.extract.steps.Names;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.IntExpr;

/**
 * Runs the first steps of a loop once more before it, where they fetch a string that the loop
 * scans, as in {@code for (j = 0; words[i][j]; j++)}. Each round is then seen to fetch the same
 * string. The steps write no memory, and set nothing that they have read, so a second run changes
 * nothing.
 */
final class Rehearsal {
  private final Set<String> innerLabels = new HashSet<>();

  /** The variables and pointers whose values here may differ from round to round. */
  private final Set<Object> varying = new HashSet<>();

  /** Those that are read with the values that they had before the round. */
  private final Set<Object> inputs = new HashSet<>();

  private final Names names;
  private @Nullable String done;

  private Rehearsal(List<Step> round, Names names) {
    this.names = names;
    Steps.forEach(
        round,
        step -> {
          varying.add(targetOf(step));
          if (step instanceof Step.Label label) {
            innerLabels.add(label.name());
          }
        });
  }

  /** The steps to put before a loop of this round. Mostly there are none. */
  static List<Step> of(List<Step> round, Names names) {
    Rehearsal rehearsal = new Rehearsal(round, names);
    List<Step> steps = rehearsal.copy(round.subList(0, rehearsal.usefulSteps(round)));
    if (rehearsal.done != null) {
      steps.add(new Step.Label(rehearsal.done));
    }
    return steps;
  }

  private int usefulSteps(List<Step> round) {
    Set<Object> set = new HashSet<>();
    int fetched = 0;
    int useful = 0;
    for (int i = 0; i < round.size() && isRepeatable(round.get(i), set); i++) {
      Step step = round.get(i);
      boolean steady = Collections.disjoint(sourcesOf(step), varying);
      if (step instanceof Step.Load load
          && load.character()
          && set.contains(load.from().base())
          && !varying.contains(load.from().base())) {
        useful = fetched;
      }
      Steps.forEach(List.of(step), inner -> varying.add(targetOf(inner)));
      if (steady) {
        varying.remove(targetOf(step));
        fetched = isFetch(step) ? i + 1 : fetched;
      }
    }
    return useful;
  }

  /**
   * @param set what the round is sure to have set before the step; it gains what the step sets
   */
  private boolean isRepeatable(Step step, Set<Object> set) {
    sourcesOf(step).stream().filter(source -> !set.contains(source)).forEach(inputs::add);
    if (step instanceof Step.If branch) {
      return areRepeatable(branch.then(), new HashSet<>(set))
          && areRepeatable(branch.otherwise(), new HashSet<>(set));
    }
    set.add(targetOf(step));
    return copyOf(step) != null && !inputs.contains(targetOf(step));
  }

  private boolean areRepeatable(List<Step> steps, Set<Object> set) {
    return steps.stream().allMatch(step -> isRepeatable(step, set));
  }

  private static boolean isFetch(Step step) {
    return step instanceof Step.LoadPointer
        || (step instanceof Step.Point point && point.origin() instanceof Origin.Narrowed);
  }

  /** The variable or pointer that the step sets. */
  private static @Nullable Object targetOf(Step step) {
    Object variable = Steps.variableSet(step);
    return variable != null ? variable : Steps.pointerSet(step);
  }

  private static Set<Object> sourcesOf(Step step) {
    Set<Object> sources = new HashSet<>(Steps.pointersRead(step));
    numbersIn(step).forEach(number -> number.forEachVariable(sources::add));
    if (step instanceof Step.Choose choose) {
      sources.remove(choose.variable());
    }
    return sources;
  }

  private static List<IntExpr> numbersIn(Step step) {
    if (step instanceof Step.Assign assign) {
      return List.of(assign.value());
    } else if (step instanceof Step.Choose choose) {
      return List.of(choose.condition());
    } else if (step instanceof Step.Assume assume) {
      return List.of(assume.condition());
    } else if (step instanceof Step.If branch) {
      return List.of(branch.test());
    } else if (step instanceof Step.Check check) {
      List<IntExpr> numbers = new ArrayList<>(check.values());
      numbers.add(check.condition());
      return numbers;
    } else if (step instanceof Step.Load load) {
      return List.of(load.from().delta());
    } else if (step instanceof Step.LoadPointer load) {
      return List.of(load.from().delta());
    }
    Origin origin = step instanceof Step.Point point ? point.origin() : null;
    if (origin instanceof Origin.Narrowed part) {
      return List.of(part.address().delta());
    }
    return origin instanceof Origin.Moved moved ? List.of(moved.address().delta()) : List.of();
  }

  private List<Step> copy(List<Step> steps) {
    List<Step> copies = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.If branch) {
        copies.add(new Step.If(branch.test(), copy(branch.then()), copy(branch.otherwise())));
      } else if (step instanceof Step.Goto jump && innerLabels.contains(jump.label())) {
        done = done == null ? names.unique("rehearsed") : done;
        copies.add(new Step.Goto(done));
      } else if (isFetch(step)) {
        copies.addAll(held(step));
      } else {
        copies.add(Objects.requireNonNull(copyOf(step)));
      }
    }
    return copies;
  }

  /** The fetch, by way of a pointer that the loop leaves alone. */
  private static List<Step> held(Step fetch) {
    Pointer holder = new Pointer("scanned", Names.Role.TEMPORARY);
    Step first =
        fetch instanceof Step.LoadPointer load
            ? new Step.LoadPointer(holder, load.from(), load.size())
            : new Step.Point(holder, ((Step.Point) fetch).origin());
    Pointer target = Objects.requireNonNull(Steps.pointerSet(fetch));
    return List.of(first, new Step.Point(target, new Origin.Moved(Address.of(holder))));
  }

  /** A new step, as each stands in one place. Null for the kinds that are not rehearsed. */
  private static @Nullable Step copyOf(Step step) {
    if (step instanceof Step.Line line) {
      return new Step.Line(line.position());
    } else if (step instanceof Step.Assign assign) {
      return new Step.Assign(assign.variable(), assign.value());
    } else if (step instanceof Step.Choose choose) {
      return new Step.Choose(choose.variable(), choose.unknownBecause(), choose.condition());
    } else if (step instanceof Step.Assume assume) {
      return new Step.Assume(assume.condition());
    } else if (step instanceof Step.Check check) {
      return new Step.Check(check.id(), check.condition(), check.values());
    } else if (step instanceof Step.Goto jump) {
      return new Step.Goto(jump.label());
    } else if (step instanceof Step.Ask ask) {
      return new Step.Ask(ask.target(), ask.question(), ask.pointer());
    } else if (step instanceof Step.Load load) {
      return new Step.Load(load.target(), load.from(), load.character(), null);
    } else if (step instanceof Step.LoadPointer load) {
      return new Step.LoadPointer(load.target(), load.from(), load.size());
    }
    return step instanceof Step.Point point
            && !(point.origin() instanceof Origin.Earlier
                || point.origin() instanceof Origin.Handed)
        ? new Step.Point(point.target(), point.origin())
        : null;
  }
}
