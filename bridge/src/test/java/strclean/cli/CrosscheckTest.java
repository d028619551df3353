package strclean.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static strclean.results.Verdict.SAFE;
import static strclean.results.Verdict.UNKNOWN;
import static strclean.results.Verdict.VIOLATED;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strclean.json.Json;
import strclean.process.Command;
import strclean.testing.Tools;

class CrosscheckTest extends InWorkspace {
  @BeforeEach
  void solve() {
    assertThat(work.solve(LOOP).status()).isEqualTo(1);
  }

  private Invocation askMock(Object... command) {
    Object mock =
        Json.object(
            "command",
            List.of(command),
            "format",
            "chc",
            "safe",
            "^sat$",
            "violated",
            "^unsat$",
            "install",
            "ask the vendor");
    Path config =
        work.write("config.json", Json.text(Json.object("checkers", Json.object("mock", mock))));
    return work.run("crosscheck", "--with", "mock", "--config", config, "--timeout", "1");
  }

  @Test
  void z3ProvesOneCheckAndShowsHowTheOtherFails() {
    Invocation answer = work.run("crosscheck");
    assertThat(work.verdicts("z3")).containsExactly(SAFE, VIOLATED);
    assertThat(answer.out())
        .contains("where i is 10", "on the way: i = 0, n = 10", "on the way: i = 10");
    assertThat(answer.status()).isEqualTo(1);
    assertThat(work.run("diff").status()).isZero();
  }

  @Test
  void aFailureOfAnApproximationIsNoViolation() {
    work.solve("int a = ?; assume(a > 20 && a < 30); assert(a * a < 900);");
    work.run("crosscheck");
    assertThat(work.verdicts("z3")).containsExactly(UNKNOWN);
  }

  @Test
  void anInstalledZ3GivesTheSameAnswers() {
    Tools.assumeInstalled("z3");
    assertThat(work.run("crosscheck", "--z3", "z3").out()).contains("where i is 10");
    assertThat(work.verdicts("z3")).containsExactly(SAFE, VIOLATED);
  }

  @Test
  void evaProvesButNeverRefutes() {
    Tools.assumeInstalled("frama-c");
    work.run("crosscheck", "--with", "eva", "--timeout", "100");
    assertThat(work.verdicts("eva")).containsExactly(SAFE, UNKNOWN);
  }

  @Test
  void certifiesTheSolversProof() {
    assertThat(work.run("crosscheck", "--certify"))
        .isEqualTo(new Invocation(0, "solver: Z3 confirms 1 of 1 proof\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      [[">=", "i", 1]] => Z3 refutes the invariant at
      [[">=", "i", 0], ["<=", "i", 3]] => Z3 refutes the invariant at
      [] => Z3 refutes check 1
      """)
  void refusesAWrongOrWeakInvariant(String conjuncts, String objection) {
    work.edit(
        "out/results/invariants/solver.json", "\"holds\": .*", "\"holds\": " + conjuncts + "}");
    Invocation answer = work.run("crosscheck", "--certify");
    assertThat(answer.out()).contains(objection, "confirms 0 of 1");
    assertThat(answer.status()).isEqualTo(3);
  }

  @Test
  void refusesToCertifyAWrongVerdict() {
    work.edit("out/results/solver.json", "\"warning\"", "\"safe\"");
    assertThat(work.run("crosscheck", "--certify").status()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      echo what is this => answered "what is this"
      kill -SEGV $$ => crashed with signal 11
      exit 4 => gave no answer
      echo sat; echo unsat => answered "sat unsat"
      """)
  void aBrokenCheckerGivesUnknownWithTheReason(String script, String reason) {
    assertThat(askMock("sh", "-c", script).out()).contains("2 unknown: " + reason);
    assertThat(work.verdicts("mock")).containsExactly(UNKNOWN, UNKNOWN);
  }

  @Test
  void aCheckerThatHangsLeavesNoProcess() {
    Path ids = work.root().resolve("ids");
    assertThat(
            askMock(
                    "sh",
                    "-c",
                    "trap '' TERM; sleep 600 & echo $! $$ >> \"$0\"; wait",
                    ids.toString())
                .out())
        .contains("ran out of time");
    for (String id : work.read("ids").strip().split("\\s+")) {
      // A killed process whose parent is gone may linger as a zombie, which has no command.
      assertThat(ProcessHandle.of(Long.parseLong(id)).flatMap(process -> process.info().command()))
          .isEmpty();
    }
  }

  @Test
  void aConfiguredCheckerGetsEachCheckInAFile() {
    assertThat(
            askMock("sh", "-c", "grep -q '^; check 1' \"$0\" && echo sat || echo unsat", "{file}")
                .err())
        .isEmpty();
    assertThat(work.verdicts("mock")).containsExactly(SAFE, VIOLATED);
    assertThat(askMock("echo", "unsat").status()).isEqualTo(3);
  }

  @Test
  void aMissingCheckerSaysHowToGetIt() {
    assertThat(askMock("no-such-checker"))
        .isEqualTo(
            new Invocation(
                2,
                "",
                "strclean: the checker's program 'no-such-checker' is not installed; ask the vendor\n"));
    assertThat(work.run("crosscheck", "--with", "other").err()).contains("there are z3, eva");
  }

  @Test
  void theJsonExportFitsItsSchemaAndReadsBack() {
    work.solve(
        "int g; int f(int n) { g = 1; return n > 0 ? f(n - 1) : !n; } int main() { char c = f(?); assert(g == 1); assert(c > 5); }");
    String direct = work.read("out/results/solver.json");
    work.run("export", "--format", "json");
    assertThat(
            Tools.schemaViolations(
                work.read("out/export/program.schema.json"), work.read("out/export/program.json")))
        .isEmpty();
    assertThat(work.run("solve", work.out().resolve("export/program.json")).status()).isEqualTo(1);
    assertThat(work.read("out/results/solver.json")).isEqualTo(direct);
    work.edit("out/export/program.json", "\"to\": \\d+", "\"to\": 999");
    assertThat(
            Invocation.of(
                    "solve",
                    work.out().resolve("export/program.json"),
                    "-o",
                    work.root().resolve("other"))
                .err())
        .contains("program.json: \"to\" is 999");
  }

  @Test
  void otherToolsAcceptTheExports() {
    Tools.assumeInstalled("z3");
    work.solve(
        "int main() { int abort = ?, and = abort, é = 1; while (and > 0) and--; assert(and <= 0 && é); assert(abort); }");
    work.run("export", "--format", "chc", "--check", "1");
    work.run("export", "--format", "svcomp");
    assertThat(Command.of("z3", "export/program.smt2").in(work.out()).run().out())
        .isEqualTo("sat\n");
    assertThat(
            Command.of("cc", "-fsyntax-only", "export/program.svcomp.c").in(work.out()).run().err())
        .isEmpty();
    assertThat(work.run("export", "--format", "chc", "--check", "9").err())
        .contains("the ids go from 1 to 2");
  }
}
