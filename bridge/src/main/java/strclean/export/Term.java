package strclean.export;

import java.math.BigInteger;

/** An SMT-LIB term of sort Int, and the values that it can have. */
record Term(String text, Span span) {
  static Term of(BigInteger value) {
    return new Term(Formula.number(value), Span.of(value));
  }

  static Term of(long value) {
    return of(BigInteger.valueOf(value));
  }

  boolean isConstant() {
    return span.isConstant();
  }

  /** The value of a constant. */
  BigInteger value() {
    return span.low();
  }

  String is(String relation, Term other) {
    return Formula.apply(relation, text, other.text);
  }

  String is(String relation, long other) {
    return is(relation, of(other));
  }
}
