package strclean.extract.alias;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import strclean.extract.steps.Address;
import strclean.extract.steps.Names;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/**
 * Holders for a place that paths have loaded or stored by different steps, as in {@code if (!t[i])
 * t[i] = make();}. Once a load uses one, each of those steps is followed by a copy into it.
 */
final class MergedHolders {
  private final Names names;
  private final Map<Object, List<Step>> unused = new HashMap<>();
  private final Map<Step, List<Step>> copies = new IdentityHashMap<>();

  MergedHolders(Names names) {
    this.names = names;
  }

  /** A new holder for what the loads and stores leave, which are all of one type. */
  Object merge(List<Step> steps, Object as) {
    Object holder =
        as instanceof IntType type
            ? names.variable("t", type, Names.Role.TEMPORARY)
            : new Pointer("t", Names.Role.TEMPORARY);
    unused.put(holder, steps);
    return holder;
  }

  /** Notes that a step reads the holder, which need not be one of these. */
  void use(Object holder) {
    for (Step step : unused.getOrDefault(holder, List.of())) {
      copies.computeIfAbsent(step, key -> new ArrayList<>()).add(copy(step, holder));
    }
    unused.remove(holder);
  }

  void addCopies(Routine root) {
    if (!copies.isEmpty()) {
      root.change(
          step ->
              Stream.concat(Stream.of(step), copies.getOrDefault(step, List.of()).stream())
                  .toList());
    }
  }

  private static Step copy(Step step, Object holder) {
    if (holder instanceof Variable variable) {
      IntExpr value =
          step instanceof Step.Store store
              ? store.value()
              : Exprs.read(((Step.Load) step).target());
      return new Step.Assign(variable, value);
    }
    Pointer value =
        step instanceof Step.StorePointer store
            ? store.value()
            : ((Step.LoadPointer) step).target();
    return new Step.Point((Pointer) holder, new Origin.Moved(Address.of(value)));
  }
}
