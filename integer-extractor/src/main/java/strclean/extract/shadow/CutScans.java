package strclean.extract.shadow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import strclean.extract.alias.PointsTo;
import strclean.extract.alias.Target;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.IntExpr;

/**
 * Guesses which loads may go on past a terminator that their loop has written, as in {@code for (i
 * = 0; s[i]; i++) if (s[i] == ',') s[i] = 0}. It is worth asking of those whether a later one is
 * there.
 */
final class CutScans {
  private final Set<Step> loads = Collections.newSetFromMap(new IdentityHashMap<>());

  /**
   * Those that get text in bulk. An array that is only filled byte by byte is more likely a stack.
   */
  private final Set<Block> texts = new HashSet<>();

  CutScans(List<Step> steps, PointsTo pointsTo) {
    for (Step step : steps) {
      if (step instanceof Step.Copy
          || (step instanceof Step.Write write && write.content() != Step.Content.ZEROS)) {
        pointsTo
            .of(Steps.written(step).orElseThrow().start().base())
            .forEach(target -> texts.add(target.block()));
      }
    }
    // What holds of an inner loop holds of the one around it, which comes first.
    Set<Step> inner = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Step step : steps) {
      if (step instanceof Step.Loop loop && !inner.contains(loop)) {
        List<Step> body = new ArrayList<>();
        Steps.forEach(loop.body(), body::add);
        inner.addAll(body);
        visit(body, pointsTo);
      }
    }
  }

  boolean contains(Step.Load load) {
    return loads.contains(load);
  }

  private void visit(List<Step> loop, PointsTo pointsTo) {
    Set<Target> written = new HashSet<>();
    List<Step.Load> read = new ArrayList<>();
    for (Step step : loop) {
      if (step instanceof Step.Store store && isIndexed(store.to())) {
        written.addAll(pointsTo.of(store.to().base()));
      } else if (step instanceof Step.Load load && load.character() && isIndexed(load.from())) {
        read.add(load);
      }
    }
    written.removeIf(
        target -> target.block().kind() != Block.Kind.STRINGS && !texts.contains(target.block()));
    read.stream()
        .filter(load -> !Collections.disjoint(pointsTo.of(load.from().base()), written))
        .forEach(loads::add);
  }

  private static boolean isIndexed(Address address) {
    return !(address.delta() instanceof IntExpr.Constant);
  }
}
