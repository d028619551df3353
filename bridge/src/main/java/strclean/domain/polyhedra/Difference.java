package strclean.domain.polyhedra;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/**
 * Two polyhedra without what they have in common, which a join or widening keeps as it is.
 *
 * @param common equalities whose pivots, and blocks whose variables, neither side mentions
 */
record Difference(Polyhedron left, Polyhedron right, Polyhedron common) {
  static Difference between(Polyhedron left, Polyhedron right) {
    Equations shared = left.equations();
    Equations onlyLeft = left.equations();
    Equations onlyRight = right.equations();
    for (int i = 0; i < left.equations().size(); i++) {
      int pivot = left.equations().pivotAt(i);
      if (left.equations().formAt(i).equals(right.equations().definition(pivot))) {
        onlyLeft = onlyLeft.without(pivot);
        onlyRight = onlyRight.without(pivot);
      } else {
        shared = shared.without(pivot);
      }
    }
    BitSet differing = new Polyhedron(onlyLeft, List.of()).variables();
    differing.or(new Polyhedron(onlyRight, List.of()).variables());
    List<Block> same = new ArrayList<>();
    for (Block block : left.blocks()) {
      if (!block.touches(differing) && right.blocks().contains(block)) {
        same.add(block);
      }
    }
    return new Difference(
        new Polyhedron(onlyLeft, without(left.blocks(), same)),
        new Polyhedron(onlyRight, without(right.blocks(), same)),
        new Polyhedron(shared, same));
  }

  private static List<Block> without(List<Block> blocks, List<Block> unwanted) {
    List<Block> rest = new ArrayList<>(blocks);
    rest.removeAll(unwanted);
    return rest;
  }

  /** Puts the common part together with a cover of both sides. */
  Polyhedron complete(Supplier<Polyhedron> cover) {
    try {
      Polyhedron part = cover.get();
      if (part.isEmpty()) {
        return part;
      }
      List<Block> blocks = new ArrayList<>(common.blocks());
      blocks.addAll(part.blocks());
      Equations equations = common.equations();
      for (int i = 0; i < part.equations().size(); i++) {
        equations = equations.solving(part.equations().pivotAt(i), part.equations().formAt(i));
      }
      return new Draft(equations, blocks).finish();
    } catch (ArithmeticException overflow) {
      return common;
    }
  }
}
