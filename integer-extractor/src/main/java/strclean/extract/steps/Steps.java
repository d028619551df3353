package strclean.extract.steps;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/** Walks over steps. */
public final class Steps {
  private Steps() {}

  /** Visits every step, those of private callees included. */
  public static void forEach(List<Step> steps, Consumer<Step> visitor) {
    for (Step step : steps) {
      visitor.accept(step);
      if (step instanceof Step.If branch) {
        forEach(branch.then(), visitor);
        forEach(branch.otherwise(), visitor);
      } else if (step instanceof Step.Loop loop) {
        forEach(loop.body(), visitor);
      } else if (step instanceof Step.Call call && !call.callee().isRoot()) {
        forEach(call.callee().body(), visitor);
      }
    }
  }

  /** Changes each simple step, those of private callees included. */
  public static List<Step> map(List<Step> steps, UnaryOperator<Step> change) {
    return flatMap(steps, step -> List.of(change.apply(step)));
  }

  /** The same, into any number of steps. */
  static List<Step> flatMap(List<Step> steps, Function<Step, List<Step>> change) {
    List<Step> changed = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.If branch) {
        changed.add(
            new Step.If(
                branch.test(),
                flatMap(branch.then(), change),
                flatMap(branch.otherwise(), change)));
      } else if (step instanceof Step.Loop loop) {
        changed.add(new Step.Loop(flatMap(loop.body(), change)));
      } else if (step instanceof Step.Call call && !call.callee().isRoot()) {
        call.callee().change(change);
        changed.add(step);
      } else {
        changed.addAll(change.apply(step));
      }
    }
    return changed;
  }

  /** Whether the steps do nothing. */
  public static boolean isEmpty(List<Step> steps) {
    for (Step step : steps) {
      if (!(step instanceof Step.Line)) {
        return false;
      }
    }
    return true;
  }

  /** Whether no run gets past the step. */
  public static boolean stops(Step step) {
    return step instanceof Step.Assume assume && Exprs.isZero(assume.condition());
  }

  /** The variable that the step sets or refines. */
  public static @Nullable Variable variableSet(Step step) {
    if (step instanceof Step.Assign assign) {
      return assign.variable();
    } else if (step instanceof Step.Choose choose) {
      return choose.variable();
    } else if (step instanceof Step.Refine refine) {
      return refine.variable();
    } else if (step instanceof Step.Load load) {
      return load.target();
    } else if (step instanceof Step.Ask ask) {
      return ask.target();
    }
    return step instanceof Step.Compare compare ? compare.target() : null;
  }

  /** The pointer that the step sets. */
  public static @Nullable Pointer pointerSet(Step step) {
    if (step instanceof Step.Point point) {
      return point.target();
    }
    if (step instanceof Step.Allocate allocate) {
      return allocate.target();
    }
    return step instanceof Step.LoadPointer load ? load.target() : null;
  }

  /** The pointer whose object the step may free. */
  public static @Nullable Pointer pointerFreed(Step step) {
    return step instanceof Step.Release release
        ? release.pointer()
        : step instanceof Step.Allocate allocate ? allocate.resized() : null;
  }

  /** The pointers whose shadows the step reads. */
  public static List<Pointer> pointersRead(Step step) {
    if (step instanceof Step.Point point) {
      return point.origin() instanceof Origin.Moved moved
          ? List.of(moved.address().base())
          : point.origin() instanceof Origin.Narrowed part
              ? List.of(part.address().base())
              : List.of();
    } else if (step instanceof Step.Ask ask) {
      return List.of(ask.pointer());
    } else if (step instanceof Step.Load load) {
      return List.of(load.from().base());
    } else if (step instanceof Step.LoadPointer load) {
      return List.of(load.from().base());
    } else if (step instanceof Step.StorePointer store) {
      return store.storedAt() == null
          ? List.of(store.to().base(), store.value())
          : List.of(store.to().base(), store.value(), store.storedAt().base());
    } else if (step instanceof Step.Copy copy) {
      return List.of(copy.to().base(), copy.from());
    } else if (step instanceof Step.Compare compare) {
      return List.of(compare.left().base(), compare.right().base());
    } else if (step instanceof Step.Release release && release.storedAt() != null) {
      return List.of(release.pointer(), release.storedAt().base());
    } else if (pointerFreed(step) != null) {
      return List.of(Objects.requireNonNull(pointerFreed(step)));
    } else if (step instanceof Step.Call call) {
      return call.callee().inputs();
    }
    return written(step).map(span -> List.of(span.start().base())).orElse(List.of());
  }

  /**
   * Bytes in memory.
   *
   * @param size -1 if it is not a constant
   */
  public record Stretch(Address start, long size) {}

  /** The bytes that the step writes through a pointer, at most. */
  public static Optional<Stretch> written(Step step) {
    Stretch stretch = null;
    if (step instanceof Step.Store store) {
      stretch = new Stretch(store.to(), store.value().type().bits() / 8);
    } else if (step instanceof Step.StorePointer store) {
      stretch = new Stretch(store.to(), store.size());
    } else if (step instanceof Step.Write write) {
      stretch = stretch(write.to(), write.size());
    } else if (step instanceof Step.Copy copy) {
      stretch = stretch(copy.to(), copy.size());
    } else if (step instanceof Step.Shuffle shuffle) {
      stretch = stretch(Address.of(shuffle.base()), shuffle.size());
    } else if (step instanceof Step.Tabulate table) {
      stretch = new Stretch(Address.of(table.table()), -1);
    } else if (step instanceof Step.ListStrings list) {
      stretch = new Stretch(Address.of(list.table()), -1);
    }
    return Optional.ofNullable(stretch);
  }

  public static Stretch stretch(Address start, IntExpr size) {
    return new Stretch(
        start,
        Exprs.valueOf(size)
            .filter(value -> value.signum() >= 0 && value.bitLength() < 40)
            .map(BigInteger::longValue)
            .orElse(-1L));
  }
}
