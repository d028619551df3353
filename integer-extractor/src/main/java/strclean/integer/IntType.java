package strclean.integer;

import java.math.BigInteger;

/** A machine integer of 8, 16, 32, 64 or 128 bits, in two's complement. */
public record IntType(int bits, boolean signed) {
  public static final IntType INT = new IntType(32, true);
  public static final IntType LONG = new IntType(64, true);

  public BigInteger min() {
    return signed ? BigInteger.ONE.shiftLeft(bits - 1).negate() : BigInteger.ZERO;
  }

  public BigInteger max() {
    return BigInteger.ONE.shiftLeft(signed ? bits - 1 : bits).subtract(BigInteger.ONE);
  }

  public boolean contains(BigInteger value) {
    return signed ? value.bitLength() < bits : value.signum() >= 0 && value.bitLength() <= bits;
  }

  /** Whether every value of the other type is one of this type. */
  public boolean covers(IntType other) {
    return signed == other.signed ? bits >= other.bits : signed && bits > other.bits;
  }

  /** The value of this type that equals the given one modulo two to the number of bits. */
  public BigInteger wrap(BigInteger value) {
    return contains(value)
        ? value
        : value.subtract(min()).mod(BigInteger.ONE.shiftLeft(bits)).add(min());
  }
}
