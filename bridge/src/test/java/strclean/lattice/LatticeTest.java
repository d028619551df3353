package strclean.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import strclean.testing.LatticeLaws;

class LatticeTest {
  /** The first four have one hash. */
  private static final List<String> KEYS =
      Stream.concat(
              Stream.of("AaAa", "AaBB", "BBAa", "BBBB"),
              IntStream.range(0, 30).mapToObj(n -> "v" + n))
          .toList();

  private final Lattice<Flat<Integer>> flat = new FlatLattice<>();
  private final List<Flat<Integer>> flats =
      List.of(flat.bottom(), Flat.of(1), Flat.of(2), flat.top());

  @Example
  void flatLiftedAndProductObeyTheLaws() {
    new LatticeLaws<>(flat).holdForAll(flats);
    new LatticeLaws<>(new LiftedLattice<>(flat))
        .holdForAll(
            Stream.concat(
                    Stream.of(Optional.<Flat<Integer>>empty()), flats.stream().map(Optional::of))
                .toList());
    new LatticeLaws<>(new ProductLattice<>(flat, flat))
        .holdForAll(
            flats.stream().flatMap(a -> flats.stream().map(b -> new Pair<>(a, b))).toList());
  }

  @Example
  void powersetAndItsDualObeyTheLaws() {
    List<String> universe = KEYS.subList(2, 6);
    PersistentSet<String> all = PersistentSet.of(universe);
    List<PersistentSet<String>> subsets =
        IntStream.range(0, 16)
            .mapToObj(bits -> all.filter(key -> (bits >> universe.indexOf(key) & 1) == 1))
            .toList();
    new LatticeLaws<>(PowersetLattice.over(universe)).holdForAll(subsets);
    new LatticeLaws<>(new DualLattice<>(PowersetLattice.over(universe))).holdForAll(subsets);
  }

  @Example
  void mapsObeyTheLaws() {
    MapLattice<String, Flat<Integer>> maps = new MapLattice<>(flat);
    new LatticeLaws<>(maps)
        .holdForAll(
            flats.stream()
                .flatMap(
                    a -> flats.stream().map(b -> maps.put(maps.put(maps.top(), "x", a), "y", b)))
                .toList());
  }

  @Property(seed = "1", tries = 300)
  void persistentMapsBehaveAsMaps(@ForAll long seed) {
    Random random = new Random(seed);
    PersistentMap<String, Integer> common = edited(PersistentMap.empty(), random);
    PersistentMap<String, Integer> left = edited(common, random);
    PersistentMap<String, Integer> right = edited(common, random);
    boolean below = true;
    for (String key : KEYS) {
      Integer a = left.get(key);
      Integer b = right.get(key);
      Integer larger = a == null || (b != null && b > a) ? b : a;
      assertThat(left.union(right, (k, x, y) -> Math.max(x, y)).get(key)).isEqualTo(larger);
      assertThat(left.intersect(right, (k, x, y) -> Math.max(x, y)).get(key))
          .isEqualTo(a == null || b == null ? null : larger);
      assertThat(left.minus(right).get(key)).isEqualTo(b == null ? a : null);
      assertThat(left.keys().contains(key)).isEqualTo(a != null);
      below &= a == null || (b != null && a <= b);
    }
    assertThat(left.allIn(right, (a, b) -> a <= b)).isEqualTo(below);
  }

  @Example
  void mergingLooksOnlyAtWhatDiffers() {
    PersistentMap<Integer, Integer> large = PersistentMap.empty();
    for (int key = 0; key < 5000; key++) {
      large = large.put(key, 0);
    }
    List<Integer> combined = new ArrayList<>();
    large.union(large.put(77, 1), (key, left, right) -> combined.add(key) ? right : left);
    assertThat(combined).containsExactly(77);
  }

  private static PersistentMap<String, Integer> edited(
      PersistentMap<String, Integer> start, Random random) {
    PersistentMap<String, Integer> map = start;
    for (int edits = random.nextInt(20); edits > 0; edits--) {
      String key = KEYS.get(random.nextInt(random.nextBoolean() ? 4 : KEYS.size()));
      int value = random.nextInt(4);
      Set<String> others = map.keys();
      others.remove(key);
      map = value == 0 ? map.remove(key) : map.put(key, value);
      assertThat(map.get(key)).isEqualTo(value == 0 ? null : value);
      assertThat(map.keys()).containsAll(others);
    }
    return map;
  }
}
