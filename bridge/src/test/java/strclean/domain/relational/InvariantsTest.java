package strclean.domain.relational;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import strclean.integer.text.ProgramReader;
import strclean.results.CheckResult;
import strclean.results.Verdict;
import strclean.solver.Solver;

/** In each program, a slack of 0 makes every assertion true and a slack of 1 lets one fail. */
class InvariantsTest {
  private static final String SIZE = "long n = ?; assume(0 <= n && n <= 1073741824);\n";

  @Test
  void anOutputGrowsAtMostTwiceAsFastAsItsInput() {
    assertTellsApart(
        "linear",
        """
        long i = 0; long o = 0;
        while (i < n) { if (?) o = o + 1; o = o + 1; i = i + 1; }
        assert(o + SLACK <= 2 * n); assert(o >= n);
        """);
  }

  @Test
  void threeCursorsKeepTheirSum() {
    assertTellsApart(
        "linear",
        """
        long m = ?; assume(0 <= m && m < 12 - n);
        long i = 0; long j = 0; long k = 0;
        while (i < n && j < m) { if (?) i = i + 1; else j = j + 1; k = k + 1; }
        while (i < n) { i = i + 1; k = k + 1; }
        assert(k + SLACK < 12);
        """);
  }

  @Test
  void aWriterNeverPassesItsReader() {
    assertTellsApart(
        "octagon",
        """
        long r = 0; long w = 0;
        while (r < n) { if (?) w = w + 1; r = r + 1; }
        assert(w + SLACK <= n);
        """);
  }

  @Test
  void aCounterKeepsItsRemainder() {
    assertTellsApart(
        "congruence", "unsigned i = 1; while (?) i = i + 4u + SLACK; assert(i != 0u);");
  }

  @Test
  void aScanStopsAtTheTerminator() {
    assertTellsApart(
        "flags",
        """
        assume(n >= 5);
        long i = 0; int c = 1;
        while (c != 0) {
          assert(i + SLACK <= n);
          c = ?;
          if (0 <= i && i < n) assume(c != 0); else if (i == n) c = 0;
          i = i + 1;
        }
        """);
  }

  @Test
  void aStatusCodeBringsBackWhatHeldWhenItWasSet() {
    assertTellsApart(
        "flags",
        """
        long room = ?; int status = 0; assume(0 <= room && room < 100);
        if (n > 50) status = -1; else if (n >= room + SLACK) status = -2;
        if (status == 0) assert(n < room);
        """);
  }

  @Test
  void anUnsignedCountDownWrapsOnlyAsItEnds() {
    assertTellsApart(
        "flags",
        """
        unsigned long i = (unsigned long)n + SLACK;
        while (1) {
          unsigned long before = i; i = i - 1UL;
          if (before == 0UL) break;
          assert(0 <= (long)i && (long)i < n);
        }
        """);
  }

  @Test
  void aQuotientRoundedUpHoldsEveryBit() {
    assertTellsApart(
        "linear",
        """
        long bytes = (n + 7 - SLACK) / 8; long i = 0;
        while (i < n) { assert(i / 8 < bytes); i = i + 1; }
        """);
  }

  @Test
  void groupsOfThreeBecomeGroupsOfFour() {
    assertTellsApart(
        "linear",
        """
        long room = 4 * ((n + 2 - SLACK) / 3) + 1; long i = 0; long o = 0;
        while (i < n) { assert(o + 3 < room - 1); i = i + 3; o = o + 4; }
        assert(o < room);
        """);
  }

  @Test
  void aSaturatingCounterStopsAtItsLimit() {
    assertTellsApart(
        "linear",
        """
        assume(n > 10); long used = 0;
        while (?) { if (used < n) used = used + 1; }
        assert(used + SLACK <= n);
        """);
  }

  @Test
  void aLoopThatMayNotRunKeepsItsFirstRoundApart() {
    assertTellsApart(
        "paths",
        """
        int limit = ?; int i = 0;
        while (i < limit) i = i + 1;
        if (limit >= 0 - SLACK) assert(i == limit);
        """);
  }

  private static void assertTellsApart(String domain, String body) {
    for (Solver.Options options :
        List.of(Solver.Options.forDomain(domain), Solver.Options.DEFAULT)) {
      assertThat(verdicts(body.replace("SLACK", "0"), options)).containsOnly(Verdict.SAFE);
      assertThat(verdicts(body.replace("SLACK", "1"), options))
          .containsAnyOf(Verdict.WARNING, Verdict.ERROR);
    }
  }

  private static List<Verdict> verdicts(String body, Solver.Options options) {
    return Solver.solve(ProgramReader.read(SIZE + body, "test.c"), options).results().stream()
        .map(CheckResult::verdict)
        .toList();
  }
}
