package strclean.domain;

import java.math.BigInteger;
import java.util.List;
import strclean.integer.IntExpr;
import strclean.integer.Operator;
import strclean.lattice.Flat;
import strclean.lattice.FlatLattice;
import strclean.lattice.Lattice;

/** Even or odd. Wrapping keeps a value's parity; signed overflow does not. */
public final class Parity implements Abstraction<Flat<Boolean>> {
  private static final Flat<Boolean> EVEN = Flat.of(false);
  private static final Flat<Boolean> ODD = Flat.of(true);

  private final Lattice<Flat<Boolean>> lattice = new FlatLattice<>();

  @Override
  public Lattice<Flat<Boolean>> lattice() {
    return lattice;
  }

  @Override
  public Flat<Boolean> of(Ranges integers) {
    return integers.pieces().stream()
        .map(piece -> piece.isSingleton() ? Flat.of(piece.low().testBit(0)) : lattice.top())
        .reduce(lattice.bottom(), lattice::join);
  }

  @Override
  public Ranges ranges(Flat<Boolean> value) {
    return value.isNone() ? Ranges.NONE : Ranges.ALL;
  }

  @Override
  public String show(Flat<Boolean> value) {
    return value.value().map(odd -> odd ? "odd" : "even").orElse(value.isAny() ? "any" : "none");
  }

  @Override
  public boolean isRanges() {
    return false;
  }

  @Override
  public Flat<Boolean> derive(IntExpr operation, Operands<Flat<Boolean>> operands) {
    if (operation instanceof IntExpr.Cast cast) {
      return operands.valueOf(cast.operand());
    } else if (operation instanceof IntExpr.Conditional choice) {
      return lattice.join(operands.valueOf(choice.then()), operands.valueOf(choice.otherwise()));
    } else if (operation instanceof IntExpr.Binary binary
        && !Conditions.isTruthValued(binary)
        && operands.isDefined(binary)) {
      return apply(
          binary.operator(), operands.valueOf(binary.left()), operands.valueOf(binary.right()));
    }
    return lattice.top();
  }

  @Override
  public List<IntExpr> describe(Flat<Boolean> value, IntExpr subject) {
    IntExpr remainder = Conditions.with(subject, Operator.REMAINDER, BigInteger.TWO);
    return value.value().stream()
        .map(odd -> odd ? Operator.NOT_EQUAL : Operator.EQUAL)
        .map(comparison -> Conditions.with(remainder, comparison, BigInteger.ZERO))
        .toList();
  }

  private Flat<Boolean> apply(Operator operator, Flat<Boolean> left, Flat<Boolean> right) {
    boolean known = left.value().isPresent() && right.value().isPresent();
    Flat<Boolean> either = lattice.join(left, right);
    return switch (operator) {
      case ADD, SUBTRACT, BIT_XOR -> known ? Flat.of(!left.equals(right)) : lattice.top();
      case MULTIPLY, BIT_AND -> left.equals(EVEN) || right.equals(EVEN) ? EVEN : either;
      case BIT_OR -> left.equals(ODD) || right.equals(ODD) ? ODD : either;
      case REMAINDER -> right.equals(EVEN) ? left : lattice.top();
      case SHIFT_LEFT -> left.equals(EVEN) || right.equals(ODD) ? EVEN : lattice.top();
      default -> lattice.top();
    };
  }
}
