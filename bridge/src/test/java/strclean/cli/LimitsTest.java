package strclean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import strclean.json.Json;
import strclean.pipeline.Pipeline;
import strclean.process.Command;
import strclean.process.Outcome;
import strclean.results.CheckResult;
import strclean.results.Verdict;

/** Input at and past the limits, and runs that are cut short, in real processes. */
class LimitsTest extends InWorkspace {
  private static final String CLEAN = "int main(void) { char s[2]; s[1] = 0; return 0; }\n";

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private static String function(String name, String body) {
    return "int " + name + "(int n) { char s[10] = {0};\n" + body + "\nreturn 0; }\n";
  }

  @Test
  void deepCodeWithinTheLimitsIsProved() {
    String program =
        function("brackets", "{".repeat(990) + "s[1] = 0;" + "}".repeat(990))
            + function("branches", lines(1000, i -> "if (n == " + i + ") s[1] = 1; else") + ";")
            + function(
                "loops",
                lines(100, "for (int i%d = 0; i%<d < 5; i%<d++)"::formatted) + "s[i0] = 0;")
            + "void f0(char *p) { p[1] = 0; }\n"
            + lines(40, i -> "void f%d(char *p) { f%d(p); f%<d(p); }".formatted(i + 1, i))
            + function("main", "brackets(n); branches(n); loops(n); f40(s);");
    Outcome check = Launch.of("check", work.write("deep.c", program), "-o", work.out()).run();
    assertThat(check.err()).isEmpty();
    assertThat(check.out()).matches("\\d+ checks: \\d+ safe(, \\d+ unreachable)?\n");
  }

  @Test
  void eachFilePastALimitIsRefusedByNameAndTheRestIsChecked() throws IOException {
    work.write("src/main.c", CLEAN);
    work.write("src/brackets.c", function("a", "{".repeat(50_000) + "}".repeat(50_000)));
    work.write("src/sum.c", function("b", "n = n" + " + n".repeat(50_000) + ";"));
    work.write(
        "src/structs.c",
        "struct t0 { char *p; };\n"
            + lines(40, i -> "struct t%d { struct t%d a, b; };".formatted(i + 1, i)));
    work.write(
        "src/macros.c",
        "#define A0 \""
            + "x".repeat(10_000)
            + "\"\n"
            + lines(40, i -> "#define A%d A%d A%<d".formatted(i + 1, i))
            + "char *p = A40;\n");
    work.write("src/itself.c", "#include \"itself.c\"\n");
    try (RandomAccessFile large =
        new RandomAccessFile(work.write("src/large.c", "").toFile(), "rw")) {
      large.setLength(33 << 20);
    }
    Outcome check = Launch.of("check", work.root().resolve("src"), "-o", work.out()).run();
    assertThat(check.err())
        .contains(
            "brackets.c:2:1: brackets nest deeper than the limit of 1000",
            "sum.c:2:1: code nests deeper than the limit of 10000",
            "structs.c:17:1: the struct has more nested members than the limit of 100000",
            "macros.c: preprocessed, it passes the limit of 32 MiB",
            "large.c: larger than the limit of 32 MiB",
            "nested");
    assertThat(check.out()).isEqualTo("1 check: 1 safe (6 files could not be read)\n");
    assertThat(check.status()).isEqualTo(2);
  }

  @Test
  void theLimitOnSizeIsTheSourcesAndNotThatOfItsInstrumentedForm() {
    String padding = "/*" + "x".repeat((32 << 20) - CLEAN.length() - 10) + "*/\n";
    assertThat(Pipeline.check(work.write("big.c", CLEAN + padding)))
        .extracting(CheckResult::verdict)
        .containsExactly(Verdict.SAFE);
  }

  @Test
  void aCommandPastItsTimeIsKilledWithItsChildren() {
    Outcome outcome =
        Command.of("sh", "-c", "sleep 600 & echo $!; wait")
            .withTimeout(Duration.ofSeconds(1))
            .run();
    assertThat(outcome.timedOut()).isTrue();
    assertEnded(outcome.out());
  }

  /** The checker sends the signal to strclean, which then has the new results in memory only. */
  @ParameterizedTest
  @ValueSource(strings = {"INT", "TERM", "KILL"})
  void aSignalLeavesEarlierResultsWholeAndNoProcess(String signal) {
    work.run("check", work.write("prog.c", CLEAN));
    String before = work.read("out/results/solver.json");
    // Nothing can tidy up after KILL, so that checker ends by itself.
    String script = "echo $$ >> \"$0\"; kill -$1 $PPID; [ $1 = KILL ] || exec sleep 600";
    List<String> command =
        List.of("sh", "-c", script, work.root().resolve("ids").toString(), signal);
    Object checker = Json.object("command", command, "format", "chc", "safe", "^sat$");
    Path settings =
        work.write(
            "strclean.json", Json.text(Json.object("checkers", Json.object("mock", checker))));
    Path flawed = work.write("prog.c", CLEAN.replace("s[1] = 0;", "s[2] = 0; s[3] = 0; s[4] = 0;"));
    Outcome check =
        Launch.of(
                "check",
                flawed,
                "-o",
                work.out(),
                "--config",
                settings,
                "--with",
                "mock",
                "--timeout",
                "600")
            .run();
    assertThat(check.status()).isGreaterThan(128);
    assertThat(check.timedOut()).isFalse();
    assertThat(check.out() + check.err()).isEmpty();
    if (!signal.equals("KILL")) {
      work.read("ids").lines().forEach(LimitsTest::assertEnded);
    }
    assertThat(work.read("out/results/solver.json")).isEqualTo(before);
    assertThat(work.run("diff").status()).isZero();
    assertThat(work.run("check", flawed).status()).isEqualTo(1);
  }

  @Test
  void aCommandRunsAsManyJobsAtOnceAsItIsAskedTo() {
    // Each checker answers only when it has seen another one start.
    String script = "echo >> \"$0\"; until [ $(wc -l < \"$0\") -ge 2 ]; do sleep 1; done; echo sat";
    List<String> command = List.of("sh", "-c", script, work.root().resolve("begun").toString());
    Object checker = Json.object("command", command, "format", "chc", "safe", "^sat$");
    Path settings =
        work.write(
            "strclean.json", Json.text(Json.object("checkers", Json.object("mock", checker))));
    work.run("check", work.write("prog.c", CLEAN.replace("s[1] = 0;", "s[0] = 0; s[1] = 0;")));
    Invocation answers =
        work.run(
            "crosscheck", "--config", settings, "--with", "mock", "--jobs", "2", "--timeout", "20");
    assertThat(answers.out()).contains("2 checks: 2 safe");
  }

  /** A killed process whose parent is gone may linger as a zombie, which has no command. */
  private static void assertEnded(String id) {
    assertThat(
            ProcessHandle.of(Long.parseLong(id.strip())).flatMap(found -> found.info().command()))
        .isEmpty();
  }
}
