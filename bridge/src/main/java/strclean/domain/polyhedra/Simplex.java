package strclean.domain.polyhedra;

import java.util.Arrays;
import java.util.List;

/**
 * An exact simplex tableau over the rationals for inequalities {@code form <= 0}. It stays at a
 * feasible point between questions, so each one starts where the last ended. After an {@link
 * ArithmeticException} it must not be used again.
 *
 * <p>The unknowns are the variables, then one slack for each inequality. A row gives one unknown as
 * a constant plus multiples of the columns' unknowns, over a denominator; the columns' are 0.
 */
final class Simplex {
  private static final int NONE = -1;

  private final Effort effort;
  private final int[] variables;
  private final int width;
  private final int height;
  private final int constant;
  private final int denominator;

  /** The last row is the objective. */
  private final long[][] rows;

  private final int[] unknownOfRow;
  private final int[] unknownOfColumn;

  /** For each unknown its row, or the complement of its column. */
  private final int[] place;

  private final boolean[] nonNegative;

  /** The places at which the row of the current pivot is not 0. Most are. */
  private final int[] occupied;

  Simplex(int[] variables, List<Linear> inequalities, Effort effort) {
    this.effort = effort;
    this.variables = variables;
    width = variables.length;
    height = inequalities.size();
    constant = width;
    denominator = width + 1;
    rows = new long[height + 1][width + 2];
    unknownOfRow = new int[height];
    unknownOfColumn = new int[width];
    place = new int[width + height];
    nonNegative = new boolean[width + height];
    occupied = new int[width + 1];
    for (int column = 0; column < width; column++) {
      unknownOfColumn[column] = column;
      place[column] = ~column;
    }
    for (int row = 0; row < height; row++) {
      Linear form = inequalities.get(row);
      for (int i = 0; i < form.size(); i++) {
        rows[row][Arrays.binarySearch(variables, form.variableAt(i))] = -form.factorAt(i);
      }
      rows[row][constant] = -form.constantPart();
      rows[row][denominator] = 1;
      unknownOfRow[row] = width + row;
      place[width + row] = row;
    }
  }

  /** Moves to a point that meets every inequality, if there is one. Must be called first. */
  boolean findPoint() {
    for (int column = 0; column < width; column++) {
      for (int row = 0; row < height; row++) {
        if (unknownOfRow[row] >= width && rows[row][column] != 0) {
          pivot(row, column);
          break;
        }
      }
    }
    for (int slack = width; slack < place.length; slack++) {
      nonNegative[slack] = place[slack] < 0 || rows[place[slack]][constant] >= 0;
    }
    for (int slack = width; slack < place.length; slack++) {
      if (!nonNegative[slack] && !raiseToZero(slack)) {
        return false;
      }
      nonNegative[slack] = true;
    }
    return true;
  }

  private boolean raiseToZero(int slack) {
    int own = place[slack];
    while (place[slack] >= 0 && rows[own][constant] < 0) {
      int column = improving(rows[own], 1);
      if (column == NONE) {
        return false;
      }
      int row = blocking(column, 1, NONE);
      pivot(row == NONE || compareSteps(own, row, column) <= 0 ? own : row, column);
    }
    return true;
  }

  /** The greatest value of the form's part in these variables, rounded down. */
  long maximum(Linear form) {
    long[] objective = clearObjective();
    for (int i = 0; i < form.size(); i++) {
      int unknown = Arrays.binarySearch(variables, form.variableAt(i));
      if (unknown >= 0) {
        addToObjective(unknown, form.factorAt(i));
      }
    }
    for (int column = 0; column < width; column++) {
      if (objective[column] != 0 && unknownOfColumn[column] < width) {
        return Polyhedron.UNBOUNDED;
      }
    }
    return climb(Polyhedron.UNBOUNDED);
  }

  /** Whether the inequality has less than 1 to spare everywhere, so integers meet it exactly. */
  boolean isTight(int inequality) {
    int slack = width + inequality;
    if (place[slack] >= 0 && rows[place[slack]][constant] >= rows[place[slack]][denominator]) {
      return false;
    }
    clearObjective();
    addToObjective(slack, 1);
    return climb(1) < 1;
  }

  /** Stops enforcing the inequality if the others imply it, and says whether they do. */
  boolean dropIfImplied(int inequality) {
    int slack = width + inequality;
    if (place[slack] < 0) {
      int column = ~place[slack];
      int row = blocking(column, -1, NONE);
      if (row == NONE || rows[row][constant] > 0) {
        return false;
      }
      pivot(row, column);
    }
    int own = place[slack];
    for (int column = improving(rows[own], -1); column != NONE; column = improving(rows[own], -1)) {
      int row = blocking(column, 1, own);
      if (row == NONE || compareSteps(own, row, column) < 0) {
        return false;
      }
      pivot(row, column);
    }
    nonNegative[slack] = false;
    return true;
  }

  private long[] clearObjective() {
    Arrays.fill(rows[height], 0);
    rows[height][denominator] = 1;
    return rows[height];
  }

  private void addToObjective(int unknown, long factor) {
    long[] objective = rows[height];
    long scaled = Math.multiplyExact(factor, objective[denominator]);
    if (place[unknown] < 0) {
      objective[~place[unknown]] = Linear.mix(1, objective[~place[unknown]], 1, scaled);
      return;
    }
    long[] row = rows[place[unknown]];
    for (int i = 0; i <= constant; i++) {
      objective[i] = Linear.mix(objective[i], row[denominator], scaled, row[i]);
    }
    objective[denominator] = Math.multiplyExact(objective[denominator], row[denominator]);
    cancelCommonFactor(objective);
  }

  /** Raises the objective until it is greatest or has reached the goal. */
  private long climb(long goal) {
    long[] objective = rows[height];
    while (true) {
      long value = Math.floorDiv(objective[constant], objective[denominator]);
      int column = value >= goal ? NONE : improving(objective, 1);
      if (column == NONE) {
        return value;
      }
      int row = blocking(column, 1, NONE);
      if (row == NONE) {
        return Polyhedron.UNBOUNDED;
      }
      pivot(row, column);
    }
  }

  /** A column whose rise moves the row the given way. The least unknown wins, against cycling. */
  private int improving(long[] row, int sign) {
    int best = NONE;
    for (int column = 0; column < width; column++) {
      if (row[column] * sign > 0
          && (best == NONE || unknownOfColumn[column] < unknownOfColumn[best])) {
        best = column;
      }
    }
    return best;
  }

  /** The enforced row that first reaches 0 as the column moves the given way. */
  private int blocking(int column, int sign, int ignored) {
    int best = NONE;
    for (int row = 0; row < height; row++) {
      if (rows[row][column] * sign < 0 && row != ignored && nonNegative[unknownOfRow[row]]) {
        int order = best == NONE ? -1 : compareSteps(row, best, column);
        if (order < 0 || (order == 0 && unknownOfRow[row] < unknownOfRow[best])) {
          best = row;
        }
      }
    }
    return best;
  }

  /** Compares how far the column must move to bring each row to 0. */
  private int compareSteps(int first, int second, int column) {
    return Long.compare(
        Math.abs(Linear.product(rows[first][constant], rows[second][column])),
        Math.abs(Linear.product(rows[second][constant], rows[first][column])));
  }

  private void pivot(int row, int column) {
    long[] solved = rows[row];
    long entry = solved[column];
    long sign = Long.signum(entry);
    for (int i = 0; i <= constant; i++) {
      solved[i] *= -sign;
    }
    solved[column] = sign * solved[denominator];
    solved[denominator] = Math.abs(entry);
    int count = 0;
    for (int i = 0; i <= constant; i++) {
      if (solved[i] != 0) {
        occupied[count++] = i;
      }
    }
    long work = 2L * (width + height);
    for (long[] other : rows) {
      if (other[column] != 0 && other != solved) {
        work += other[denominator] == 1 && solved[denominator] == 1 ? count : count + 3L * width;
        substitute(other, column, solved, count);
      }
    }
    effort.spend(work);
    int entering = unknownOfColumn[column];
    unknownOfColumn[column] = unknownOfRow[row];
    place[unknownOfRow[row]] = ~column;
    unknownOfRow[row] = entering;
    place[entering] = row;
  }

  private void substitute(long[] row, int column, long[] solved, int count) {
    long factor = row[column];
    long scale = solved[denominator];
    row[column] = 0;
    if (scale != 1) {
      for (int i = 0; i <= denominator; i++) {
        row[i] = Linear.product(row[i], scale);
      }
    }
    for (int k = 0; k < count; k++) {
      int i = occupied[k];
      row[i] = Linear.sum(row[i], Linear.product(factor, solved[i]));
    }
    if (row[denominator] != 1) {
      cancelCommonFactor(row);
    }
  }

  private void cancelCommonFactor(long[] row) {
    long common = row[denominator];
    for (int i = 0; i <= constant && common > 1; i++) {
      common = row[i] == 0 ? common : Linear.gcd(row[i], common);
    }
    for (int i = 0; common > 1 && i < row.length; i++) {
      row[i] = row[i] == 0 ? 0 : row[i] / common;
    }
  }
}
