package strclean.domain.relational;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Optional;

/** The integers that leave one remainder. With a modulus of 0, that is the remainder alone. */
public record Congruence(BigInteger modulus, BigInteger remainder) {
  static final Congruence ANY = new Congruence(ONE, ZERO);

  static Congruence of(BigInteger value) {
    return new Congruence(ZERO, value);
  }

  static Congruence of(BigInteger modulus, BigInteger member) {
    return modulus.signum() == 0
        ? of(member)
        : modulus.equals(ONE) ? ANY : new Congruence(modulus, member.mod(modulus));
  }

  boolean isAny() {
    return modulus.equals(ONE);
  }

  boolean isConstant() {
    return modulus.signum() == 0;
  }

  boolean contains(BigInteger value) {
    return isAny() || remainder.equals(isConstant() ? value : value.mod(modulus));
  }

  boolean isWithin(Congruence other) {
    return other.isAny()
        || (other.contains(remainder) && (isConstant() || other.contains(remainder.add(modulus))));
  }

  Congruence join(Congruence other) {
    return isAny() || other.isAny()
        ? ANY
        : of(modulus.gcd(other.modulus).gcd(remainder.subtract(other.remainder)), remainder);
  }

  Optional<Congruence> meet(Congruence other) {
    if (isWithin(other) || other.isWithin(this)) {
      return Optional.of(isWithin(other) ? this : other);
    }
    if (isConstant() || other.isConstant()) {
      return Optional.empty();
    }
    Congruence offsets = other.plus(of(remainder.negate()));
    return offsets.exactQuotients(modulus).map(k -> k.times(of(modulus)).plus(of(remainder)));
  }

  Congruence plus(Congruence other) {
    return isAny() || other.isAny()
        ? ANY
        : of(modulus.gcd(other.modulus), remainder.add(other.remainder));
  }

  Congruence negate() {
    return of(modulus, remainder.negate());
  }

  Congruence times(Congruence other) {
    if (other.isConstant()) {
      return of(modulus.multiply(other.remainder).abs(), remainder.multiply(other.remainder));
    }
    BigInteger step =
        modulus
            .multiply(other.modulus)
            .gcd(modulus.multiply(other.remainder))
            .gcd(remainder.multiply(other.modulus));
    return of(step, remainder.multiply(other.remainder));
  }

  /** The integers that the divisor, which is not 0, multiplies into this class. */
  Optional<Congruence> exactQuotients(BigInteger divisor) {
    if (isAny()) {
      return Optional.of(ANY);
    }
    BigInteger common = modulus.gcd(divisor);
    if (remainder.mod(common).signum() != 0) {
      return Optional.empty();
    }
    if (isConstant()) {
      return Optional.of(of(remainder.divide(divisor)));
    }
    BigInteger step = modulus.divide(common);
    BigInteger inverse = divisor.divide(common).modInverse(step);
    return Optional.of(of(step, remainder.divide(common).multiply(inverse)));
  }

  /** The class with every multiple of the step added. */
  Congruence modulo(BigInteger step) {
    return plus(of(step.abs(), ZERO));
  }

  /** The least member that is at least the bound; the modulus must not be 0. */
  BigInteger roundUp(BigInteger bound) {
    return isAny() ? bound : bound.add(remainder.subtract(bound).mod(modulus));
  }

  BigInteger roundDown(BigInteger bound) {
    return isAny() ? bound : bound.subtract(bound.subtract(remainder).mod(modulus));
  }

  @Override
  public String toString() {
    return isAny() ? "any" : isConstant() ? remainder.toString() : remainder + " mod " + modulus;
  }
}
