package strclean.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strclean.cfg.Cfg;
import strclean.cfg.Part;
import strclean.domain.Integers;
import strclean.memo.Memo;
import strclean.testing.Coverage;

/** The verdicts and invariants of the value domains cover the runs of generated programs. */
class CoverageTest {
  private static final int PROGRAMS = Integer.getInteger("strclean.programs", 120);

  @ParameterizedTest
  @ValueSource(strings = {"sign", "parity", "constants", "interval", "ranges", "interval,parity"})
  void domainCoversRuns(String name) {
    assertBothHappen(Coverage.ofGenerated(Solver.Options.forDomain(name), 0, PROGRAMS));
  }

  @Test
  void exhaustedBudgetStillCoversRuns() {
    Solver.Options starved = new Solver.Options(Optional.of(Domains.named("ranges")), 0);
    assertBothHappen(Coverage.ofGenerated(starved, 1000, PROGRAMS));
  }

  /** The default strategy would try the whole of such small programs first. */
  @Test
  void conesCoverRuns() {
    assertBothHappen(Coverage.ofGenerated(CoverageTest::solveByCones, 2000, PROGRAMS));
  }

  @Test
  void looksBackCoverRuns() {
    assertBothHappen(Coverage.ofGenerated(LookbackTest::solveByLookingBack, 3000, PROGRAMS));
  }

  private static Solution solveByCones(Cfg cfg) {
    Inquiry inquiry =
        new Inquiry(cfg, Domains.named("sign").create(cfg, Integers.MACHINE), 1_000_000);
    Tries tries = new Tries(Solver.Options.DEFAULT, Memo.NONE, List.of());
    new ConeSearch(inquiry, tries, Part.whole(inquiry.cfg()), 50_000_000).run(inquiry.open());
    return new Solution(cfg, inquiry);
  }

  private static void assertBothHappen(Coverage coverage) {
    assertThat(coverage.proved()).isGreaterThan(10);
    assertThat(coverage.failed()).isGreaterThan(10);
  }
}
