package strclean.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static strclean.results.Verdict.SAFE;
import static strclean.results.Verdict.WARNING;

import java.util.List;
import org.junit.jupiter.api.Test;
import strclean.cfg.Cfg;
import strclean.domain.Integers;
import strclean.integer.text.ProgramReader;
import strclean.memo.Memo;
import strclean.results.CheckResult;
import strclean.results.Verdict;

class LookbackTest {
  private static final String LONG_WAY = "if (?) k = k + 1;".repeat(400);
  private static final String GUARD = "i = ?; n = ?; assume(0 <= i && i < n);";

  /** Signs relate nothing, so every such proof is the look back's. */
  static Solution solveByLookingBack(Cfg cfg) {
    Inquiry inquiry =
        new Inquiry(cfg, Domains.named("sign").create(cfg, Integers.MACHINE), 1_000_000);
    Lookback.run(inquiry, new Tries(Solver.Options.DEFAULT, Memo.NONE, List.of()), all -> true);
    return new Solution(cfg, inquiry);
  }

  private static List<Verdict> verdicts(String text) {
    return solveByLookingBack(Cfg.of(ProgramReader.read(text, "p.c"))).results().stream()
        .map(CheckResult::verdict)
        .toList();
  }

  @Test
  void aNearbyTestProvesACheckFarIntoAFunction() {
    assertThat(verdicts(LONG_WAY + GUARD + "assert(i < n); assert(i + 1 < n);"))
        .containsExactly(SAFE, WARNING);
  }

  @Test
  void aWayInThatIsTooLongToFollowStillCounts() {
    assertThat(verdicts(GUARD + "if (?) { n = 0;" + LONG_WAY + "} assert(i < n);"))
        .containsExactly(WARNING);
  }

  @Test
  void theWayRoundALongLoopStillCounts() {
    assertThat(verdicts(GUARD + "while (?) { assert(i < n); n = n - 1;" + LONG_WAY + "}"))
        .containsExactly(WARNING);
  }

  @Test
  void aShortLoopIsSolvedWithinALongOne() {
    String scan = GUARD + "for (j = 0; j <= i; j++) assert(j < n);";

    assertThat(verdicts("while (?) {" + LONG_WAY + scan + "}")).containsExactly(SAFE);
  }

  @Test
  void theDefaultStrategyLooksBackWhereNothingElseFits() {
    String program =
        "int unseen(void); int main(void) { int k = 0;"
            + LONG_WAY.repeat(60)
            + "int i = unseen(), n = unseen(); if (i < n) { assert(i != n); assert(i + 1 != n); } }";

    assertThat(Solver.solve(ProgramReader.read(program, "p.c"), Solver.Options.DEFAULT).results())
        .extracting(CheckResult::verdict)
        .containsExactly(SAFE, Verdict.UNPROVED);
  }
}
