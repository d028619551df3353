package strclean.domain.polyhedra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A constant plus whole multiples of numbered variables. Arithmetic is exact: it throws {@link
 * ArithmeticException} where a {@code long} would overflow. Simpler forms sort first.
 */
public final class Linear implements Comparable<Linear> {
  public static final Linear ZERO = constant(0);

  private final int[] variables;
  private final long[] factors;
  private final long constant;

  private Linear(int[] variables, long[] factors, long constant) {
    if (constant == Long.MIN_VALUE) {
      throw new ArithmeticException("a constant without a negative");
    }
    this.variables = variables;
    this.factors = factors;
    this.constant = constant;
  }

  public static Linear constant(long value) {
    return new Linear(new int[0], new long[0], value);
  }

  public static Linear variable(int variable) {
    return new Linear(new int[] {variable}, new long[] {1}, 0);
  }

  /** How many variables it has. They are indexed in ascending order. */
  public int size() {
    return variables.length;
  }

  public int variableAt(int index) {
    return variables[index];
  }

  public long factorAt(int index) {
    return factors[index];
  }

  public long constantPart() {
    return constant;
  }

  public boolean isConstant() {
    return variables.length == 0;
  }

  public long factorOf(int variable) {
    for (int i = 0; i < variables.length; i++) {
      if (variables[i] == variable) {
        return factors[i];
      }
    }
    return 0;
  }

  public boolean mentions(int variable) {
    return factorOf(variable) != 0;
  }

  public boolean allVariables(IntPredicate test) {
    for (int variable : variables) {
      if (!test.test(variable)) {
        return false;
      }
    }
    return true;
  }

  public void addVariablesTo(BitSet set) {
    for (int variable : variables) {
      set.set(variable);
    }
  }

  public Linear withConstant(long value) {
    return value == constant ? this : new Linear(variables, factors, value);
  }

  public Linear plus(long value) {
    return withConstant(Math.addExact(constant, value));
  }

  public Linear plus(Linear other) {
    return combine(1, other, 1);
  }

  public Linear minus(Linear other) {
    return combine(1, other, -1);
  }

  public Linear negate() {
    return times(-1);
  }

  public Linear times(long factor) {
    return factor == 1 ? this : combine(factor, ZERO, 0);
  }

  /** {@code own * this + others * other}. */
  public Linear combine(long own, Linear other, long others) {
    int[] merged = new int[size() + other.size()];
    long[] sums = new long[merged.length];
    int count = 0;
    int i = 0;
    int j = 0;
    while (i < variables.length || j < other.variables.length) {
      int mine = i < variables.length ? variables[i] : Integer.MAX_VALUE;
      int theirs = j < other.variables.length ? other.variables[j] : Integer.MAX_VALUE;
      long left = mine <= theirs ? factors[i++] : 0;
      long right = theirs <= mine ? other.factors[j++] : 0;
      long sum = mix(own, left, others, right);
      if (sum != 0) {
        merged[count] = Math.min(mine, theirs);
        sums[count++] = sum;
      }
    }
    long total = mix(own, constant, others, other.constant);
    return count == merged.length
        ? new Linear(merged, sums, total)
        : new Linear(Arrays.copyOf(merged, count), Arrays.copyOf(sums, count), total);
  }

  /** {@code a * b + c * d}, which can be negated. */
  static long mix(long a, long b, long c, long d) {
    return sum(product(a, b), product(c, d));
  }

  /** The JDK's exact product divides for large operands until it is fully compiled. */
  static long product(long a, long b) {
    boolean isSmall = Math.abs((double) a * b) < 0x1p62;
    return isSmall ? a * b : -Math.negateExact(Math.multiplyExact(b, a));
  }

  static long sum(long a, long b) {
    long sum = a + b;
    if (((a ^ sum) & (b ^ sum)) < 0 || sum == Long.MIN_VALUE) {
      throw new ArithmeticException("long overflow");
    }
    return sum;
  }

  /** A positive multiple of this plus a multiple of the other, in which the variable cancels. */
  Linear cancel(int variable, Linear other) {
    long mine = factorOf(variable);
    if (mine == 0) {
      return this;
    }
    long theirs = other.factorOf(variable);
    long common = gcd(mine, theirs);
    return combine(Math.abs(theirs) / common, other, -Long.signum(theirs) * (mine / common));
  }

  /** The greatest common divisor of the factors; 0 if there are none. */
  long content() {
    long common = 0;
    for (int i = 0; i < factors.length && common != 1; i++) {
      common = gcd(common, factors[i]);
    }
    return common;
  }

  /** Divides by a positive divisor of all factors, and rounds the constant up. */
  Linear divide(long divisor) {
    if (divisor == 1) {
      return this;
    }
    long[] quotients = new long[factors.length];
    for (int i = 0; i < quotients.length; i++) {
      quotients[i] = factors[i] / divisor;
    }
    return new Linear(variables, quotients, -Math.floorDiv(-constant, divisor));
  }

  /** The form with the least factors that is at most 0 at the same integer points. */
  Linear tighten() {
    return isConstant() ? this : divide(content());
  }

  /** The form with the least factors and no constant that grows the same way. */
  Linear direction() {
    return withConstant(0).tighten();
  }

  /** The greatest magnitude of a factor. */
  public long steepness() {
    long greatest = 0;
    for (long factor : factors) {
      greatest = Math.max(greatest, Math.abs(factor));
    }
    return greatest;
  }

  static long gcd(long first, long second) {
    long a = Math.abs(first);
    long b = Math.abs(second);
    while (b != 0) {
      long rest = a % b;
      a = b;
      b = rest;
    }
    return a;
  }

  @Override
  public int compareTo(Linear other) {
    int order = Long.compare(steepness(), other.steepness());
    order = order != 0 ? order : Integer.compare(size(), other.size());
    for (int i = 0; order == 0 && i < variables.length; i++) {
      order = Integer.compare(variables[i], other.variables[i]);
      order = order != 0 ? order : Long.compare(factors[i], other.factors[i]);
    }
    return order != 0 ? order : Long.compare(other.constant, constant);
  }

  boolean isParallelTo(Linear other) {
    return Arrays.equals(variables, other.variables) && Arrays.equals(factors, other.factors);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Linear that && constant == that.constant && isParallelTo(that));
  }

  @Override
  public int hashCode() {
    return (Arrays.hashCode(variables) * 961 + Arrays.hashCode(factors)) * 31
        + Long.hashCode(constant);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < variables.length; i++) {
      text.append(factors[i]).append("*v").append(variables[i]).append(" + ");
    }
    return text.append(constant).toString();
  }
}
