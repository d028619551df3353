package strclean.domain.polyhedra;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Approximates the convex hull of two polyhedra: their affine hull, each one's bounds relaxed until
 * they hold of the other, and slanted bounds between two forms that move opposite ways.
 */
final class Hull {
  /** Steeper slants, or ones with more variables, are mostly accidents of the first rounds. */
  private static final long STEEPEST_SLANT = 8;

  private static final long STEEPEST_EQUALITY = 1 << 16;
  private static final int WIDEST_SLANT = 4;
  private static final int MOST_SLANTS = 24;
  private static final int BATCH = 16;

  /** A greater constant comes from the limit on the size of objects. */
  private static final long FARTHEST = 1 << 20;

  /** A direction, and its maximum on each side. */
  private record Extent(Linear form, long left, long right) {
    Linear bound() {
      return form.plus(-Math.max(left, right));
    }
  }

  /** A form that is 0 on the left, and what it comes to on the right. */
  private record Residue(Linear form, Linear rest) {}

  private final Polyhedron left;
  private final Polyhedron right;
  private final Map<Linear, Extent> extents = new LinkedHashMap<>();
  private final Set<Linear> tried = new HashSet<>();
  private Equations affine = Equations.NONE;

  Hull(Polyhedron left, Polyhedron right) {
    this.left = left;
    this.right = right;
  }

  Polyhedron compute(boolean inventive) {
    findAffineHull();
    measureBoundsOf(left);
    measureBoundsOf(right);
    List<Linear> bounds = inventive ? slants() : new ArrayList<>();
    extents.values().forEach(extent -> bounds.add(extent.bound()));
    return build(bounds);
  }

  /** The affine hull, with those bounds of the left side that hold of the right. */
  Polyhedron stablePart(boolean inventive) {
    findAffineHull();
    List<Linear> bounds = new ArrayList<>();
    if (inventive) {
      measureBoundsOf(left);
      measureBoundsOf(right);
      bounds.addAll(slants());
    } else {
      left.inequalities().forEach(this::measure);
      left.equalities().forEach(this::measureBothWays);
    }
    for (Extent extent : extents.values()) {
      if (extent.right <= extent.left) {
        bounds.add(extent.bound());
      }
    }
    return build(bounds);
  }

  /** Simple bounds go first, and imply most of the others, which then never enter a tableau. */
  private Polyhedron build(List<Linear> bounds) {
    Collections.sort(bounds);
    Polyhedron hull = left.with(affine, List.of());
    List<Linear> batch = new ArrayList<>();
    for (Linear bound : bounds) {
      if (hull.maximum(bound) > 0) {
        batch.add(bound);
      }
      if (batch.size() >= BATCH && bound.size() > 1) {
        hull = hull.where(List.of(), batch);
        batch.clear();
      }
    }
    return hull.where(List.of(), batch);
  }

  /** Finds the sums of the left equalities that hold on the right, by Gaussian elimination. */
  private void findAffineHull() {
    List<Residue> independent = new ArrayList<>();
    for (Linear equality : left.equalities()) {
      Equations.Reduced reduced = right.equations().reduce(equality);
      Residue residue = new Residue(equality.times(reduced.scale()), reduced.form());
      for (Residue earlier : independent) {
        residue = cancelLead(residue, earlier);
      }
      if (residue.rest.equals(Linear.ZERO)) {
        Linear form = affine.reduce(residue.form).form();
        if (form.steepness() <= STEEPEST_EQUALITY) {
          affine = affine.solving(Equations.choosePivot(form), form);
        }
      } else {
        independent.add(residue);
      }
    }
  }

  private static Residue cancelLead(Residue residue, Residue by) {
    boolean constant = by.rest.isConstant();
    long lead = constant ? by.rest.constantPart() : by.rest.factorAt(0);
    long own =
        constant ? residue.rest.constantPart() : residue.rest.factorOf(by.rest.variableAt(0));
    if (own == 0) {
      return residue;
    }
    long common = Linear.gcd(lead, own);
    return new Residue(
        residue.form.combine(lead / common, by.form, -own / common),
        residue.rest.combine(lead / common, by.rest, -own / common));
  }

  /** Measures the side's constraints, also as they read with one of its equalities applied. */
  private void measureBoundsOf(Polyhedron side) {
    List<Linear> inequalities = side.inequalities();
    inequalities.forEach(this::measure);
    BitSet variables = side.variables();
    for (int v = variables.nextSetBit(0); v >= 0; v = variables.nextSetBit(v + 1)) {
      measureBothWays(Linear.variable(v));
    }
    for (Linear equality : side.equalities()) {
      if (equality.size() == 1 || affine.reduce(equality).form().isConstant()) {
        continue;
      }
      measureBothWays(equality);
      for (int i = 0; i < equality.size(); i++) {
        int variable = equality.variableAt(i);
        for (Linear other : inequalities) {
          if (other.mentions(variable)) {
            measure(other.cancel(variable, equality));
          }
        }
        for (Linear other : side.equalities()) {
          if (other.mentions(variable)) {
            measureBothWays(other.cancel(variable, equality));
          }
        }
      }
    }
  }

  private void measureBothWays(Linear form) {
    measure(form);
    measure(form.negate());
  }

  private void measure(Linear form) {
    Linear direction = affine.reduce(form).form().direction();
    if (direction.isConstant() || !tried.add(direction)) {
      return;
    }
    long onRight = right.maximum(direction);
    long onLeft = onRight == Polyhedron.UNBOUNDED ? onRight : left.maximum(direction);
    if (onLeft != Polyhedron.UNBOUNDED
        && (isPlain(direction, Math.max(onLeft, onRight)) || isBound(form))) {
      extents.put(direction, new Extent(direction, onLeft, onRight));
    }
  }

  /** A bound that neither side states is an accident unless it is plain: the wider, the flatter. */
  private static boolean isPlain(Linear direction, long reach) {
    return direction.size() <= 2
        ? direction.steepness() <= STEEPEST_SLANT
        : Math.abs(reach) <= FARTHEST
            && direction.steepness()
                <= Math.max(1, STEEPEST_SLANT >> Math.min(direction.size() - 2, WIDEST_SLANT));
  }

  /** Whether the form bounds one variable, or both sides as it stands. */
  private boolean isBound(Linear form) {
    return form.size() == 1 || (left.maximum(form) <= 0 && right.maximum(form) <= 0);
  }

  /**
   * Where one maximum rises from left to right as another falls, a weighted sum of the two stays
   * the same. That is worth keeping when one of the forms is fixed on some side.
   */
  private List<Linear> slants() {
    List<Extent> rising = new ArrayList<>();
    List<Extent> falling = new ArrayList<>();
    Set<Extent> fixed = new HashSet<>();
    for (Extent extent : extents.values()) {
      if (extent.left != extent.right) {
        (extent.left < extent.right ? rising : falling).add(extent);
        Extent opposite = extents.get(extent.form.negate());
        if (opposite != null
            && (opposite.left == -extent.left || opposite.right == -extent.right)) {
          fixed.add(extent);
        }
      }
    }
    Set<Linear> slants = new TreeSet<>();
    for (Extent up : rising) {
      for (Extent down : falling) {
        if (fixed.contains(up) || fixed.contains(down)) {
          addSlant(up, down, slants);
        }
        addOrder(up, down, slants);
      }
    }
    return new ArrayList<>(slants.stream().limit(MOST_SLANTS).toList());
  }

  /** Two variables whose distant bounds nearly meet on both sides are likely to stay in order. */
  private static void addOrder(Extent up, Extent down, Set<Linear> slants) {
    if (up.form.size() == 1
        && down.form.size() == 1
        && up.form.factorAt(0) != down.form.factorAt(0)
        && up.form.variableAt(0) != down.form.variableAt(0)
        && Math.abs(up.right) > STEEPEST_SLANT) {
      long gap = Math.max(Math.addExact(up.left, down.left), Math.addExact(up.right, down.right));
      if (Math.abs(gap) <= 1) {
        slants.add(up.form.plus(down.form).plus(-gap));
      }
    }
  }

  private static void addSlant(Extent up, Extent down, Set<Linear> slants) {
    long rise = Math.subtractExact(up.right, up.left);
    long fall = Math.subtractExact(down.left, down.right);
    long common = Linear.gcd(rise, fall);
    if (Math.max(rise, fall) / common <= STEEPEST_SLANT) {
      Linear slant =
          up.form
              .plus(-up.left)
              .combine(fall / common, down.form.plus(-down.left), rise / common)
              .tighten();
      if (!slant.isConstant()
          && slant.size() <= WIDEST_SLANT
          && isPlain(slant, slant.constantPart())) {
        slants.add(slant);
      }
    }
  }
}
