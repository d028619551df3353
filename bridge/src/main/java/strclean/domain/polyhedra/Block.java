package strclean.domain.polyhedra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Inequalities {@code form <= 0} that share no variable with any other block of a polyhedron. */
final class Block {
  /** More inequalities than this cost more than they prove; the most complex ones go. */
  private static final int MOST_INEQUALITIES = 40;

  /** What came of simplifying some inequalities. */
  sealed interface Outcome {}

  record Contradiction() implements Outcome {}

  /** Every integer solution makes these forms 0. */
  record Equalities(List<Linear> forms) implements Outcome {}

  record Simplified(List<Block> blocks) implements Outcome {}

  private final int[] variables;
  private final List<Linear> inequalities;

  // Caches: they change how fast answers come, not what they mean.
  private @Nullable Simplex tableau;
  private @Nullable Map<Linear, Long> maxima;
  private int hash;

  private Block(int[] variables, List<Linear> inequalities) {
    this.variables = variables;
    this.inequalities = inequalities;
  }

  /** Groups sorted, tightened inequalities by the variables that they share. */
  static List<Block> split(List<Linear> inequalities) {
    List<Block> blocks = new ArrayList<>();
    List<Linear> left = inequalities;
    while (!left.isEmpty()) {
      BitSet reached = connected(left.get(0), left);
      List<Linear> inside = new ArrayList<>();
      List<Linear> outside = new ArrayList<>();
      for (Linear form : left) {
        (reached.get(form.variableAt(0)) ? inside : outside).add(form);
      }
      int[] variables = new int[reached.cardinality()];
      for (int i = 0; i < variables.length; i++) {
        variables[i] = reached.nextSetBit(i == 0 ? 0 : variables[i - 1] + 1);
      }
      blocks.add(new Block(variables, inside));
      left = outside;
    }
    return blocks;
  }

  static BitSet connected(Linear start, List<Linear> forms) {
    BitSet reached = new BitSet();
    start.addVariablesTo(reached);
    int before = 0;
    while (reached.cardinality() > before) {
      before = reached.cardinality();
      for (Linear form : forms) {
        for (int i = 0; i < form.size(); i++) {
          if (reached.get(form.variableAt(i))) {
            form.addVariablesTo(reached);
            break;
          }
        }
      }
    }
    return reached;
  }

  List<Linear> inequalities() {
    return inequalities;
  }

  int weight() {
    return variables.length * inequalities.size();
  }

  int firstVariable() {
    return variables[0];
  }

  boolean mentions(int variable) {
    return variable >= variables[0]
        && variable <= variables[variables.length - 1]
        && Arrays.binarySearch(variables, variable) >= 0;
  }

  boolean touches(Linear form) {
    for (int i = 0; i < form.size(); i++) {
      if (mentions(form.variableAt(i))) {
        return true;
      }
    }
    return false;
  }

  boolean touches(BitSet set) {
    for (int variable : variables) {
      if (set.get(variable)) {
        return true;
      }
    }
    return false;
  }

  void addVariablesTo(BitSet set) {
    for (int variable : variables) {
      set.set(variable);
    }
  }

  /** Looks for a contradiction, then for equalities, then drops what is implied. */
  Outcome simplify(Effort effort) {
    if (inequalities.size() == 1) {
      return new Simplified(List.of(this));
    }
    if (variables.length == 1) {
      long spare =
          -Math.addExact(inequalities.get(0).constantPart(), inequalities.get(1).constantPart());
      return spare < 0
          ? new Contradiction()
          : spare == 0 ? new Equalities(inequalities) : new Simplified(List.of(this));
    }
    Simplex simplex = new Simplex(variables, inequalities, effort);
    if (!simplex.findPoint()) {
      return new Contradiction();
    }
    List<Linear> needed = new ArrayList<>(inequalities);
    List<Linear> tight = new ArrayList<>();
    for (int i = inequalities.size() - 1; i >= 0; i--) {
      if (simplex.dropIfImplied(i)) {
        needed.remove(i);
      } else if (simplex.isTight(i)) {
        tight.add(inequalities.get(i));
      }
    }
    if (!tight.isEmpty()) {
      return new Equalities(tight);
    }
    if (needed.size() == inequalities.size() && needed.size() <= MOST_INEQUALITIES) {
      tableau = simplex;
      return new Simplified(List.of(this));
    }
    return new Simplified(split(needed.subList(0, Math.min(needed.size(), MOST_INEQUALITIES))));
  }

  /** The greatest value of the form's part in this block, rounded down. */
  long maximum(Linear form, Effort effort) {
    if (variables.length == 1) {
      long factor = form.factorOf(variables[0]);
      for (Linear bound : inequalities) {
        if (bound.factorAt(0) == Long.signum(factor)) {
          return Math.multiplyExact(Math.abs(factor), -bound.constantPart());
        }
      }
      return Polyhedron.UNBOUNDED;
    }
    Map<Linear, Long> known = maxima == null ? new HashMap<>() : maxima;
    maxima = known;
    Long maximum = known.get(form);
    if (maximum == null) {
      maximum = climb(form, effort);
      known.put(form, maximum);
    }
    return maximum;
  }

  private long climb(Linear form, Effort effort) {
    Simplex simplex = tableau;
    // An overflow leaves the tableau half changed, so it is kept only after an answer.
    tableau = null;
    if (simplex == null) {
      simplex = new Simplex(variables, inequalities, effort);
      if (!simplex.findPoint()) {
        throw new IllegalStateException("a simplified block has no solution");
      }
    }
    long maximum = simplex.maximum(form);
    tableau = simplex;
    return maximum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Block that
            && hashCode() == that.hashCode()
            && inequalities.equals(that.inequalities));
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = inequalities.hashCode();
    }
    return hash;
  }
}
