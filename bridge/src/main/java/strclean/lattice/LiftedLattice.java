package strclean.lattice;

import java.util.Optional;
import java.util.function.BinaryOperator;

/** A lattice with a new bottom, the empty optional, which stands for "not reached". */
public record LiftedLattice<T>(Lattice<T> inner) implements Lattice<Optional<T>> {
  @Override
  public Optional<T> bottom() {
    return Optional.empty();
  }

  @Override
  public Optional<T> top() {
    return Optional.of(inner.top());
  }

  @Override
  public boolean leq(Optional<T> left, Optional<T> right) {
    return left.isEmpty() || (right.isPresent() && inner.leq(left.get(), right.get()));
  }

  @Override
  public Optional<T> join(Optional<T> left, Optional<T> right) {
    return both(left, right, inner::join).or(() -> left).or(() -> right);
  }

  @Override
  public Optional<T> meet(Optional<T> left, Optional<T> right) {
    return both(left, right, inner::meet);
  }

  @Override
  public Optional<T> widen(Optional<T> previous, Optional<T> next) {
    return both(previous, next, inner::widen).or(() -> previous).or(() -> next);
  }

  @Override
  public Optional<T> narrow(Optional<T> previous, Optional<T> next) {
    return both(previous, next, inner::narrow);
  }

  private Optional<T> both(Optional<T> left, Optional<T> right, BinaryOperator<T> operation) {
    return left.flatMap(first -> right.map(second -> operation.apply(first, second)));
  }
}
