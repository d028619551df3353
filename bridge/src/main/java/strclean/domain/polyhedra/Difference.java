package strclean.domain.polyhedra;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/**
 * Two polyhedra without what they have in common, which a join or widening keeps as it is.
 *
 * @param common equalities whose pivots, and blocks whose variables, neither side mentions
 */
record Difference(Polyhedron left, Polyhedron right, Polyhedron common) {
  static Difference between(Polyhedron left, Polyhedron right) {
    Equations shared =
        left.equations().filter((pivot, form) -> form.equals(right.equations().definition(pivot)));
    Equations onlyLeft = left.equations().filter((pivot, form) -> shared.definition(pivot) == null);
    Equations onlyRight =
        right.equations().filter((pivot, form) -> shared.definition(pivot) == null);
    BitSet differing = left.with(onlyLeft, List.of()).variables();
    differing.or(left.with(onlyRight, List.of()).variables());
    List<Block> same = new ArrayList<>();
    for (Block block : left.blocks()) {
      if (!block.touches(differing) && right.blocks().contains(block)) {
        same.add(block);
      }
    }
    return new Difference(
        left.with(onlyLeft, without(left.blocks(), same)),
        left.with(onlyRight, without(right.blocks(), same)),
        left.with(shared, same));
  }

  private static List<Block> without(List<Block> blocks, List<Block> unwanted) {
    List<Block> rest = new ArrayList<>(blocks);
    rest.removeAll(unwanted);
    return rest;
  }

  /** Puts the common part together with a cover of both sides in each pack of variables. */
  Polyhedron complete(IntUnaryOperator packOf, BinaryOperator<Polyhedron> cover) {
    List<Block> blocks = new ArrayList<>(common.blocks());
    Equations equations = common.equations();
    try {
      for (int pack : left.variables().stream().map(packOf).distinct().toArray()) {
        Polyhedron part = cover.apply(within(left, packOf, pack), within(right, packOf, pack));
        if (part.isEmpty()) {
          return part;
        }
        blocks.addAll(part.blocks());
        for (int i = 0; i < part.equations().size(); i++) {
          equations = equations.solving(part.equations().pivotAt(i), part.equations().formAt(i));
        }
      }
      return left.with(equations, blocks).draft().finish();
    } catch (ArithmeticException overflow) {
      return common;
    }
  }

  /** The constraints that speak of one pack only. */
  private static Polyhedron within(Polyhedron side, IntUnaryOperator packOf, int pack) {
    Predicate<Linear> isInside = form -> form.allVariables(v -> packOf.applyAsInt(v) == pack);
    List<Block> blocks = new ArrayList<>(side.blocks());
    blocks.removeIf(block -> !block.inequalities().stream().allMatch(isInside));
    return side.with(side.equations().filter((pivot, form) -> isInside.test(form)), blocks);
  }
}
