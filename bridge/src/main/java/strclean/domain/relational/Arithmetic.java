package strclean.domain.relational;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import strclean.domain.polyhedra.Linear;
import strclean.integer.IntType;
import strclean.integer.Operator;

/** The machine's operators on linear forms. The right operand carries the states of both. */
final class Arithmetic {
  /** A factor or divisor with more bits than this is no use in a relation. */
  private static final int WIDEST_FACTOR = 16;

  private final Scratch scratch;

  Arithmetic(Scratch scratch) {
    this.scratch = scratch;
  }

  /** The cases of the value of the type that equals the term modulo the type's size. */
  List<Term> wrap(Term term, IntType type, boolean split) {
    Values values = term.state().valuesAgainst(term.form(), Values.of(type));
    if (values.isWithin(Values.of(type))) {
      return List.of(term);
    }
    BigInteger first = values.low().subtract(type.min()).shiftRight(type.bits());
    BigInteger last = values.high().subtract(type.min()).shiftRight(type.bits());
    if (last.subtract(first).compareTo(split ? ONE : ZERO) > 0) {
      return List.of(scratch.anyOf(term.state(), values.wrap(type)));
    }
    List<Term> cases = new ArrayList<>();
    for (BigInteger turns = first; turns.compareTo(last) <= 0; turns = turns.add(ONE)) {
      BigInteger shift = turns.shiftLeft(type.bits());
      BigInteger low = type.min().add(shift);
      BigInteger high = type.max().add(shift);
      LinearState part = term.state();
      part = turns.equals(first) ? part : part.whereAtLeast(term.form(), low);
      part = turns.equals(last) ? part : part.whereAtMost(term.form(), high);
      cases.add(
          shift.bitLength() < Term.WIDEST_CONSTANT
              ? new Term(part, term.form().plus(-shift.longValue()))
              : scratch.anyOf(part, values.atLeast(low).atMost(high).wrap(type)));
    }
    return cases;
  }

  /** A sum, difference, product or left shift over the mathematical integers. */
  Term unbounded(Operator operator, Linear left, Term right, IntType type) {
    return switch (operator) {
      case ADD -> new Term(right.state(), left.plus(right.form()));
      case SUBTRACT -> new Term(right.state(), left.minus(right.form()));
      case MULTIPLY -> product(left, right);
      default -> {
        Values counts = right.values();
        yield isShiftCount(counts, type)
            ? product(left, scratch.anyOf(right.state(), counts.powersOfTwo()))
            : scratch.anyOf(right.state(), Values.of(type));
      }
    };
  }

  private static boolean isShiftCount(Values counts, IntType type) {
    return !counts.isEmpty()
        && counts.low().signum() >= 0
        && counts.high().compareTo(BigInteger.valueOf(type.bits())) < 0;
  }

  /** The cases of an operation that does not wrap. */
  List<Term> apply(Operator operator, Linear left, Term right, IntType type) {
    switch (operator) {
      case ADD, SUBTRACT, MULTIPLY, SHIFT_LEFT -> {
        Term result = unbounded(operator, left, right, type);
        Values limits = Values.of(type);
        boolean fits = result.state().valuesAgainst(result.form(), limits).isWithin(limits);
        return List.of(fits ? result : scratch.anyOf(right.state(), limits));
      }
      default -> {
        Term dividend = new Term(right.state(), left);
        Values lefts = dividend.values();
        Values rights = right.values();
        if (lefts.isEmpty() || rights.isEmpty()) {
          return List.of();
        }
        Values results = lefts.apply(operator, rights, type);
        Optional<Term> exact =
            results.isSingle() || !rights.isSingle()
                ? Optional.empty()
                : byConstant(operator, dividend, rights.low(), results, type);
        return List.of(exact.orElseGet(() -> bounded(operator, left, right, results, type)));
      }
    }
  }

  private Term product(Linear left, Term right) {
    LinearState state = right.state();
    Values lefts = state.values(left);
    Values rights = right.values();
    if (lefts.isEmpty() || rights.isEmpty()) {
      return new Term(state.emptied(), left);
    } else if (rights.isSingle() && isFactor(rights.low())) {
      return new Term(state, left.times(rights.low().longValue()));
    } else if (lefts.isSingle() && isFactor(lefts.low())) {
      return new Term(state, right.form().times(lefts.low().longValue()));
    }
    Term product = scratch.anyOf(state, lefts.times(rights));
    return envelope(envelope(product, left, lefts, rights), right.form(), rights, lefts);
  }

  /** Puts a product between the multiples of a non-negative factor by the other's bounds. */
  private static Term envelope(Term product, Linear factor, Values own, Values other) {
    LinearState state = product.state();
    if (own.low().signum() >= 0 && isFactor(other.low())) {
      state = state.whereAtLeast(product.form().minus(factor.times(other.low().longValue())), ZERO);
    }
    if (own.low().signum() >= 0 && isFactor(other.high())) {
      state = state.whereAtMost(product.form().minus(factor.times(other.high().longValue())), ZERO);
    }
    return new Term(state, product.form());
  }

  private static boolean isFactor(BigInteger value) {
    return value.bitLength() <= WIDEST_FACTOR;
  }

  /** Division, remainder, right shift or a mask of low or of high bits, through a quotient. */
  private Optional<Term> byConstant(
      Operator operator, Term left, BigInteger constant, Values results, IntType type) {
    BigInteger cleared = type.wrap(constant.not()).add(ONE);
    boolean keepsLowBits = constant.add(ONE).bitCount() == 1 && constant.signum() > 0;
    BigInteger divisor =
        switch (operator) {
          case DIVIDE, REMAINDER -> constant;
          case SHIFT_RIGHT ->
              isShiftCount(Values.of(constant), type) ? ONE.shiftLeft(constant.intValue()) : ZERO;
          case BIT_AND ->
              keepsLowBits ? constant.add(ONE) : cleared.bitCount() == 1 ? cleared : ZERO;
          default -> ZERO;
        };
    if (divisor.signum() <= 0 || !isFactor(divisor)) {
      return Optional.empty();
    }
    boolean truncates = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
    Term quotient = quotient(left, divisor, truncates);
    Linear multiple = quotient.form().times(divisor.longValue());
    Linear form =
        switch (operator) {
          case REMAINDER -> left.form().minus(multiple);
          case BIT_AND -> keepsLowBits ? left.form().minus(multiple) : multiple;
          default -> quotient.form();
        };
    // A variable of its own lets the box keep what it knows of the result.
    Term result = scratch.anyOf(quotient.state(), results);
    return Optional.of(
        new Term(result.state().whereZero(result.form().minus(form)), result.form()));
  }

  private Term quotient(Term dividend, BigInteger divisor, boolean truncates) {
    Values values = dividend.values();
    BigInteger slack = divisor.subtract(ONE);
    BigInteger least = truncates && values.low().signum() < 0 ? slack.negate() : ZERO;
    BigInteger most = truncates && values.high().signum() <= 0 ? ZERO : slack;
    Values multiples = values.plus(Values.between(most.negate(), least.negate()));
    Term quotient = scratch.anyOf(dividend.state(), multiples.exactQuotients(divisor.longValue()));
    Linear rest = dividend.form().minus(quotient.form().times(divisor.longValue()));
    return new Term(
        quotient.state().whereAtLeast(rest, least).whereAtMost(rest, most), quotient.form());
  }

  /** Any of the results, no greater than the operands that bound it. */
  private Term bounded(Operator operator, Linear left, Term right, Values results, IntType type) {
    Term result = scratch.anyOf(right.state(), results);
    Values rights = right.values();
    boolean leftIsNatural = right.state().values(left).low().signum() >= 0;
    int rightSign = rights.low().signum();
    boolean belowLeft =
        switch (operator) {
          case DIVIDE, REMAINDER -> rightSign > 0;
          case SHIFT_RIGHT -> isShiftCount(rights, type);
          default -> operator == Operator.BIT_AND;
        };
    LinearState state = result.state();
    if (leftIsNatural && belowLeft) {
      state = state.whereAtMost(result.form().minus(left), ZERO);
    }
    if (operator == Operator.REMAINDER && rightSign > 0) {
      state = state.whereAtLeast(right.form().minus(result.form()), ONE);
      state = leftIsNatural ? state : state.whereAtLeast(right.form().plus(result.form()), ONE);
    } else if (operator == Operator.BIT_AND && rightSign >= 0) {
      state = state.whereAtLeast(right.form().minus(result.form()), ZERO);
    }
    return new Term(state, result.form());
  }
}
