package strclean.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.Variable;
import strclean.lattice.Lattice;
import strclean.testing.LatticeLaws;
import strclean.testing.Machine;

/** The laws of the value domains: exhaustive on three bits, and seeded on wider types. */
class AbstractionTest {
  private static final List<IntType> TINY = List.of(new IntType(3, true), new IntType(3, false));
  private static final List<IntType> WIDE =
      List.of(IntType.INT, IntType.LONG, new IntType(32, false), new IntType(128, false));

  /** Those that have a best value for every set. */
  private static final List<Abstraction<?>> BEST =
      List.of(
          new Signs(),
          new Parity(),
          new Constants(),
          Intervals.SINGLE,
          new ValueProduct<>(Intervals.SINGLE, new Parity()));

  private static final List<Abstraction<?>> ALL =
      Stream.concat(BEST.stream(), Stream.of(Intervals.FEW)).toList();

  @Example
  void abstractionAndConcretisationAreAGaloisConnection() {
    BEST.forEach(AbstractionTest::connects);
  }

  private static <V> void connects(Abstraction<V> abstraction) {
    IntType type = TINY.get(0);
    ValueDomain<V> domain = new ValueDomain<>(abstraction, Integers.MACHINE);
    Variable x = new Variable("x", IntType.INT);
    for (V value : values(abstraction, type)) {
      IntExpr meaning =
          domain.describe(domain.restrict(domain.top(), x, withMembers(abstraction, value, type)));
      for (Ranges set : subsets(type)) {
        boolean contained =
            members(set)
                .allMatch(n -> new Machine(0).satisfies(new HashMap<>(Map.of(x, n)), meaning));
        assertThat(abstraction.lattice().leq(abstraction.of(set), value))
            .as("%s in %s", set, value)
            .isEqualTo(contained);
      }
    }
  }

  @Property(seed = "1", tries = 400)
  void latticeLawsHold(@ForAll long seed) {
    ALL.forEach(abstraction -> obeys(abstraction, new Random(seed)));
  }

  private static <V> void obeys(Abstraction<V> abstraction, Random random) {
    LatticeLaws<V> laws = new LatticeLaws<>(abstraction.lattice());
    V a = abstraction.of(someSet(random));
    V b = abstraction.of(someSet(random));
    V c = abstraction.of(someSet(random));
    if (BEST.contains(abstraction)) {
      laws.hold(a, b, c);
    } else {
      laws.holdButForLeastness(a, b, c);
    }
  }

  @Property(seed = "2", tries = 50)
  void wideningEnds(@ForAll long seed) {
    ALL.forEach(abstraction -> assertThat(widenings(abstraction, new Random(seed))).isLessThan(15));
  }

  private static <V> int widenings(Abstraction<V> abstraction, Random random) {
    NavigableSet<BigInteger> thresholds = new TreeSet<>(Set.of(BigInteger.ZERO, BigInteger.TEN));
    V value = abstraction.lattice().bottom();
    int changes = 0;
    for (int round = 1; round < 300; round++) {
      V next = abstraction.of(Ranges.of(BigInteger.valueOf(random.nextInt(2 * round) - round)));
      changes += abstraction.lattice().leq(next, value) ? 0 : 1;
      value = abstraction.widen(value, next, thresholds);
    }
    return changes;
  }

  @Example
  void everyOperatorCoversTheConcreteOneOnThreeBits() {
    for (Abstraction<?> abstraction : BEST) {
      // A product has too many values on three bits.
      boolean isProduct = abstraction instanceof ValueProduct;
      TINY.forEach(
          type ->
              coversExhaustively(abstraction, isProduct ? new IntType(2, type.signed()) : type));
    }
  }

  private static <V> void coversExhaustively(Abstraction<V> abstraction, IntType type) {
    List<Ranges> sets =
        values(abstraction, type).stream()
            .map(value -> withMembers(abstraction, value, type))
            .filter(set -> !set.isEmpty())
            .toList();
    for (Ranges left : sets) {
      sets.forEach(right -> covers(abstraction, type, left, right));
    }
  }

  @Property(seed = "3", tries = 100)
  void everyOperatorCoversTheConcreteOneOnSetsWithGaps(@ForAll long seed) {
    Random random = new Random(seed);
    IntType type = TINY.get(random.nextInt(2));
    List<Ranges> sets = subsets(type);
    Ranges left = sets.get(1 + random.nextInt(255));
    Ranges right = sets.get(1 + random.nextInt(255));
    ALL.forEach(abstraction -> covers(abstraction, type, left, right));
  }

  @Property(seed = "4", tries = 150)
  void everyOperatorCoversTheConcreteOneOnWideTypes(@ForAll long seed) {
    Machine machine = new Machine(seed);
    IntType type = WIDE.get(Math.floorMod(seed, WIDE.size()));
    Ranges left = Ranges.of(machine.any(type)).union(Ranges.of(machine.any(type)));
    Ranges right = Ranges.of(machine.any(type)).union(Ranges.of(machine.any(type)));
    ALL.forEach(abstraction -> covers(abstraction, type, left, right));
  }

  /** Forwards through each operator and a cast, and backwards from each result. */
  private static <V> void covers(Abstraction<V> abstraction, IntType type, Ranges xs, Ranges ys) {
    ValueDomain<V> domain = new ValueDomain<>(abstraction, Integers.MACHINE);
    Variable x = new Variable("x", type);
    Variable y = new Variable("y", type);
    var state = domain.restrict(domain.restrict(domain.top(), x, xs), y, ys);
    for (Operator operator : Operator.values()) {
      IntExpr operation = new IntExpr.Binary(operator, new IntExpr.Read(x), new IntExpr.Read(y));
      Variable z = new Variable("z", new IntType(type.bits(), !type.signed()));
      IntExpr cast = new IntExpr.Cast(z.type(), operation);
      V forward = domain.valueOf(domain.assign(state, z, cast), z);
      Map<BigInteger, ValueDomain.State<V>> backward = new HashMap<>();
      for (BigInteger a : members(xs).toList()) {
        for (BigInteger b : members(ys).toList()) {
          BigInteger result =
              new Machine(a.longValue() * 31 + b.longValue())
                  .evaluate(cast, new HashMap<>(Map.of(x, a, y, b)));
          var giving = backward.computeIfAbsent(result, r -> domain.assume(state, equal(cast, r)));
          if (!has(abstraction, forward, result)
              || !has(abstraction, domain.valueOf(giving, x), a)
              || !has(abstraction, domain.valueOf(giving, y), b)) {
            throw new AssertionError(
                "%s %s %s = %s in %s from %s and %s: %s, %s"
                    .formatted(a, operator, b, result, type, xs, ys, forward, giving));
          }
        }
      }
    }
  }

  @Property(seed = "5", tries = 300)
  void unboundedIntervalsCoverIdealArithmetic(@ForAll long seed) {
    Random random = new Random(seed);
    Ranges left = someSet(random);
    Ranges right = someSet(random);
    Ranges near = Ranges.of(Interval.of(-20, 20));
    for (Operator operator : EnumSet.range(Operator.ADD, Operator.BIT_XOR)) {
      Ranges results = Integers.IDEAL.apply(operator, left, right, IntType.LONG);
      for (BigInteger a : members(left.intersect(near)).toList()) {
        assertThat(
                members(right.intersect(near))
                    .flatMap(b -> operator.apply(a, b, IntType.LONG).stream()))
            .allMatch(results::contains);
      }
    }
  }

  @Example
  void thePartsOfAProductRefineEachOther() {
    var product = new ValueProduct<>(Intervals.SINGLE, new Parity());
    var even = product.of(Ranges.of(BigInteger.ZERO).union(Ranges.of(BigInteger.TEN)));
    assertThat(product.show(product.meet(even, product.of(Ranges.of(Interval.of(1, 9))))))
        .isEqualTo("[2, 8] even");
    assertThat(product.meet(even, product.of(Ranges.of(BigInteger.ONE))))
        .isEqualTo(product.bottom());
  }

  private static IntExpr equal(IntExpr value, BigInteger constant) {
    return new IntExpr.Binary(Operator.EQUAL, value, new IntExpr.Constant(constant, value.type()));
  }

  private static <V> boolean has(Abstraction<V> abstraction, V value, BigInteger integer) {
    Lattice<V> lattice = abstraction.lattice();
    return lattice.leq(abstraction.of(Ranges.of(integer)), value);
  }

  private static <V> Ranges withMembers(Abstraction<V> abstraction, V value, IntType type) {
    return Ranges.union(
        members(Integers.MACHINE.all(type))
            .filter(n -> has(abstraction, value, n))
            .map(Interval::of)
            .toList());
  }

  private static <V> List<V> values(Abstraction<V> abstraction, IntType type) {
    return subsets(type).stream().map(abstraction::of).distinct().toList();
  }

  private static List<Ranges> subsets(IntType type) {
    long least = type.min().longValue();
    return IntStream.range(0, 1 << (1 << type.bits()))
        .mapToObj(bits -> BitSet.valueOf(new long[] {bits}).stream())
        .map(bits -> Ranges.union(bits.mapToObj(n -> Interval.of(least + n, least + n)).toList()))
        .toList();
  }

  private static Stream<BigInteger> members(Ranges set) {
    return set.pieces().stream()
        .flatMap(piece -> Stream.iterate(piece.low(), piece::contains, n -> n.add(BigInteger.ONE)));
  }

  private static Ranges someSet(Random random) {
    List<Interval> pieces = new ArrayList<>();
    for (int count = random.nextInt(random.nextBoolean() ? 3 : 9); count > 0; count--) {
      int low = random.nextInt(30) - 15;
      pieces.add(Interval.of(low, (long) low + random.nextInt(4) / 2));
    }
    Ranges set = Ranges.union(pieces);
    return switch (random.nextInt(8)) {
      case 0 -> set.union(Ranges.atLeast(BigInteger.valueOf(random.nextInt(20) - 5)));
      case 1 -> set.union(Ranges.atMost(BigInteger.valueOf(random.nextInt(20) - 15)));
      default -> set;
    };
  }
}
