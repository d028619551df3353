package strclean.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import strclean.cfg.Cfg;
import strclean.cfg.Part;
import strclean.domain.Integers;
import strclean.domain.polyhedra.Effort;
import strclean.export.CutGraph;
import strclean.integer.text.ProgramReader;
import strclean.memo.Memo;
import strclean.results.CheckResult;
import strclean.results.Verdict;
import strclean.testing.ProgramGenerator;

/** Solving with a memo must give what solving without one does, and skip what it knows. */
class TriesTest {
  private static final int PARTS = 5;

  /** Only a relation between the counters proves the check. */
  private static final String FILL =
      """
      void fill#(int n#) {
        int i#, j#;
        j# = 0;
        for (i# = 0; i# < n#; i#++) {
          j# = j# + 2;
        }
        assert(j# <= 2#0);
      }
      """;

  /** So large that each call's part is tried on its own. */
  private static final String LARGE =
      "int idle;\nvoid pad(void) { %s }\n%svoid main(void) { %s pad(); }\n"
          .formatted("idle = 1;".repeat(12_000), each(FILL), each("fill#(1#);"));

  private record Run(List<CheckResult> results, Memo memo) {
    List<Verdict> verdicts() {
      return results.stream().map(CheckResult::verdict).toList();
    }
  }

  @Test
  void onlyThePartThatAnEditTouchesIsTriedAgain() {
    Run first = solve(LARGE, new byte[0]);
    assertThat(first.verdicts()).containsOnly(Verdict.SAFE);
    assertThat(first.memo.added()).isEqualTo(PARTS);
    byte[] saved = first.memo.saved();

    String shifted =
        LARGE.replace("void fill0(int n0) {", "void fill0(int n0) {\n\nassert(n0 > 0);");
    assertThat(solve(shifted, saved).memo.added()).isZero();
    assertThat(solve(LARGE.replaceAll("\\b([ij]\\d)", "$1_9"), saved).memo.added()).isZero();
    assertThat(solve(LARGE.replace("fill3(13)", "fill3(14)"), saved).memo.added()).isEqualTo(1);
  }

  @Test
  void aSmallerBoundOrALargerArgumentLosesItsProof() {
    byte[] saved = solve(LARGE, new byte[0]).memo.saved();
    for (String edited :
        List.of(LARGE.replace("<= 220", "<= 23"), LARGE.replace("fill2(12)", "fill2(111)"))) {
      assertThat(solve(edited, saved).verdicts())
          .containsExactly(Verdict.SAFE, Verdict.SAFE, Verdict.WARNING, Verdict.SAFE, Verdict.SAFE);
    }
  }

  @Test
  void generatedProgramsAreSolvedAsWithoutAMemo() {
    int tries = 0;
    for (int seed = 0; seed < 40; seed++) {
      String text = ProgramGenerator.program(seed);
      Memo first = solve(text, new byte[0]).memo;
      tries += first.added();
      assertThat(solve(text, first.saved()).memo.added()).isZero();
      solve(text.replaceFirst(" < ", " <= "), first.saved());
    }
    assertThat(tries).isGreaterThan(20);
  }

  @Test
  void aRememberedTryNeedsAndSpendsTheSameAllowance() {
    Memo generous = Memo.of(new byte[0]);
    Effort unlimited = Effort.unlimited();
    assertThat(tryOnce(generous, unlimited)).isPresent();
    long work = unlimited.spent();

    Memo enough = Memo.of(generous.saved());
    Effort exact = new Effort(work);
    assertThat(tryOnce(enough, exact)).isPresent();
    assertThat(List.of(exact.spent(), (long) enough.added())).containsExactly(work, 0L);

    Effort plain = new Effort(work - 1);
    assertThat(tryOnce(Memo.NONE, plain)).isEmpty();
    byte[] saved = generous.saved();
    for (int added : List.of(1, 0)) {
      Memo memo = Memo.of(saved);
      Effort scant = new Effort(work - 1);
      assertThat(tryOnce(memo, scant)).isEmpty();
      assertThat(scant.spent()).isEqualTo(plain.spent());
      assertThat(memo.added()).isEqualTo(added);
      saved = memo.saved();
    }
  }

  private static Optional<Lesson> tryOnce(Memo memo, Effort effort) {
    Cfg cfg =
        graph(
            "n = ?; j = 0; k = 0; for (i = 0; i < n; i++) { if (?) j++; else k++; }"
                + " assert(j + k == i);");
    Inquiry inquiry = new Inquiry(cfg, Domains.named("sign").create(cfg, Integers.MACHINE), 1000);
    Group group = new Group(Part.whole(inquiry.cfg()), inquiry.open(), all -> true);
    return new Tries(Solver.Options.DEFAULT, memo, List.of())
        .solve(inquiry, group, Tactic.PATHS, effort);
  }

  /** Also holds the verdicts, their words and the invariants against those without a memo. */
  private static Run solve(String text, byte[] saved) {
    Cfg cfg = graph(text);
    List<Integer> points = new CutGraph(cfg).points();
    Memo memo = Memo.of(saved);
    Solution solution = Solver.solve(cfg, Solver.Options.DEFAULT, memo, points);
    Solution plain = Solver.solve(cfg, Solver.Options.DEFAULT);
    assertThat(solution.results()).isEqualTo(plain.results());
    points.forEach(node -> assertThat(solution.invariant(node)).isEqualTo(plain.invariant(node)));
    return new Run(solution.results(), memo);
  }

  private static Cfg graph(String text) {
    return Cfg.of(ProgramReader.read(text, "p.c"));
  }

  private static String each(String pattern) {
    return String.join(
        "", IntStream.range(0, PARTS).mapToObj(n -> pattern.replace("#", "" + n)).toList());
  }
}
