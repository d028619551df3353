package strclean.domain.relational;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Context;
import strclean.cfg.Edge;
import strclean.domain.Conditions;
import strclean.domain.Domain;
import strclean.domain.Integers;
import strclean.domain.Intervals;
import strclean.domain.RoundsDomain;
import strclean.domain.ValueDomain;
import strclean.domain.polyhedra.Effort;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;
import strclean.solver.Domains;
import strclean.solver.Solver;
import strclean.testing.Coverage;
import strclean.testing.Machine;

/** Applies random operations to abstract states and to concrete points that they must cover. */
class DomainLawsTest {
  private static final int FIRST_SEED = Integer.getInteger("strclean.seed", 0);
  private static final int SEEDS = Integer.getInteger("strclean.programs", 25);
  private static final int STEPS = 25;
  private static final int POINTS = 30;

  @ParameterizedTest
  @ValueSource(strings = {"congruence", "octagon", "linear", "flags", "paths"})
  void operationsCoverTheConcreteOnesAndKeepTheLaws(String name) {
    for (long seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      Random random = new Random(seed);
      Machine machine = new Machine(seed);
      RandomExpressions expressions = new RandomExpressions(random, machine);
      Domain<?> domain = Domains.named(name).create(graph(expressions), Integers.MACHINE);
      new Trial<>(domain, random, machine, expressions, "seed " + seed).run();
    }
  }

  @Test
  void countingRoundsKeepsThemToo() {
    for (long seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      Random random = new Random(seed);
      Machine machine = new Machine(seed);
      Domain<?> domain =
          RoundsDomain.byRounds(
              new ValueDomain<>(Intervals.FEW, Integers.MACHINE),
              RandomExpressions.VARIABLES,
              Effort.unlimited());
      RandomExpressions expressions = new RandomExpressions(random, machine);
      new Trial<>(domain, random, machine, expressions, "seed " + seed).run();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"congruence", "octagon", "linear", "flags", "paths", "default"})
  void solutionsCoverTheRunsOfGeneratedPrograms(String name) {
    Solver.Options options =
        name.equals("default") ? Solver.Options.DEFAULT : Solver.Options.forDomain(name);
    Coverage coverage = Coverage.ofGenerated(options, FIRST_SEED, SEEDS);
    assertThat(coverage.proved()).isPositive();
    assertThat(coverage.failed()).isPositive();
  }

  /** A graph that has every variable, and some tests to make flags and landmarks of. */
  private static Cfg graph(RandomExpressions expressions) {
    Context context = new Context("main", null, null);
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      Action action =
          i == 0
              ? new Action.Forget(RandomExpressions.VARIABLES)
              : new Action.Assume(expressions.test(1));
      edges.add(new Edge(i, i, i + 1, action, null, context));
    }
    return new Cfg(edges.size() + 1, edges, List.of());
  }

  private record Sample<S>(S state, List<Map<Variable, BigInteger>> points) {}

  private record Trial<S>(
      Domain<S> domain, Random random, Machine machine, RandomExpressions make, String label) {
    void run() {
      List<Sample<S>> pool = new ArrayList<>(List.of(start(), start()));
      for (int step = 0; step < STEPS; step++) {
        Sample<S> one = pool.get(pool.size() - 1 - random.nextInt(2));
        Sample<S> result = step(one, pool.get(random.nextInt(pool.size())));
        verifyCover(result);
        verifyLaws(result.state);
        if (!result.points.isEmpty()) {
          pool.add(result);
        }
      }
      verifyWideningEnds(pool.get(pool.size() - 1).state);
    }

    /** Some variables start in a small range, so that their arithmetic does not overflow. */
    private Sample<S> start() {
      List<Map<Variable, BigInteger>> points = new ArrayList<>();
      for (int i = 0; i < POINTS; i++) {
        points.add(new HashMap<>());
        RandomExpressions.VARIABLES.forEach(
            v -> points.get(points.size() - 1).put(v, machine.any(v.type())));
      }
      Sample<S> sample = new Sample<>(domain.top(), points);
      for (int i = 0; i < 8; i++) {
        Variable variable = make.variable();
        IntExpr small = new IntExpr.Cast(new IntType(8, i % 4 == 0), new IntExpr.Read(variable));
        sample = assign(sample, variable, new IntExpr.Cast(variable.type(), small));
      }
      return sample;
    }

    private Sample<S> step(Sample<S> one, Sample<S> other) {
      Variable variable = make.variable();
      List<Map<Variable, BigInteger>> both =
          Stream.of(one, other).flatMap(side -> some(side.points)).toList();
      return switch (random.nextInt(12)) {
        case 0, 1 -> new Sample<>(domain.join(one.state, other.state), both);
        case 2 -> new Sample<>(domain.widen(one.state, other.state), both);
        case 3 -> {
          IntExpr inBoth =
              Conditions.all(List.of(domain.describe(one.state), domain.describe(other.state)));
          yield new Sample<>(
              domain.meet(one.state, other.state),
              both.stream().filter(point -> machine.satisfies(point, inBoth)).toList());
        }
        case 4 -> {
          S upper = domain.widen(other.state, one.state);
          yield new Sample<>(domain.narrow(upper, one.state), one.points);
        }
        case 5, 6, 7 -> {
          IntExpr test = make.test(random.nextInt(3));
          yield new Sample<>(
              domain.assume(one.state, test),
              one.points.stream().filter(point -> machine.holds(test, point)).toList());
        }
        default -> assign(one, variable, make.value(variable.type(), random.nextInt(4)));
      };
    }

    private Sample<S> assign(Sample<S> sample, Variable variable, IntExpr value) {
      Domain.Bounds bounds = domain.bounds(sample.state, value);
      List<Map<Variable, BigInteger>> points = new ArrayList<>();
      for (Map<Variable, BigInteger> point : sample.points) {
        BigInteger result = machine.evaluate(value, point);
        assertThat(result).as(label).isBetween(bounds.low(), bounds.high());
        points.add(new HashMap<>(point));
        points.get(points.size() - 1).put(variable, result);
      }
      return new Sample<>(domain.assign(sample.state, variable, value), points);
    }

    private <T> Stream<T> some(List<T> all) {
      List<T> shuffled = new ArrayList<>(all);
      Collections.shuffle(shuffled, random);
      return shuffled.stream().limit(POINTS / 2);
    }

    private void verifyCover(Sample<S> sample) {
      IntExpr description = domain.describe(sample.state);
      assertThat(sample.points).as(label).allMatch(point -> machine.satisfies(point, description));
      Variable variable = make.variable();
      assertThat(domain.constrained(domain.forget(sample.state, List.of(variable))))
          .as(label)
          .doesNotContain(variable);
      S other = domain.assume(sample.state, make.test(1));
      if (domain.leq(sample.state, other)) {
        IntExpr weaker = domain.describe(other);
        assertThat(sample.points).as(label).allMatch(point -> machine.satisfies(point, weaker));
      }
    }

    private void verifyLaws(S state) {
      assertThat(domain.leq(state, state)).as(label).isTrue();
      assertThat(domain.leq(domain.bottom(), state)).as(label).isTrue();
      assertThat(domain.leq(state, domain.top())).as(label).isTrue();
      assertThat(domain.leq(domain.join(state, state), state)).as(label).isTrue();
      assertThat(domain.leq(domain.join(domain.bottom(), state), state)).as(label).isTrue();
      assertThat(domain.isBottom(domain.meet(state, domain.bottom()))).as(label).isTrue();
    }

    private void verifyWideningEnds(S start) {
      Variable variable = make.variable();
      IntExpr value = make.value(variable.type(), 2);
      S head = start;
      for (int round = 0; !domain.leq(domain.assign(head, variable, value), head); round++) {
        assertThat(round).as(label).isLessThan(100);
        head = domain.widen(head, domain.join(head, domain.assign(head, variable, value)));
      }
    }
  }
}
