package strclean.domain.relational;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.domain.polyhedra.Linear;
import strclean.integer.IntExpr;
import strclean.integer.Operator;

/**
 * The borders that a program's comparisons draw, as forms that are at most 0 on one side. They are
 * the likely invariants of its loops, so widening stops at them. They are guesses: casts and
 * overflow are ignored here, and widening checks each one.
 */
final class Landmarks {
  /** How many ways of writing one comparison in other variables are tried. */
  private static final int MOST_READINGS = 12;

  private static final int WIDEST = 4;
  private static final long HIGHEST_CEILING = 1 << 30;
  private static final int WIDEST_CONSTANT = 31;

  private final Numbering numbering;
  private final BitSet multiplied = new BitSet();
  private long greatestCompared;
  private final Map<Integer, Set<Linear>> definitions = new HashMap<>();
  private final Set<Linear> compared = new LinkedHashSet<>();
  private final Set<Linear> ofExtremes = new HashSet<>();
  private final Map<Integer, Set<Linear>> byFirstVariable = new HashMap<>();

  Landmarks(Cfg cfg, Numbering numbering) {
    this.numbering = numbering;
    for (Edge edge : cfg.edges()) {
      if (edge.action() instanceof Action.Assign assign) {
        int target = numbering.of(assign.variable());
        Linear value = linear(assign.value());
        if (value != null && !value.mentions(target)) {
          definitions.computeIfAbsent(target, unused -> new LinkedHashSet<>()).add(value);
        }
      }
    }
    for (Edge edge : cfg.edges()) {
      edge.action().expressions().forEach(this::collect);
    }
    List<Linear> borders = List.copyOf(compared);
    new Extremes(cfg, numbering, definitions).chains().forEach(chain -> share(borders, chain));
  }

  /**
   * Where a variable that grows by multiplication may stop: at the greatest constant that anything
   * is compared with. Without a bound there, the next product would wrap around. 0 for the others.
   */
  BigInteger ceiling(int variable) {
    return multiplied.get(variable) ? BigInteger.valueOf(greatestCompared) : BigInteger.ZERO;
  }

  /** The landmarks that speak of these variables only. */
  List<Linear> among(BitSet variables) {
    List<Linear> found = new ArrayList<>();
    for (int v = variables.nextSetBit(0); v >= 0; v = variables.nextSetBit(v + 1)) {
      for (Linear form : byFirstVariable.getOrDefault(v, Set.of())) {
        if (form.allVariables(variables::get)) {
          found.add(form);
        }
      }
    }
    return found;
  }

  /** Whether the landmark puts a running maximum below another variable. */
  boolean boundsExtreme(Linear form) {
    return ofExtremes.contains(form);
  }

  /** A running maximum or minimum is likely to keep to the borders of the values that it takes. */
  private void share(List<Linear> borders, Extremes.Chain chain) {
    for (Linear border : borders) {
      for (int i = 0; i < border.size() && border.size() <= 2; i++) {
        if (chain.sources().get(border.variableAt(i))) {
          Linear source = Linear.variable(border.variableAt(i));
          for (int holder : chain.holders()) {
            Linear shared =
                border.combine(1, Linear.variable(holder).minus(source), border.factorAt(i));
            add(shared);
            if (holder == chain.extreme() && shared.size() == 2) {
              ofExtremes.add(shared.factorOf(holder) > 0 ? shared : shared.negate().plus(1));
            }
          }
        }
      }
    }
  }

  private void add(Linear form) {
    if (!form.isConstant()) {
      byFirstVariable
          .computeIfAbsent(form.variableAt(0), unused -> new LinkedHashSet<>())
          .addAll(List.of(form, form.negate().plus(1)));
    }
  }

  private void collect(IntExpr value) {
    value.operands().forEach(this::collect);
    if (value instanceof IntExpr.Binary product
        && (product.operator() == Operator.MULTIPLY || product.operator() == Operator.SHIFT_LEFT)) {
      product.forEachVariable(variable -> multiplied.set(numbering.of(variable)));
    }
    if (value instanceof IntExpr.Binary test && test.operator().isComparison()) {
      Linear difference = linear(new IntExpr.Binary(Operator.SUBTRACT, test.left(), test.right()));
      if (difference != null) {
        long constant = Math.abs(difference.constantPart());
        greatestCompared =
            constant <= HIGHEST_CEILING ? Math.max(greatestCompared, constant) : greatestCompared;
        switch (test.operator()) {
          case LESS, GREATER_EQUAL -> addBorder(difference.plus(1));
          case LESS_EQUAL, GREATER -> addBorder(difference);
          default -> {
            addBorder(difference.plus(1));
            addBorder(difference);
          }
        }
      }
    }
  }

  /** Adds both sides of the border, also with variables replaced by what is assigned to them. */
  private void addBorder(Linear border) {
    if (!compared.add(border)) {
      return;
    }
    List<Linear> readings = new ArrayList<>(List.of(border));
    for (int i = 0; i < readings.size(); i++) {
      Linear form = readings.get(i);
      if (!form.isConstant() && form.size() <= WIDEST) {
        add(form);
        addReadings(form, readings);
      }
    }
  }

  private void addReadings(Linear form, List<Linear> readings) {
    for (int i = 0; i < form.size(); i++) {
      Linear variable = Linear.variable(form.variableAt(i));
      for (Linear value : definitions.getOrDefault(form.variableAt(i), Set.of())) {
        Linear reading = form.combine(1, value.minus(variable), form.factorAt(i));
        if (readings.size() < MOST_READINGS && isSmall(reading) && !readings.contains(reading)) {
          readings.add(reading);
        }
      }
    }
  }

  private static boolean isSmall(Linear form) {
    return form.steepness() <= Short.MAX_VALUE
        && Math.abs(form.constantPart()) >> WIDEST_CONSTANT == 0;
  }

  private @Nullable Linear linear(IntExpr value) {
    if (value instanceof IntExpr.Constant constant) {
      BigInteger number = constant.value();
      return number.bitLength() <= WIDEST_CONSTANT ? Linear.constant(number.longValue()) : null;
    } else if (value instanceof IntExpr.Read read) {
      return Linear.variable(numbering.of(read.variable()));
    } else if (value instanceof IntExpr.Cast cast) {
      return linear(cast.operand());
    } else if (value instanceof IntExpr.Binary binary) {
      Linear left = linear(binary.left());
      Linear right = left == null ? null : linear(binary.right());
      Linear result = left == null || right == null ? null : apply(binary.operator(), left, right);
      return result != null && isSmall(result) ? result : null;
    }
    return null;
  }

  private static @Nullable Linear apply(Operator operator, Linear left, Linear right) {
    return switch (operator) {
      case ADD -> left.plus(right);
      case SUBTRACT -> left.minus(right);
      case MULTIPLY ->
          left.isConstant()
              ? right.times(left.constantPart())
              : right.isConstant() ? left.times(right.constantPart()) : null;
      default -> null;
    };
  }
}
