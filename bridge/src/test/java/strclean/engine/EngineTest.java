package strclean.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import strclean.domain.Interval;
import strclean.domain.Intervals;
import strclean.domain.Ranges;
import strclean.lattice.Lattice;
import strclean.lattice.PersistentSet;
import strclean.lattice.PowersetLattice;

class EngineTest {
  private final Lattice<PersistentSet<String>> sets = PowersetLattice.over(List.of("a", "b", "c"));

  private static PersistentSet<String> set(String... members) {
    return PersistentSet.of(List.of(members));
  }

  @ParameterizedTest
  @EnumSource
  void solvesTheSystemOfBooleans(Iteration order) {
    Lattice<PersistentSet<String>> booleans = PowersetLattice.over(List.of("true"));
    var system = new ConstraintSystem<>(booleans);
    int x = system.unknown();
    int y = system.unknown();
    int z = system.unknown();
    system.cover(x, v -> booleans.join(v.apply(y), v.apply(z)), y, z);
    system.cover(y, v -> booleans.meet(v.apply(x), booleans.meet(v.apply(y), v.apply(z))), x, y, z);
    system.cover(z, v -> booleans.top());
    assertSolution(system, order, 2, List.of(set("true"), set(), set("true")));
  }

  @ParameterizedTest
  @EnumSource
  void solvesTheSystemOfSets(Iteration order) {
    var system = new ConstraintSystem<>(sets);
    int x1 = system.unknown();
    int x2 = system.unknown();
    int x3 = system.unknown();
    system.cover(x1, v -> set("a").union(v.apply(x3)), x3);
    system.cover(x2, v -> v.apply(x3).intersect(set("a", "b")), x3);
    system.cover(x3, v -> v.apply(x1).union(set("c")), x1);
    assertSolution(system, order, 3, List.of(set("a", "c"), set("a"), set("a", "c")));
  }

  private static <T> void assertSolution(
      ConstraintSystem<T> system, Iteration order, int naiveRounds, List<T> expected) {
    List<Update<T>> updates = new ArrayList<>();
    Fixpoint<T> fixpoint =
        system.solve(Settings.of(system.lattice()).inOrder(order).observedBy(updates::add));
    assertThat(fixpoint.status()).isEqualTo(Fixpoint.Status.SOLVED);
    assertThat(fixpoint.values()).isEqualTo(expected);
    if (order == Iteration.NAIVE) {
      assertThat(updates.get(updates.size() - 1).round()).isEqualTo(naiveRounds);
    }
  }

  @Test
  void valuesThatAreNoSolutionAreNeverGivenOut() {
    var system = new ConstraintSystem<>(sets);
    int x = system.unknown();
    Deque<String> answers = new ArrayDeque<>(List.of("a", "b"));
    system.cover(x, v -> set(answers.remove()));
    assertThat(system.solve().status()).isEqualTo(Fixpoint.Status.COARSENED);
  }

  @ParameterizedTest
  @EnumSource
  void anEffectThatIsNotMonotoneStillEndsInASolution(Iteration order) {
    var system = new ConstraintSystem<>(Intervals.SINGLE);
    int x = system.unknown();
    Function<Ranges, Ranges> effect =
        value ->
            Ranges.of(Interval.of(0, Interval.isInfinite(value.union(Ranges.ZERO).high()) ? 5 : 9));
    system.cover(x, v -> Ranges.ZERO);
    system.cover(x, v -> v.apply(x).isEmpty() ? Ranges.NONE : effect.apply(v.apply(x)), x);
    Fixpoint<Ranges> fixpoint = system.solve(Settings.of(Intervals.SINGLE).inOrder(order));
    assertThat(fixpoint.status()).isEqualTo(Fixpoint.Status.SOLVED);
    assertThat(fixpoint.value(x).contains(effect.apply(fixpoint.value(x)))).isTrue();
  }

  @Test
  void everyCycleOfARandomSystemHasAHead() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      var system = new ConstraintSystem<>(sets);
      int size = 2 + random.nextInt(40);
      IntStream.range(0, size).forEach(n -> system.unknown());
      for (int edges = random.nextInt(5 * size); edges > 0; edges--) {
        int read = random.nextInt(size);
        String added = "abc".substring(edges % 3, edges % 3 + 1);
        system.cover(random.nextInt(size), v -> v.apply(read).minus(set(added)), read);
      }
      system.cover(random.nextInt(size), v -> sets.top());
      assertThat(system.solve())
          .returns(Fixpoint.Status.SOLVED, Fixpoint::status)
          .returns(
              system.solve(Settings.of(sets).inOrder(Iteration.NAIVE)).values(), Fixpoint::values);
    }
  }
}
