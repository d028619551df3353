package strclean.domain.polyhedra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Compares each operation with its effect on every integer point of a small cube. */
class PolyhedronTest {
  private static final int DIMENSIONS = 3;
  private static final int REACH = 3;
  private static final IntUnaryOperator ONE_PACK = variable -> 0;
  private static final Linear X = Linear.variable(0);
  private static final Linear Y = Linear.variable(1);
  private static final Linear Z = Linear.variable(2);

  private static final List<long[]> CUBE =
      IntStream.range(0, 343)
          .mapToObj(i -> new long[] {i % 7 - REACH, i / 7 % 7 - REACH, i / 49 - REACH})
          .toList();

  private record Sample(Polyhedron shape, List<long[]> points) {}

  @Property(tries = 400, seed = "1")
  void constraintsKeepExactlyThePointsThatMeetThem(@ForAll long seed) {
    Sample sample = sample(new Random(seed));
    assertThat(CUBE.stream().filter(point -> contains(sample.shape, point)))
        .containsExactlyElementsOf(sample.points);
  }

  @Property(tries = 400, seed = "2")
  void noPointExceedsTheMaximum(@ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = sample(random);
    for (int i = 0; i < 4; i++) {
      Linear form = form(random);
      long maximum = sample.shape.maximum(form);
      assertThat(sample.points).allMatch(point -> value(form, point) <= maximum);
    }
  }

  @Property(tries = 400, seed = "3")
  void assignmentAndProjectionCoverTheMovedPoints(@ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = sample(random);
    int variable = random.nextInt(DIMENSIONS);
    Linear form = form(random);
    Polyhedron assigned = sample.shape.assign(variable, form);
    Polyhedron projected = sample.shape.forget(BitSet.valueOf(new long[] {1L << variable}));
    assertThat(projected.variables().get(variable)).isFalse();
    for (long[] point : sample.points) {
      long[] moved = point.clone();
      moved[variable] = value(form, point);
      assertThat(contains(assigned, moved) && contains(projected, moved)).isTrue();
    }
  }

  @Property(tries = 400, seed = "4")
  void joinsAndWideningsCoverBothSides(@ForAll long seed) {
    Random random = new Random(seed);
    Sample left = sample(random);
    Sample right = sample(random);
    List<Polyhedron> covers =
        List.of(
            join(left.shape, right.shape),
            Family.LINEAR.join(left.shape, right.shape, variable -> variable % 2, false),
            Family.OCTAGONAL.cover(Family.OCTAGONAL.join(left.shape, right.shape, ONE_PACK, true)),
            left.shape.widen(right.shape, ONE_PACK, List.of(form(random)), true),
            left.shape.widen(right.shape, ONE_PACK, List.of(), false));
    for (Polyhedron cover : covers) {
      assertThat(left.points).allMatch(point -> contains(cover, point));
      assertThat(right.points).allMatch(point -> contains(cover, point));
    }
  }

  @Property(tries = 300, seed = "5")
  void hugeFactorsLoseFactsButNoPoints(@ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = sample(random);
    Linear huge = form(random).times(1L << 30).plus(form(random));
    Polyhedron once = sample.shape.assign(0, huge);
    Polyhedron twice = join(once.assign(1, huge), once).assign(2, huge);
    Polyhedron shadow = twice.forget(BitSet.valueOf(new long[] {0b110}));
    assertThat(sample.points).allMatch(p -> contains(shadow, new long[] {value(huge, p), 0, 0}));
  }

  @Test
  void aJoinFindsTheRatesOfTwoCounters() {
    Polyhedron start = Polyhedron.all(Effort.unlimited()).where(List.of(X, Y), List.of());
    Polyhedron step =
        Polyhedron.all(Effort.unlimited())
            .where(List.of(X.plus(-1)), List.of(Y.negate().plus(1), Y.plus(-2)));
    Polyhedron both = join(start, step);
    assertThat(both.maximum(Y.minus(X.times(2)))).isZero();
    assertThat(both.maximum(X.minus(Y))).isZero();
  }

  @Test
  void aJoinKeepsABoundThatEachSideHasThroughAnotherVariable() {
    Linear limit = Linear.variable(3);
    Polyhedron first =
        Polyhedron.all(Effort.unlimited()).where(List.of(Z.minus(X)), List.of(X.minus(limit)));
    Polyhedron second =
        Polyhedron.all(Effort.unlimited()).where(List.of(Z.minus(Y)), List.of(Y.minus(limit)));
    assertThat(join(first, second).maximum(Z.minus(limit))).isZero();
  }

  @Test
  void inequalitiesWithNoIntegerBetweenThemAreEmpty() {
    Linear doubled = X.minus(Y).times(2);
    assertThat(
            Polyhedron.all(Effort.unlimited())
                .where(List.of(), List.of(doubled.plus(-1), doubled.negate().plus(1))))
        .matches(Polyhedron::isEmpty);
  }

  private static Polyhedron join(Polyhedron left, Polyhedron right) {
    return Family.LINEAR.join(left, right, ONE_PACK, true);
  }

  private static Sample sample(Random random) {
    Polyhedron shape = Polyhedron.all(Effort.unlimited());
    List<long[]> points = new ArrayList<>(CUBE);
    for (int i = random.nextInt(7); i >= 0; i--) {
      Linear form = form(random);
      if (random.nextInt(6) == 0) {
        shape = shape.where(List.of(form), List.of());
        points.removeIf(point -> value(form, point) != 0);
      } else {
        shape = shape.whereAtMostZero(form);
        points.removeIf(point -> value(form, point) > 0);
      }
    }
    return new Sample(shape, points);
  }

  private static Linear form(Random random) {
    Linear form = Linear.constant(random.nextInt(7) - 4L);
    for (int variable = 0; variable < DIMENSIONS; variable++) {
      if (random.nextInt(3) > 0) {
        form = form.combine(1, Linear.variable(variable), random.nextInt(7) - 3L);
      }
    }
    return form;
  }

  private static long value(Linear form, long[] point) {
    long sum = form.constantPart();
    for (int i = 0; i < form.size(); i++) {
      sum += form.factorAt(i) * point[form.variableAt(i)];
    }
    return sum;
  }

  private static boolean contains(Polyhedron shape, long[] point) {
    return !shape.isEmpty()
        && shape.equalities().stream().allMatch(form -> value(form, point) == 0)
        && shape.inequalities().stream().allMatch(form -> value(form, point) <= 0);
  }
}
