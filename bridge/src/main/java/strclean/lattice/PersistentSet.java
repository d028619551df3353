package strclean.lattice;

import java.util.Collection;
import java.util.Set;
import java.util.function.Predicate;

/** An immutable set with the sharing of a {@link PersistentMap}. */
public record PersistentSet<E>(PersistentMap<E, Boolean> members) {
  public static <E> PersistentSet<E> empty() {
    return new PersistentSet<>(PersistentMap.empty());
  }

  public static <E> PersistentSet<E> of(Collection<E> elements) {
    return PersistentSet.<E>empty().withAll(elements);
  }

  public boolean isEmpty() {
    return members.isEmpty();
  }

  public boolean contains(E element) {
    return members.containsKey(element);
  }

  public boolean isSubsetOf(PersistentSet<E> other) {
    return members.allIn(other.members, (left, right) -> true);
  }

  public PersistentSet<E> withAll(Collection<E> elements) {
    PersistentMap<E, Boolean> result = members;
    for (E element : elements) {
      result = result.put(element, true);
    }
    return new PersistentSet<>(result);
  }

  public PersistentSet<E> withoutAll(Collection<E> elements) {
    PersistentMap<E, Boolean> result = members;
    for (E element : elements) {
      result = result.remove(element);
    }
    return new PersistentSet<>(result);
  }

  public PersistentSet<E> filter(Predicate<E> wanted) {
    return new PersistentSet<>(members.filter(wanted));
  }

  public PersistentSet<E> union(PersistentSet<E> other) {
    return new PersistentSet<>(members.union(other.members, (key, left, right) -> left));
  }

  public PersistentSet<E> intersect(PersistentSet<E> other) {
    return new PersistentSet<>(members.intersect(other.members, (key, left, right) -> left));
  }

  public PersistentSet<E> minus(PersistentSet<E> other) {
    return new PersistentSet<>(members.minus(other.members));
  }

  public Set<E> toSet() {
    return members.keys();
  }
}
