package strclean.lattice;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map, as a binary trie on the keys' hashes. Maps that derive from one another share
 * their common parts, and an operation on two of them costs only as much as they differ.
 */
@SuppressWarnings("ReferenceEquality") // sharing is found by identity
public final class PersistentMap<K, V> {
  /** Gives the value of a key that two maps have, or null to drop it. */
  public interface Combiner<K, V> {
    @Nullable V apply(K key, V left, V right);
  }

  private sealed interface Node<K, V> {}

  private record Branch<K, V>(@Nullable Node<K, V> zero, @Nullable Node<K, V> one)
      implements Node<K, V> {}

  /** An entry, and the others whose keys have the same hash. */
  private record Leaf<K, V>(int hash, K key, V value, @Nullable Leaf<K, V> next)
      implements Node<K, V> {}

  private final @Nullable Node<K, V> root;

  private PersistentMap(@Nullable Node<K, V> root) {
    this.root = root;
  }

  public static <K, V> PersistentMap<K, V> empty() {
    return new PersistentMap<>(null);
  }

  public boolean isEmpty() {
    return root == null;
  }

  public @Nullable V get(K key) {
    int hash = hash(key);
    Node<K, V> node = root;
    for (int bits = hash; node instanceof Branch<K, V> branch; bits >>>= 1) {
      node = (bits & 1) == 0 ? branch.zero : branch.one;
    }
    return node instanceof Leaf<K, V> leaf && leaf.hash == hash ? find(leaf, key) : null;
  }

  public boolean containsKey(K key) {
    return get(key) != null;
  }

  public PersistentMap<K, V> put(K key, V value) {
    return value.equals(get(key)) ? this : with(replace(root, 0, hash(key), key, value));
  }

  public PersistentMap<K, V> remove(K key) {
    return containsKey(key) ? with(replace(root, 0, hash(key), key, null)) : this;
  }

  /** The entries whose keys are wanted. */
  public PersistentMap<K, V> filter(Predicate<K> wanted) {
    return with(filter(root, wanted));
  }

  /** The keys of either map. The combiner must give back a value that it gets twice. */
  public PersistentMap<K, V> union(PersistentMap<K, V> other, Combiner<K, V> combiner) {
    return with(new Merge<>(true, true, true, combiner).nodes(root, other.root, 0));
  }

  /** The keys of both maps. The combiner must give back a value that it gets twice. */
  public PersistentMap<K, V> intersect(PersistentMap<K, V> other, Combiner<K, V> combiner) {
    return with(new Merge<>(false, false, true, combiner).nodes(root, other.root, 0));
  }

  /** The entries whose keys the other map lacks. */
  public PersistentMap<K, V> minus(PersistentMap<K, V> other) {
    return with(new Merge<K, V>(true, false, false, (k, l, r) -> null).nodes(root, other.root, 0));
  }

  /**
   * Whether the other map has every key of this one, and a reflexive relation holds from each value
   * here to the one there.
   */
  public boolean allIn(PersistentMap<K, V> other, BiPredicate<V, V> relation) {
    return allIn(root, other.root, 0, relation);
  }

  /** Visits the entries in an order that depends on the keys' hashes alone. */
  public void forEach(BiConsumer<K, V> action) {
    forEach(root, action);
  }

  public Set<K> keys() {
    Set<K> keys = new LinkedHashSet<>();
    forEach((key, value) -> keys.add(key));
    return keys;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PersistentMap<?, ?> that && entries().equals(that.entries());
  }

  @Override
  public int hashCode() {
    return entries().hashCode();
  }

  @Override
  public String toString() {
    return entries().toString();
  }

  private Map<K, V> entries() {
    Map<K, V> entries = new LinkedHashMap<>();
    forEach(entries::put);
    return entries;
  }

  private PersistentMap<K, V> with(@Nullable Node<K, V> newRoot) {
    return newRoot == root ? this : new PersistentMap<>(newRoot);
  }

  /** Spreads the hashes of similar names, which keeps the trie shallow. */
  private static int hash(Object key) {
    int mixed = key.hashCode() * 0x9E3779B9;
    return mixed ^ (mixed >>> 16);
  }

  private static <K, V> @Nullable V find(@Nullable Leaf<K, V> first, K key) {
    for (Leaf<K, V> leaf = first; leaf != null; leaf = leaf.next) {
      if (leaf.key == key || leaf.key.equals(key)) {
        return leaf.value;
      }
    }
    return null;
  }

  /** The node with a new value for the key, or without the key if the value is null. */
  private static <K, V> @Nullable Node<K, V> replace(
      @Nullable Node<K, V> node, int depth, int hash, K key, @Nullable V value) {
    if (node == null || (node instanceof Leaf<K, V> leaf && leaf.hash == hash)) {
      Leaf<K, V> others = (Leaf<K, V>) filter(node, other -> !other.equals(key));
      return value == null ? others : new Leaf<>(hash, key, value, others);
    }
    Node<K, V> zero = half(node, depth, 0);
    Node<K, V> one = half(node, depth, 1);
    return (hash >>> depth & 1) == 0
        ? branch(node, replace(zero, depth + 1, hash, key, value), one)
        : branch(node, zero, replace(one, depth + 1, hash, key, value));
  }

  private static <K, V> @Nullable Node<K, V> filter(
      @Nullable Node<K, V> node, Predicate<K> wanted) {
    if (node instanceof Branch<K, V> branch) {
      return branch(node, filter(branch.zero, wanted), filter(branch.one, wanted));
    }
    if (!(node instanceof Leaf<K, V> leaf)) {
      return null;
    }
    Leaf<K, V> rest = (Leaf<K, V>) filter(leaf.next, wanted);
    if (!wanted.test(leaf.key)) {
      return rest;
    }
    return rest == leaf.next ? leaf : new Leaf<>(leaf.hash, leaf.key, leaf.value, rest);
  }

  /** A node with these halves: the old one if it has them. A lone leaf needs no branch. */
  private static <K, V> @Nullable Node<K, V> branch(
      Node<K, V> old, @Nullable Node<K, V> zero, @Nullable Node<K, V> one) {
    if (zero == null && !(one instanceof Branch<K, V>)) {
      return one;
    } else if (one == null && !(zero instanceof Branch<K, V>)) {
      return zero;
    }
    return hasHalves(old, zero, one) ? old : new Branch<>(zero, one);
  }

  private static <K, V> boolean hasHalves(
      Node<K, V> node, @Nullable Node<K, V> zero, @Nullable Node<K, V> one) {
    return node instanceof Branch<K, V> branch && branch.zero == zero && branch.one == one;
  }

  /** The part of a node whose hashes have the given bit at the given depth. */
  private static <K, V> @Nullable Node<K, V> half(Node<K, V> node, int depth, int bit) {
    if (node instanceof Branch<K, V> branch) {
      return bit == 0 ? branch.zero : branch.one;
    }
    return (((Leaf<K, V>) node).hash >>> depth & 1) == bit ? node : null;
  }

  private static <K, V> void forEach(@Nullable Node<K, V> node, BiConsumer<K, V> action) {
    if (node instanceof Branch<K, V> branch) {
      forEach(branch.zero, action);
      forEach(branch.one, action);
    } else if (node instanceof Leaf<K, V> leaf) {
      action.accept(leaf.key, leaf.value);
      forEach(leaf.next, action);
    }
  }

  private static <K, V> boolean allIn(
      @Nullable Node<K, V> left, @Nullable Node<K, V> right, int depth, BiPredicate<V, V> holds) {
    if (left == right || left == null) {
      return true;
    }
    if (right == null) {
      return false;
    }
    if (left instanceof Leaf<K, V> leaf && right instanceof Leaf<K, V> others) {
      V value = find(others, leaf.key);
      return value != null
          && (value == leaf.value || holds.test(leaf.value, value))
          && allIn(leaf.next, others, depth, holds);
    }
    return allIn(half(left, depth, 0), half(right, depth, 0), depth + 1, holds)
        && allIn(half(left, depth, 1), half(right, depth, 1), depth + 1, holds);
  }

  /** Says what becomes of the entries that only one side has, and of the parts that both share. */
  private record Merge<K, V>(
      boolean keepsLeft, boolean keepsRight, boolean keepsShared, Combiner<K, V> combiner) {
    @Nullable Node<K, V> nodes(@Nullable Node<K, V> left, @Nullable Node<K, V> right, int depth) {
      if (left == null || right == null) {
        return left != null ? (keepsLeft ? left : null) : (keepsRight ? right : null);
      }
      if (left == right) {
        return keepsShared ? left : null;
      }
      if (left instanceof Leaf<K, V> a && right instanceof Leaf<K, V> b && a.hash == b.hash) {
        return leaves(a, b);
      }
      Node<K, V> zero = nodes(half(left, depth, 0), half(right, depth, 0), depth + 1);
      Node<K, V> one = nodes(half(left, depth, 1), half(right, depth, 1), depth + 1);
      return branch(
          hasHalves(left, zero, one) || !hasHalves(right, zero, one) ? left : right, zero, one);
    }

    private @Nullable Leaf<K, V> leaves(Leaf<K, V> left, Leaf<K, V> right) {
      Leaf<K, V> merged = null;
      for (Leaf<K, V> leaf = left; leaf != null; leaf = leaf.next) {
        V other = find(right, leaf.key);
        V alone = keepsLeft ? leaf.value : null;
        V value = other == null ? alone : combiner.apply(leaf.key, leaf.value, other);
        if (value != null && left.next == null && right.next == null && other != null) {
          if (value == leaf.value || value == other) {
            return value == leaf.value ? left : right;
          }
        }
        merged = value == null ? merged : new Leaf<>(leaf.hash, leaf.key, value, merged);
      }
      for (Leaf<K, V> leaf = right; leaf != null && keepsRight; leaf = leaf.next) {
        if (find(left, leaf.key) == null) {
          merged = new Leaf<>(leaf.hash, leaf.key, leaf.value, merged);
        }
      }
      return merged;
    }
  }
}
