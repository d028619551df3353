package strclean.domain.relational;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import strclean.domain.Abstraction;
import strclean.domain.Conditions;
import strclean.domain.Interval;
import strclean.domain.Ranges;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.lattice.Lattice;

/** Keeps the remainder that a variable leaves, such as "1 more than a multiple of 4". */
public final class Congruences
    implements Abstraction<Optional<Congruence>>, Lattice<Optional<Congruence>> {
  @Override
  public Lattice<Optional<Congruence>> lattice() {
    return this;
  }

  @Override
  public Optional<Congruence> of(Ranges integers) {
    return integers.pieces().stream()
        .map(piece -> piece.isSingleton() ? Congruence.of(piece.low()) : Congruence.ANY)
        .reduce(Congruence::join);
  }

  @Override
  public Ranges ranges(Optional<Congruence> value) {
    return value
        .map(known -> known.isConstant() ? Ranges.of(Interval.of(known.remainder())) : Ranges.ALL)
        .orElse(Ranges.NONE);
  }

  @Override
  public String show(Optional<Congruence> value) {
    return value.map(Congruence::toString).orElse("none");
  }

  @Override
  public boolean isRanges() {
    return false;
  }

  @Override
  public Optional<Congruence> derive(IntExpr operation, Operands<Optional<Congruence>> operands) {
    if (operation instanceof IntExpr.Cast cast) {
      Optional<Congruence> value = operands.valueOf(cast.operand());
      return cast.type().covers(cast.operand().type()) ? value : wrap(value, cast.type());
    }
    if (operation instanceof IntExpr.Conditional choice) {
      return join(operands.valueOf(choice.then()), operands.valueOf(choice.otherwise()));
    }
    if (!(operation instanceof IntExpr.Binary binary)) {
      return top();
    }
    BinaryOperator<Congruence> operator =
        switch (binary.operator()) {
          case ADD -> Congruence::plus;
          case SUBTRACT -> (left, right) -> left.plus(right.negate());
          case MULTIPLY -> Congruence::times;
          default -> null;
        };
    if (operator == null || !operands.isDefined(binary)) {
      return top();
    }
    Optional<Congruence> right = operands.valueOf(binary.right());
    Optional<Congruence> exact =
        operands.valueOf(binary.left()).flatMap(left -> right.map(r -> operator.apply(left, r)));
    return binary.type().signed() ? exact : wrap(exact, binary.type());
  }

  private static Optional<Congruence> wrap(Optional<Congruence> value, IntType type) {
    return value.map(known -> known.modulo(BigInteger.ONE.shiftLeft(type.bits())));
  }

  @Override
  public List<IntExpr> describe(Optional<Congruence> value, IntExpr subject) {
    return value
        .map(known -> List.of(Description.member(subject, known)))
        .orElse(List.of(Conditions.FALSE));
  }

  @Override
  public Optional<Congruence> bottom() {
    return Optional.empty();
  }

  @Override
  public Optional<Congruence> top() {
    return Optional.of(Congruence.ANY);
  }

  @Override
  public boolean leq(Optional<Congruence> left, Optional<Congruence> right) {
    return left.isEmpty() || (right.isPresent() && left.get().isWithin(right.get()));
  }

  @Override
  public Optional<Congruence> join(Optional<Congruence> left, Optional<Congruence> right) {
    return Stream.concat(left.stream(), right.stream()).reduce(Congruence::join);
  }

  @Override
  public Optional<Congruence> meet(Optional<Congruence> left, Optional<Congruence> right) {
    return left.flatMap(known -> right.flatMap(known::meet));
  }

  /** Classes can shrink for ever, so only "any" is narrowed. */
  @Override
  public Optional<Congruence> narrow(Optional<Congruence> previous, Optional<Congruence> next) {
    return previous.equals(top()) ? next : previous;
  }
}
