package strclean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strclean.results.Verdict;

class FindingsTest extends InWorkspace {
  private static final String UNPROVED = "int outside(void);\nassert(outside() > 0);\n";

  @Test
  void showsTheLineACaretAndTheCalls() {
    Invocation solve =
        work.solve("void f(int n) {\n\tn++; assert(n < 3);\n}\nint main() { f(2); }\n");
    assertThat(solve.out())
        .contains(
            "p.c:2:7: error: ",
            "    2 | \tn++; assert(n < 3);\n      | \t     ^\n",
            "p.c:4:14: note: called from here")
        .endsWith("1 check: 1 error\n")
        .doesNotContain("\033");
  }

  @Test
  void coloursOnlyOnATerminal() {
    assertThat(Invocation.on(true, "solve", work.write("p.c", LOOP), "-o", work.out()).out())
        .contains("\033[1;35mwarning:");
  }

  @Test
  void unprovedChecksAreGroupedAndListedOnRequest() {
    assertThat(work.solve(UNPROVED).out())
        .contains("1 unproved: the call to outside")
        .doesNotContain("p.c:2");
    assertThat(work.solve(UNPROVED, "--all").out()).contains("p.c:2:1: unproved");
  }

  @Test
  void aCauseNamesArgvAsTheSourceDoes() {
    String program =
        "void edit(char **);\nint main(int argc, char **argv) { edit(argv); return *argv[0]; }\n";
    assertThat(work.run("check", work.write("p.c", program), "--all").out())
        .contains("what argv holds")
        .doesNotContain("argvTable");
  }

  @ParameterizedTest
  @CsvSource({"error, 0, 0", "warning, 1, 0", "unproved, 1, 1", "never, 0, 0"})
  void failOnMovesTheLine(String threshold, int onWarning, int onUnproved) {
    assertThat(work.solve(LOOP, "--fail-on", threshold).status()).isEqualTo(onWarning);
    assertThat(work.solve(UNPROVED, "--fail-on", threshold).status()).isEqualTo(onUnproved);
  }

  @Test
  void aBaselineAcceptsOldFindingsWhereverTheyMove() {
    Path baseline = work.root().resolve("baseline.json");
    assertThat(work.solve(LOOP, "--write-baseline", baseline).status()).isZero();
    Path config = work.write("strclean.json", "\uFEFF{\"baseline\": \"baseline.json\"}\r\n");
    assertThat(work.solve("\n\n" + LOOP, "--config", config).out())
        .isEqualTo("2 checks: 1 warning, 1 safe (1 accepted by the baseline)\n");
    assertThat(work.verdicts("solver")).contains(Verdict.WARNING);
    Invocation worse = work.solve(LOOP + "assert(n < 5);", "--baseline", baseline);
    assertThat(worse.out()).contains("p.c:7:1").doesNotContain("p.c:5");
    assertThat(worse.status()).isEqualTo(1);
    assertThat(work.solve("assert(1);", "--baseline", baseline).out())
        .contains("1 in the baseline no longer found");
  }

  @Test
  void aBaselineNeverReplacesAnotherFile() {
    assertThat(work.solve(LOOP, "--write-baseline", work.root().resolve("p.c")).err())
        .contains("is not a baseline");
    assertThat(work.read("p.c")).isEqualTo(LOOP);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      assert(n); // strclean-ignore: n is set => 0 => (1 suppressed)
      /* strclean-ignore(assert): n is set */\\n// more\\nassert(n); => 0 => (1 suppressed)
      assert(n); assert(m); // strclean-ignore: only one => 1 => (1 suppressed)
      assert(n); // strclean-ignore => 1 => without a reason
      assert(n); // strclean-ignore(bounds): another kind => 1 => is unused
      assert(1); // strclean-ignore: stale => 0 => p.c:2:12: note: this suppression is unused
      """)
  void aCommentWithAReasonSuppressesOneFinding(String line, int status, String output) {
    Invocation solve =
        work.solve(
            "int n = ?, m = ?; assume(n >= 0 && n < 5 && m >= 0 && m < 5);\n"
                + line.translateEscapes());
    assertThat(solve.out()).contains(output);
    assertThat(solve.status()).isEqualTo(status);
  }

  @Test
  void aMistakeInTheProjectFileIsNamed() {
    assertThat(work.solve(LOOP, "--config", work.write("strclean.json", "{\"flag\": []}")).err())
        .contains("strclean.json", "\"flag\"");
  }

  @Test
  void everyCommandHasHelpWithAnExampleAndIsInTheManual() {
    String manual = Invocation.of("manual").out();
    List<String> commands =
        Pattern.compile("(?m)^  (\\w+)  ")
            .matcher(Invocation.of("--help").out())
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(commands)
        .contains(
            "check",
            "instrument",
            "extract",
            "solve",
            "run",
            "export",
            "crosscheck",
            "diff",
            "report");
    for (String command : commands) {
      assertThat(Invocation.of(command, "--help").out())
          .as(command)
          .containsPattern("(?s)Example.*strclean " + command);
      assertThat(manual).contains("strclean " + command);
    }
    assertThat(Invocation.of("completion").out()).contains("--fail-on");
  }

  @Test
  void badUsageGivesOneShortMessage() {
    assertThat(Invocation.of("chek").err()).contains("Did you mean: strclean check");
    assertThat(Invocation.of("check", "--nonsense").status()).isEqualTo(2);
    assertThat(work.run("solve").err()).contains("does not exist");
    assertThat(work.solve(LOOP, "--domain", "none").err()).contains("interval");
  }
}
