package strclean.domain.polyhedra;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** The polyhedra that an analysis allows itself. */
public enum Family {
  /** Any linear constraints. */
  LINEAR,

  /** Bounds on a variable, and on the sum or difference of two. */
  OCTAGONAL;

  /** A member of the family that covers the shape. */
  public Polyhedron cover(Polyhedron shape) {
    boolean isMember =
        this == LINEAR
            || Stream.concat(shape.equalities().stream(), shape.inequalities().stream())
                .allMatch(form -> form.size() <= 2 && form.steepness() == 1);
    return isMember ? shape : octagon(shape, shape);
  }

  /**
   * A member of the family that covers two others.
   *
   * @param packOf gives the same number to variables that may be related
   * @param inventive whether to look for constraints unlike any that either side has
   */
  public Polyhedron join(
      Polyhedron left, Polyhedron right, IntUnaryOperator packOf, boolean inventive) {
    if (left.isEmpty() || right.isEmpty()) {
      return left.isEmpty() ? right : left;
    }
    return Difference.between(left, right)
        .complete(
            packOf, (a, b) -> this == LINEAR ? new Hull(a, b).compute(inventive) : octagon(a, b));
  }

  /** The least octagon around both. */
  private static Polyhedron octagon(Polyhedron left, Polyhedron right) {
    List<Linear> axes = new ArrayList<>();
    left.variables().stream()
        .mapToObj(Linear::variable)
        .forEach(axis -> axes.addAll(List.of(axis, axis.negate())));
    long[] reach = axes.stream().mapToLong(axis -> maximum(left, right, axis)).toArray();
    List<Linear> bounds = new ArrayList<>();
    for (int i = 0; i < axes.size(); i++) {
      addBound(axes.get(i), reach[i], bounds);
      for (int j = 0; j < i - i % 2; j++) {
        Linear diagonal = axes.get(i).plus(axes.get(j));
        long maximum = maximum(left, right, diagonal);
        if (Math.max(reach[i], reach[j]) == Polyhedron.UNBOUNDED || maximum < reach[i] + reach[j]) {
          addBound(diagonal, maximum, bounds);
        }
      }
    }
    return left.with(Equations.NONE, List.of()).where(List.of(), bounds);
  }

  private static long maximum(Polyhedron left, Polyhedron right, Linear form) {
    return Math.max(left.maximum(form), right.maximum(form));
  }

  private static void addBound(Linear form, long maximum, List<Linear> bounds) {
    if (maximum != Polyhedron.UNBOUNDED) {
      bounds.add(form.plus(-maximum));
    }
  }
}
