package strclean.extract.products;

import java.math.BigInteger;
import java.util.Optional;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Operator;

/** Says that the value, unless it is negative, leaves this remainder. */
record Multiple(IntExpr value, long modulus, long remainder) {
  private static final int WIDEST_MODULUS = 16;

  /** One that holds wherever the test has this truth. */
  static Optional<Multiple> impliedBy(IntExpr test, boolean truth) {
    if (test instanceof IntExpr.Not not) {
      return impliedBy(not.operand(), !truth);
    } else if (!(test instanceof IntExpr.Binary binary)) {
      return Optional.empty();
    } else if (binary.operator() == (truth ? Operator.AND : Operator.OR)) {
      return impliedBy(binary.left(), truth).or(() -> impliedBy(binary.right(), truth));
    } else if (binary.operator() == (truth ? Operator.EQUAL : Operator.NOT_EQUAL)) {
      return small(binary.right()).flatMap(remainder -> of(binary.left(), remainder));
    }
    return truth ? Optional.empty() : of(test, 0);
  }

  private static Optional<Multiple> of(IntExpr rest, long remainder) {
    if (!(rest instanceof IntExpr.Binary binary) || !Product.isLinear(binary.left())) {
      return Optional.empty();
    }
    Optional<Long> modulus =
        switch (binary.operator()) {
          case REMAINDER -> small(binary.right());
          case BIT_AND ->
              small(binary.right()).map(mask -> mask + 1).filter(each -> Long.bitCount(each) == 1);
          default -> Optional.empty();
        };
    return modulus
        .filter(each -> each > 1)
        .map(each -> new Multiple(binary.left(), each, remainder));
  }

  private static Optional<Long> small(IntExpr expr) {
    return Exprs.valueOf(expr)
        .filter(value -> value.signum() >= 0 && value.bitLength() <= WIDEST_MODULUS)
        .map(BigInteger::longValue);
  }
}
