package strclean.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static strclean.results.Verdict.ERROR;
import static strclean.results.Verdict.SAFE;
import static strclean.results.Verdict.UNPROVED;
import static strclean.results.Verdict.UNREACHABLE;
import static strclean.results.Verdict.WARNING;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import strclean.cfg.Cfg;
import strclean.integer.IntProgram;
import strclean.integer.text.ProgramReader;
import strclean.results.CheckResult;
import strclean.results.Verdict;
import strclean.source.InputException;
import strclean.source.Position;

class SolverTest {
  private static final Solver.Options RANGES = Solver.Options.forDomain("ranges");
  private static final String DOUBLING =
      "sAlloc = 20; for (i = 0; i < 10; i++) { j = 2 * i; assert(0 <= j && j < sAlloc); }";

  private static IntProgram read(String text) {
    return ProgramReader.read(text, "p.c");
  }

  private static List<CheckResult> results(String text) {
    return Solver.solve(read(text), RANGES).results();
  }

  private static List<Verdict> verdicts(String text) {
    return verdicts(text, RANGES);
  }

  private static List<Verdict> verdicts(String text, Solver.Options options) {
    return Solver.solve(read(text), options).results().stream().map(CheckResult::verdict).toList();
  }

  @Test
  void intervalsTellApartWhatSignsCannot() {
    String faulty = DOUBLING.replace("i < 10", "i <= 10");
    assertThat(verdicts(DOUBLING, Solver.Options.forDomain("sign"))).containsExactly(WARNING);
    assertThat(verdicts(faulty, Solver.Options.forDomain("sign"))).containsExactly(WARNING);
    assertThat(verdicts(DOUBLING, Solver.Options.forDomain("interval"))).containsExactly(SAFE);
    assertThat(verdicts(faulty, Solver.Options.forDomain("interval"))).containsExactly(WARNING);
  }

  @Test
  void messagesShowTheFailingValues() {
    assertThat(results("for (i = 0; i < 16; i++) assert(i < 10);").get(0).message())
        .isEqualTo("may fail the assertion i < 10, where i is 10");
    assertThat(results("i = 11; assert(i < 10);").get(0).message())
        .isEqualTo("fails the assertion i < 10, where i is 11");
    assertThat(results("i = ?; assume(i < 16); assert(i < 10);").get(0).message())
        .endsWith("i is 10 to 15");
    assertThat(results("i = ?; assert(i < 16);").get(0).message()).endsWith("i is 16 or more");
    assertThat(results("i = ?; assert(i >= 0);").get(0).message()).endsWith("i is -1 or less");
  }

  @Test
  void aCheckIsAssumedAfterwards() {
    assertThat(verdicts("i = ?; assert(i < 5); assert(i < 9); if (i > 7) assert(0);"))
        .containsExactly(WARNING, SAFE, UNREACHABLE);
  }

  @Test
  void codeBehindACertainFailureIsStillJudged() {
    List<CheckResult> results =
        results(
            """
            i = 5; j = 1; assert(i < 3); assume(i <= 3);
            assert(j == 1);
            assert(i < 4);
            assert(j > 1);
            if (j > 9) assert(0);
            """);
    assertThat(results)
        .extracting(CheckResult::verdict)
        .containsExactly(ERROR, SAFE, UNPROVED, ERROR, UNREACHABLE);
    assertThat(results.get(2).cause()).isEqualTo("the failure at p.c:1:15");
  }

  @Test
  void onlyWhatRestsOnAnUnknownIsUnproved() {
    List<CheckResult> results =
        results(
            """
            n = UNKNOWN(int, "the call to f"); k = ?; m = n / 2;
            if (?) assert(m < 4);
            if (?) assert(m < 2000000000 && k < 4);
            for (i = 0; i < n; i++) assert(i < 8);
            m = k; if (i < 0) m = n;
            assert(m < 4);
            """);
    assertThat(results)
        .extracting(CheckResult::verdict)
        .containsExactly(UNPROVED, WARNING, UNPROVED, WARNING);
    assertThat(results.get(0).cause()).isEqualTo("the call to f");
  }

  @Test
  void rangesAnswerWhereANamedDomainNeedsTooMuchWork() {
    String program = "n = ?; i = 3; j = n; assert(i == 3); assert(j == n);";
    Domains.Metered costly =
        (cfg, integers, effort) -> {
          effort.spend(Long.MAX_VALUE / 2);
          return Domains.named("linear").create(cfg, integers);
        };

    assertThat(verdicts(program, Solver.Options.forDomain("linear"))).containsExactly(SAFE, SAFE);
    assertThat(verdicts(program, new Solver.Options(Optional.of(costly), 100)))
        .containsExactly(SAFE, UNPROVED);
  }

  @Test
  void anExhaustedBudgetIsNamed() {
    Solver.Options starved = new Solver.Options(RANGES.domain(), 0);
    assertThat(Solver.solve(read(DOUBLING), starved).results())
        .extracting(CheckResult::cause)
        .containsExactly("the solver's budget");
  }

  @Test
  void aFailureThatMoreWorkMightRuleOutIsNoError() {
    String text = "for (i = 0; i < 10; i++) {} if (i > 20) assert(i < 15); if (?) assert(0);";
    assertThat(verdicts(text)).containsExactly(UNREACHABLE, ERROR);
    assertThat(verdicts(text, new Solver.Options(RANGES.domain(), 0)))
        .containsExactly(WARNING, ERROR);
  }

  @Test
  void aFailureThatOnlyTheCallerRulesOutIsNoErrorInALargeProgram() {
    String text =
        """
        int made, child, n;
        void make(void) { if (?) { made = 0; child = -1; } else { made = 1; child = 0; } }
        void use(void) { if (child != 0) assert(child >= 0); }
        int main(void) { make(); if (made) use(); n = ?; %s assert(0); return 0; }
        """;
    assertThat(verdicts(text.formatted("n = n / 2;\n".repeat(13_000)), Solver.Options.DEFAULT))
        .containsExactly(WARNING, ERROR);
  }

  @Test
  void aRemainderMayBeOneBelowItsDivisor() {
    String text =
        """
        n = ?; d = ?; assume(0 <= n && n < 100 && 0 < d && d < 100); r = n % d;
        assert(r < d);
        assert(r < d - 1);
        """;
    assertThat(verdicts(text, Solver.Options.forDomain("linear"))).containsExactly(SAFE, WARNING);
  }

  @Test
  void aRecursiveCallChangesItsGlobals() {
    String text =
        """
        int g;
        void down(int n) { if (n > 0) { g = 5; down(n - 1); } }
        int main(void) { g = 0; down(3); assert(g < 6); assert(g < 5); return 0; }
        """;
    assertThat(verdicts(text)).containsExactly(SAFE, WARNING);
  }

  @Test
  void eachCallIsJudgedOnItsOwn() {
    CheckResult result =
        results(
                """
                void put(int i) { assert(i < 4); }
                void outer(int i) { put(i + 1); }
                int main(void) {
                  outer(1);
                  outer(3);
                }
                """)
            .get(0);
    assertThat(result.verdict()).isEqualTo(ERROR);
    assertThat(result.calls()).extracting(Position::line).containsExactly(5, 2);
  }

  @Test
  void aSharedCallKeepsWhatItLeavesAlone() {
    String text =
        """
        int set, other;
        int down(int n) { int mine = 3; set = 1; if (n > 0) down(n - 1); assert(mine == 3); return 7; }
        int main(void) {
          other = 1; int r = down(5); assert(other == 1 && r == 7 && set == 1);
          other = 2; down(2); assert(other == 2);
        }
        """;
    assertThat(Solver.solve(Cfg.of(read(text), 0), RANGES).results())
        .extracting(CheckResult::verdict)
        .containsExactly(SAFE, SAFE, SAFE);
  }

  @Test
  void localsStartWithAnyValueInEachCall() {
    assertThat(
            verdicts(
                """
                void f(int first) { int x; if (first) x = 1; assert(x == 1); }
                int main(void) { for (int i = 0; i < 2; i++) f(i == 0); }
                """))
        .containsExactly(WARNING);
  }

  @Test
  void unsignedValuesWrapOnlyWhereItMatters() {
    assertThat(
            verdicts(
                """
                unsigned long len = ANY(unsigned long); assume(len <= 9);
                long last = (long) (len - 1UL); assert(-1 <= last && last <= 8);
                if (?) assert(len - 1UL < 9);
                if (len - 1UL < 4) assert(1 <= len && len <= 4);
                """))
        .containsExactly(SAFE, WARNING, SAFE);
  }

  @Test
  void signedOverflowGivesAnyValue() {
    assertThat(verdicts("x = ?; assume(x > 0); y = x + 1; assert(y > 1 || y < -5);"))
        .containsExactly(WARNING);
  }

  @Test
  void smallSetsAndNotZeroAreExact() {
    assertThat(
            verdicts(
                """
                id = 0; while (?) { assert(id == 0 || id == 7); if (?) id = 7; }
                c = ?; if (c != 0) { while (?) id = 0; assert(c); }
                """))
        .containsExactly(SAFE, SAFE);
  }

  @Test
  void innerLoopsKeepTheOuterCounter() {
    assertThat(
            verdicts(
                """
                for (i = 0; i < 100; i++)
                  for (j = 0; j < 50; j++)
                    for (k = j; k < 70; k++) assert(i < 100 && j < 50 && 0 <= k);
                assert(i == 100);
                """))
        .containsExactly(SAFE, SAFE);
  }

  @Test
  void thresholdsStopBoundsThatNarrowingCannotBringBack() {
    assertThat(verdicts("n = 40; i = 0; while (?) { if (i < n) i++; } assert(i <= 40);"))
        .containsExactly(SAFE);
    assertThat(verdicts("for (i = 0; i != 30; i++) assert(i < 30);")).containsExactly(SAFE);
  }

  @Test
  void loopsNestedBeyondTheOrderAreStillSolved() {
    String loops =
        IntStream.range(0, 14)
            .mapToObj("for (i%1$d = 0; i%1$d < 9; i%1$d++) "::formatted)
            .collect(Collectors.joining());
    assertThat(verdicts(loops + "assert(i0 < 9 && i13 < 9 && i13 >= 0);")).containsExactly(SAFE);
  }

  @Test
  void aLongProgramNeedsNoDeepStack() {
    String text = "x = 0;" + "if (?) x = x + 1;".repeat(20_000) + "assert(x <= 20000);";
    assertThat(verdicts(text)).containsExactly(SAFE);
  }

  @Test
  void anUnknownDomainListsTheKnownOnes() {
    assertThatThrownBy(() -> Solver.Options.forDomain("sine"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("sine", "sign", "interval");
  }
}
