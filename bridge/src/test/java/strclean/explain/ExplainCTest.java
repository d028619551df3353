package strclean.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strclean.cfg.Cfg;
import strclean.check.CheckKind;
import strclean.cli.Invocation;
import strclean.pipeline.Pipeline;
import strclean.results.CheckResult;
import strclean.results.Verdict;
import strclean.solver.Solver;

/** The known results on C programs. */
class ExplainCTest {
  private static Path example(String name) {
    return Path.of("../testdata/explain", name);
  }

  private static List<CheckResult> findings(Path file, String domain) {
    Cfg cfg = Cfg.of(Pipeline.integerProgram(file));
    return Solver.solve(cfg, Solver.Options.forDomain(domain)).results().stream()
        .filter(result -> result.verdict() != Verdict.SAFE)
        .toList();
  }

  private static CheckResult onlyFinding(Path file) {
    List<CheckResult> findings = findings(file, "interval");
    assertThat(findings).hasSize(1);
    return findings.get(0);
  }

  @Test
  void aMovedPointerHasLessRoom() {
    Path file = example("offset.c");
    CheckResult finding = onlyFinding(file);
    assertThat(finding.verdict()).isEqualTo(Verdict.ERROR);
    assertThat(Invocation.of("explain", file).out()).contains("a check fails => pAlloc: [3, 3]");
    assertThat(Invocation.of("explain", file, "--check", finding.site().id()).out())
        .containsSubsequence(
            "error", "5 < pAlloc", "pAlloc == 3", "char s[10];", "char *p = s + 7;");
  }

  @Test
  void anOverrunFailsAtTen() {
    assertThat(onlyFinding(example("overrun.c")).message()).contains("s[10]");
  }

  @Test
  void aFreshBufferHasNoTerminator() {
    assertThat(findings(example("unterminated.c"), "interval"))
        .filteredOn(finding -> finding.verdict() == Verdict.ERROR)
        .extracting(finding -> finding.site().kind())
        .containsExactly(CheckKind.TERMINATOR);
  }

  @Test
  void aLiteralFits() {
    assertThat(findings(example("literal.c"), "interval")).isEmpty();
    assertThat(Invocation.of("explain", example("literal.c"), "--line", 5).out())
        .contains("pAlloc: [13, 13]; pLen: [12, 12]");
  }

  @Test
  void intervalsProveTheStrideAndSignsDoNot(@TempDir Path folder) throws IOException {
    Path clean = example("stride.c");
    Path faulty = folder.resolve("stride.c");
    Files.writeString(faulty, Files.readString(clean).replace("i < 10", "i <= 10"));
    assertThat(findings(clean, "interval")).isEmpty();
    assertThat(findings(clean, "sign")).hasSize(1);
    assertThat(onlyFinding(faulty).message()).contains("s[20]");
    assertThat(Invocation.of("explain", clean).out()).contains("i: [0, 9]; j: [0, 18]");
  }

  @Test
  void copiesOfAFunctionShowTheSourcesNames(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("twice.c"),
            """
            static void put(char *d, int at) {
              d[at] = 0;
            }
            int main(void) {
              char a[4], b[9];
              put(a, 1);
              put(b, 7);
            }
            """);
    assertThat(Invocation.of("explain", file, "--line", 2).out())
        .contains(
            "[from 6] => at: [1, 1]; dAlloc: [4, 4]", "[from 7] => at: [7, 7]; dAlloc: [9, 9]");
  }

  @Test
  void aFileThatIsNeitherKindGivesBothMistakes(@TempDir Path folder) throws IOException {
    Invocation run = Invocation.of("explain", Files.writeString(folder.resolve("bad.c"), "x = ;"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("as C:", "as an integer program:");
  }
}
