package strclean.lattice;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;

/**
 * Maps from keys to the values of a lattice, ordered key by key. A key that is left out has the top
 * value. Once one key has the bottom value the whole map is bottom, the empty optional.
 *
 * @param isTop whether a value says nothing about its key
 */
public record MapLattice<K, V>(Lattice<V> values, BiPredicate<K, V> isTop)
    implements Lattice<Optional<PersistentMap<K, V>>> {
  public MapLattice(Lattice<V> values) {
    this(values, (key, value) -> values.leq(values.top(), value));
  }

  public V get(Optional<PersistentMap<K, V>> map, K key) {
    if (map.isEmpty()) {
      return values.bottom();
    }
    V value = map.get().get(key);
    return value == null ? values.top() : value;
  }

  public Optional<PersistentMap<K, V>> put(Optional<PersistentMap<K, V>> map, K key, V value) {
    if (map.isEmpty() || values.leq(value, values.bottom())) {
      return bottom();
    }
    return Optional.of(isTop.test(key, value) ? map.get().remove(key) : map.get().put(key, value));
  }

  @Override
  public Optional<PersistentMap<K, V>> bottom() {
    return Optional.empty();
  }

  @Override
  public Optional<PersistentMap<K, V>> top() {
    return Optional.of(PersistentMap.empty());
  }

  @Override
  public boolean leq(Optional<PersistentMap<K, V>> left, Optional<PersistentMap<K, V>> right) {
    return left.isEmpty()
        || (right.isPresent()
            && right.get().allIn(left.get(), (above, below) -> values.leq(below, above)));
  }

  @Override
  public Optional<PersistentMap<K, V>> join(
      Optional<PersistentMap<K, V>> left, Optional<PersistentMap<K, V>> right) {
    return upwards(left, right, values::join);
  }

  @Override
  public Optional<PersistentMap<K, V>> meet(
      Optional<PersistentMap<K, V>> left, Optional<PersistentMap<K, V>> right) {
    return downwards(left, right, values::meet);
  }

  @Override
  public Optional<PersistentMap<K, V>> widen(
      Optional<PersistentMap<K, V>> previous, Optional<PersistentMap<K, V>> next) {
    return upwards(previous, next, values::widen);
  }

  @Override
  public Optional<PersistentMap<K, V>> narrow(
      Optional<PersistentMap<K, V>> previous, Optional<PersistentMap<K, V>> next) {
    return downwards(previous, next, values::narrow);
  }

  /** Applies to each key an operation that gives an upper bound of two values. */
  public Optional<PersistentMap<K, V>> upwards(
      Optional<PersistentMap<K, V>> left,
      Optional<PersistentMap<K, V>> right,
      BinaryOperator<V> operation) {
    if (left.isEmpty() || right.isEmpty()) {
      return left.isEmpty() ? right : left;
    }
    PersistentMap.Combiner<K, V> combiner =
        (key, first, second) -> {
          V value = operation.apply(first, second);
          return isTop.test(key, value) ? null : value;
        };
    return Optional.of(left.get().intersect(right.get(), combiner));
  }

  private Optional<PersistentMap<K, V>> downwards(
      Optional<PersistentMap<K, V>> left,
      Optional<PersistentMap<K, V>> right,
      BinaryOperator<V> operation) {
    if (left.isEmpty() || right.isEmpty()) {
      return bottom();
    }
    AtomicBoolean contradiction = new AtomicBoolean();
    PersistentMap.Combiner<K, V> combiner =
        (key, first, second) -> {
          V value = operation.apply(first, second);
          contradiction.compareAndSet(false, values.leq(value, values.bottom()));
          return value;
        };
    PersistentMap<K, V> result = left.get().union(right.get(), combiner);
    return contradiction.get() ? bottom() : Optional.of(result);
  }
}
