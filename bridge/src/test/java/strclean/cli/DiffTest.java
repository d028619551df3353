package strclean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffTest extends InWorkspace {
  private void addStage(String name, String first, String second) {
    work.write(
        "out/results/" + name + ".json",
        work.read("out/results/solver.json")
            .replace("\"warning\"", "\"SECOND\"")
            .replace("\"safe\"", '"' + first + '"')
            .replace("SECOND", second));
  }

  @ParameterizedTest
  @CsvSource({
    "runtime, failed, passed, 3, 1 contradiction",
    "z3, violated, violated, 3, 1 contradiction",
    "runtime, passed, failed, 0, 1 confirmed",
    "z3, unknown, safe, 0, 2 differences in precision"
  })
  void tellsContradictionsFromDifferences(
      String stage, String first, String second, int status, String summary) {
    work.solve(LOOP);
    addStage(stage, first, second);
    Invocation diff = work.run("diff");
    assertThat(diff.out()).contains(summary);
    assertThat(diff.status()).isEqualTo(status);
  }

  @Test
  void aFailureBehindAStrayMoveContradictsNoProofUnlessTheMoveWasProved() {
    Path file =
        work.write(
            "prog.c",
            """
        #include <string.h>
        int main(int argc, char **argv) {
          char s[4] = "", *p = s + (argc > 1 ? 9 : 0);
          return *p;
        }
        """);
    work.run("check", file);
    work.run("run", file, "--", "far");
    Invocation diff = work.run("diff");
    assertThat(diff.out())
        .containsPattern("warning +failed +confirmed")
        .containsPattern("safe +failed +consequence");
    assertThat(diff.status()).isZero();
    work.edit("out/results/solver.json", "\"warning\"", "\"safe\"");
    assertThat(work.run("diff").status()).isEqualTo(3);
  }

  @Test
  void showsAColumnForEachDomainAndAgreementOnlyIfAsked() {
    work.solve(LOOP);
    work.run("solve", "--domain", "interval");
    assertThat(work.run("diff").out())
        .containsPattern("solver-interval +solver +agreement")
        .doesNotContain("agreed");
    assertThat(work.run("diff", "--all", "--format", "json").out())
        .contains(
            "\"verdicts\": {\"solver-interval\": \"safe\", \"solver\": \"safe\"}, \"agreement\": \"agreed\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      "format": 1 => "format": 2 => has format 2
      "sources": " => "sources": "0 => is from other sources
      "program": " => "program": "0 => is from another version
      (?s)"warning".* => "war => is cut off
      "warning" => "fine" => not one of
      """)
  void refusesAResultFileByName(String regex, String replacement, String complaint) {
    work.solve(LOOP);
    work.edit("out/results/solver.json", regex, replacement);
    Invocation diff = work.run("diff");
    assertThat(diff.err()).contains("results/solver.json", complaint).hasLineCount(1);
    assertThat(diff.status()).isEqualTo(2);
  }

  @Test
  void resultsOfAnotherProgramGo() {
    work.solve(LOOP, "--domain", "sign");
    work.solve(LOOP + "assert(1);");
    assertThat(work.out().resolve("results/solver-sign.json")).doesNotExist();
  }

  private Invocation against(String program) {
    work.solve(LOOP);
    Path newer = work.root().resolve("newer");
    Invocation.of("solve", work.write("p.c", program), "-o", newer);
    return Invocation.of("diff", work.out(), newer);
  }

  @Test
  void linesThatOnlyMovedAreNoChange() {
    assertThat(against("\n\nassert(1);\n" + LOOP.replace("  ", "\t")))
        .isEqualTo(new Invocation(0, "0 new, 0 fixed, 0 changed\n", ""));
  }

  @Test
  void listsNewFixedAndChangedFindings() {
    assertThat(against(LOOP.replace("<= 10", "<= 9")).out()).contains("0 new, 1 fixed, 0 changed");
    assertThat(against(LOOP.replace("<= 10", "<= 12").replace("i++", "i += 3")).out())
        .contains("0 new, 0 fixed, 1 changed");
    Invocation worse = against(LOOP + "assert(n < 5);");
    assertThat(worse.out()).contains("p.c:7:1", "1 new, 0 fixed, 0 changed");
    assertThat(worse.status()).isEqualTo(1);
  }
}
