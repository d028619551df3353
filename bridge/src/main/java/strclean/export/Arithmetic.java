package strclean.export;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static strclean.export.Formula.and;
import static strclean.export.Formula.apply;
import static strclean.export.Formula.implies;
import static strclean.export.Formula.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import strclean.integer.IntType;
import strclean.integer.Operator;

/**
 * C's operators over mathematical integers. The constraints that define a result have a solution
 * for all operands, so they hold whether or not a run takes the path that they are on.
 */
final class Arithmetic {
  /** Products and quotients are spelled out for a factor or divisor up to this. */
  private static final int SMALL = 8;

  private final Formula formula;
  private final Precision precision;
  private final List<String> exactness = new ArrayList<>();
  private final List<Obligations.BitAnd> bitAnds = new ArrayList<>();

  Arithmetic(Formula formula, Precision precision) {
    this.formula = formula;
    this.precision = precision;
  }

  /** The condition under which the results since the last call are exact. */
  String takeExactness() {
    String all = and(exactness.toArray(String[]::new));
    exactness.clear();
    return all;
  }

  List<Obligations.BitAnd> bitAnds() {
    return List.copyOf(bitAnds);
  }

  Term any(String hint, Span span) {
    if (span.isConstant()) {
      return Term.of(span.low());
    }
    String symbol = formula.symbol(hint, "Int");
    formula.require(within(symbol, span));
    return new Term(symbol, span);
  }

  Term named(String hint, Term term) {
    return term.isConstant()
        ? Term.of(term.value())
        : new Term(formula.named(hint, "Int", term.text()), term.span());
  }

  static Term choice(String test, Term then, Term otherwise) {
    return switch (test) {
      case Formula.TRUE -> then;
      case Formula.FALSE -> otherwise;
      default ->
          new Term(
              apply("ite", test, then.text(), otherwise.text()),
              then.span().hull(otherwise.span()));
    };
  }

  /** A sum, a difference, or a product with a constant. */
  static Term linear(Operator operator, Term left, Term right) {
    Span span = left.span().apply(operator, right.span());
    return span.isConstant()
        ? Term.of(span.low())
        : new Term(apply(operator.symbol(), left.text(), right.text()), span);
  }

  private static Term times(BigInteger factor, Term term) {
    return factor.equals(ONE) ? term : linear(Operator.MULTIPLY, Term.of(factor), term);
  }

  private static Term plus(Term left, Term right) {
    return linear(Operator.ADD, left, right);
  }

  private static Term minus(Term left, Term right) {
    return linear(Operator.SUBTRACT, left, right);
  }

  private Term magnitude(Term term) {
    BigInteger most = term.span().low().abs().max(term.span().high().abs());
    return term.span().low().signum() >= 0
        ? term
        : named(
            "size",
            new Term(
                choice(term.is("<", 0), minus(Term.of(0), term), term).text(),
                new Span(ZERO, most)));
  }

  /** The value of the type that equals the term modulo the type's size. */
  Term wrapped(Term exact, IntType type) {
    if (exact.span().fits(type)) {
      return exact;
    }
    Term value = named("exact", exact);
    BigInteger size = ONE.shiftLeft(type.bits());
    Span span = value.span();
    Term result = value;
    if (type.contains(span.low().add(size).min(type.max()))
        && type.contains(span.high().subtract(size).max(type.min()))) {
      if (span.low().compareTo(type.min()) < 0) {
        result = choice(value.is("<", Term.of(type.min())), plus(value, Term.of(size)), result);
      }
      if (span.high().compareTo(type.max()) > 0) {
        result = choice(value.is(">", Term.of(type.max())), minus(value, Term.of(size)), result);
      }
    } else {
      result =
          minus(value, times(size, shiftedRight(minus(value, Term.of(type.min())), type.bits())));
    }
    return value.isConstant()
        ? Term.of(type.wrap(value.value()))
        : new Term(result.text(), Span.of(type));
  }

  /** The term where the condition holds and the type has room for it; otherwise any value. */
  Term definedIf(String condition, Term exact, IntType type) {
    if (condition.equals(Formula.TRUE) && exact.span().fits(type)) {
      return exact;
    }
    Term value = named("exact", exact);
    Term result = any("result", Span.of(type));
    formula.require(
        implies(and(condition, within(value.text(), Span.of(type))), result.is("=", value)));
    return result;
  }

  Term product(Term left, Term right) {
    if (left.isConstant() || right.isConstant()) {
      return linear(Operator.MULTIPLY, left, right);
    }
    Term a = named("factor", left);
    Term b = named("factor", right);
    Term product = any("product", a.span().apply(Operator.MULTIPLY, b.span()));
    if (precision == Precision.NON_LINEAR) {
      formula.require(apply("=", product.text(), apply("*", a.text(), b.text())));
    }
    List<String> small = new ArrayList<>();
    for (List<Term> pair : List.of(List.of(a, b), List.of(b, a))) {
      Term factor = pair.get(0);
      Term other = pair.get(1);
      for (int k = 0; k <= SMALL; k++) {
        formula.require(
            implies(factor.is("=", k), product.is("=", times(BigInteger.valueOf(k), other))));
      }
      formula.require(
          implies(
              and(factor.is(">", SMALL), other.is(">=", 0)),
              product.is(">=", times(BigInteger.valueOf(SMALL + 1L), other))));
      small.add(within(factor.text(), new Span(ZERO, BigInteger.valueOf(SMALL))));
    }
    exactness.add(Formula.or(small));
    return product;
  }

  /** C's quotient or remainder, which mean nothing if the divisor is 0. */
  Term division(Operator operator, Term left, Term divisor) {
    Term dividend = named("dividend", left);
    Term a = magnitude(dividend);
    Term b = magnitude(divisor);
    BigInteger least = b.span().low().max(ONE);
    Term quotient = any("quotient", new Span(ZERO, a.span().high().divide(least)));
    Term remainder =
        any(
            "remainder",
            new Span(ZERO, a.span().high().min(b.span().high().subtract(ONE).max(ZERO))));
    formula.require(
        implies(
            b.is(">", 0),
            and(a.is("=", plus(product(b, quotient), remainder)), remainder.is("<", b))));
    if (operator == Operator.REMAINDER) {
      return negatedIf(isNegative(dividend), remainder);
    }
    return negatedIf(isNegative(divisor), negatedIf(isNegative(dividend), quotient));
  }

  private static String isNegative(Term term) {
    return term.span().low().signum() >= 0 ? Formula.FALSE : term.is("<", 0);
  }

  private Term negatedIf(String condition, Term term) {
    return named("signed", choice(condition, minus(Term.of(0), term), term));
  }

  /** The shifted value, which means nothing if the count is not below the number of bits. */
  Term shift(Operator operator, Term left, Term count, int bits) {
    Term value = named("shifted", left);
    Term result = null;
    for (int n = bits - 1; n >= 0; n--) {
      BigInteger places = BigInteger.valueOf(n);
      if (count.span().low().compareTo(places) <= 0 && places.compareTo(count.span().high()) <= 0) {
        Term shifted =
            operator == Operator.SHIFT_LEFT
                ? times(ONE.shiftLeft(n), value)
                : shiftedRight(value, n);
        result = result == null ? shifted : choice(count.is("=", n), shifted, result);
      }
    }
    return result == null ? value : result;
  }

  private Term shiftedRight(Term value, int places) {
    if (places == 0) {
      return value;
    }
    Term floor =
        any(
            "floor",
            new Span(
                value.span().low().shiftRight(places), value.span().high().shiftRight(places)));
    BigInteger unit = ONE.shiftLeft(places);
    formula.require(
        within(minus(value, times(unit, floor)).text(), new Span(ZERO, unit.subtract(ONE))));
    return floor;
  }

  Term bitwise(Operator operator, Term left, Term right, IntType type) {
    Term a = named("bits", left);
    Term b = named("bits", right);
    Term both =
        b.isConstant()
            ? masked(a, b.value())
            : a.isConstant() ? masked(b, a.value()) : commonBits(a, b, type);
    Term result =
        switch (operator) {
          case BIT_OR -> minus(plus(a, b), both);
          case BIT_XOR -> minus(plus(a, b), times(BigInteger.TWO, both));
          default -> both;
        };
    Span operands = a.span().hull(b.span());
    int width = Math.max(operands.low().bitLength(), operands.high().bitLength());
    BigInteger limit = ONE.shiftLeft(width);
    Span span = new Span(operands.low().signum() < 0 ? limit.negate() : ZERO, limit.subtract(ONE));
    return new Term(
        result.text(),
        new Span(span.low().max(result.span().low()), span.high().min(result.span().high())));
  }

  /** Each run of ones in the mask keeps one field of the value. */
  private Term masked(Term value, BigInteger mask) {
    if (mask.signum() < 0) {
      return minus(value, masked(value, mask.not()));
    }
    Term sum = Term.of(0);
    for (BigInteger rest = mask; rest.signum() > 0; ) {
      int from = rest.getLowestSetBit();
      int to = rest.add(ONE.shiftLeft(from)).getLowestSetBit();
      Term field =
          minus(
              times(ONE.shiftLeft(from), shiftedRight(value, from)),
              times(ONE.shiftLeft(to), shiftedRight(value, to)));
      sum = plus(sum, field);
      rest = rest.shiftRight(to).shiftLeft(to);
    }
    return sum.isConstant() ? sum : new Term(sum.text(), new Span(ZERO, mask));
  }

  private Term commonBits(Term a, Term b, IntType type) {
    Term both = any("common", Span.of(type));
    Term either = minus(plus(a, b), both);
    for (Term operand : List.of(a, b)) {
      formula.require(implies(operand.is(">=", 0), and(both.is(">=", 0), both.is("<=", operand))));
      formula.require(
          implies(operand.is("<", 0), and(either.is("<", 0), either.is(">=", operand))));
    }
    formula.require(implies(a.is("=", b), both.is("=", a)));
    for (int width = 1; width <= type.bits(); width += precision == Precision.NON_LINEAR ? 1 : 7) {
      Term limit = Term.of(ONE.shiftLeft(width));
      Term floor = Term.of(limit.value().negate());
      formula.require(implies(and(a.is("<", limit), b.is("<", limit)), either.is("<", limit)));
      formula.require(implies(and(a.is(">=", floor), b.is(">=", floor)), both.is(">=", floor)));
    }
    exactness.add(Formula.or(List.of(a.is("=", 0), b.is("=", 0), a.is("=", b))));
    bitAnds.add(new Obligations.BitAnd(a.text(), b.text(), both.text()));
    return both;
  }
}
