package strclean.extract.alias;

import strclean.integer.IntExpr;

/** The numbers {@code base + k * stride} for every integer k; with a stride of 0, just one. */
public record Congruence(long base, long stride) {
  public static final Congruence ZERO = new Congruence(0, 0);
  public static final Congruence ANY = new Congruence(0, 1);
  private static final int MOST_BITS = 40;

  public Congruence {
    base = stride == 0 ? base : Math.floorMod(base, stride);
  }

  /** The values that the expression may have, as long as it does not overflow. */
  public static Congruence of(IntExpr expr) {
    if (expr instanceof IntExpr.Constant constant && constant.value().bitLength() < MOST_BITS) {
      return new Congruence(constant.value().longValue(), 0);
    }
    if (!(expr instanceof IntExpr.Binary binary) || !binary.type().signed()) {
      return ANY;
    }
    return switch (binary.operator()) {
      case ADD -> of(binary.left()).plus(of(binary.right()));
      case SUBTRACT -> of(binary.left()).minus(of(binary.right()));
      case MULTIPLY -> of(binary.left()).times(of(binary.right()));
      default -> ANY;
    };
  }

  public boolean isConstant() {
    return stride == 0;
  }

  public Congruence plus(Congruence other) {
    return new Congruence(base + other.base, gcd(stride, other.stride));
  }

  public Congruence minus(Congruence other) {
    return new Congruence(base - other.base, gcd(stride, other.stride));
  }

  private Congruence times(Congruence other) {
    if (!other.isConstant()) {
      return isConstant() ? other.times(this) : ANY;
    }
    double largest = (double) Math.max(Math.abs(base), stride) * Math.abs(other.base);
    return largest > (double) (1L << MOST_BITS)
        ? ANY
        : new Congruence(base * other.base, stride * Math.abs(other.base));
  }

  public Congruence join(Congruence other) {
    return new Congruence(base, gcd(gcd(stride, other.stride), Math.abs(base - other.base)));
  }

  public boolean isMultipleOf(long size) {
    return base % size == 0 && stride % size == 0;
  }

  /** The least of the numbers from {@code low} up. */
  public long firstFrom(long low) {
    return isConstant() ? base : low + Math.floorMod(base - low, stride);
  }

  private static long gcd(long first, long second) {
    return second == 0 ? first : gcd(second, first % second);
  }
}
