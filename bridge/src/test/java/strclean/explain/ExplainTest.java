package strclean.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strclean.cli.Invocation;

/** The known results on integer programs, and the forms of output, through the command line. */
class ExplainTest {
  private static Invocation invoke(String file, String options) {
    Stream<String> words = Stream.of(options.split(" ", -1)).filter(word -> !word.isEmpty());
    Path path = Path.of("../testdata/explain").resolve(file);
    return Invocation.of(Stream.concat(Stream.of("explain", path), words).toArray());
  }

  /** The output, with each run of blanks as one. */
  private static String explain(String file, String options) {
    Invocation invocation = invoke(file, options);
    assertThat(invocation.err()).isEmpty();
    assertThat(invocation.status()).isZero();
    return invocation.out().replaceAll(" +", " ");
  }

  /** The round in which the trace first shows the text. */
  private static int roundOf(String trace, String text) {
    assertThat(trace).contains(text);
    Matcher rounds =
        Pattern.compile("(?m)^(\\d+) X").matcher(trace.substring(0, trace.indexOf(text)));
    return rounds.results().mapToInt(round -> Integer.parseInt(round.group(1))).max().orElseThrow();
  }

  @Test
  void countingToAHundredWithAndWithoutAcceleration() {
    String order = "--integers ideal --iteration round-robin --trace";
    String plain = explain("count.c", order + " --no-widening");
    String fast = explain("count.c", order);
    assertThat(List.of(plain, fast))
        .allSatisfy(
            out -> assertThat(out).contains("true => x: [1, 100]", "false => x: [101, 101]"));
    assertThat(roundOf(plain, "x: [101, 101]")).isEqualTo(101);
    assertThat(roundOf(fast, "WIDENED x: [1, +inf]")).isEqualTo(2);
    assertThat(roundOf(fast, "x: [101, +inf]")).isEqualTo(2);
    assertThat(roundOf(fast, "NARROWED")).isEqualTo(3);
    assertThat(roundOf(fast, "x: [101, 101]")).isEqualTo(3);
    assertThat(explain("count.c", "--no-narrowing")).contains("false => x: [101, +inf]");
    assertThat(explain("count.c", "--no-narrowing --thresholds"))
        .contains("false => x: [101, 101]");
  }

  @Test
  void signsAtALoopHead() {
    assertThat(explain("signs.c", "--analysis sign --integers ideal"))
        .contains("loop head => x: {-, 0}; y: {-, 0, +}");
  }

  @Test
  void constantsAndConcreteStates() {
    assertThat(explain("constants.c", "--analysis constants --format json"))
        .containsPattern("\"id\": \\d+, \"facts\": \\[\"y: 7\", \"z: 3\"]");
    assertThat(explain("constants.c", "--analysis collecting"))
        .contains("loop head => (x = 1, y = 0, z = 3); (x = 3, y = 7, z = 3)\n", "note: complete");
  }

  @Test
  void anEndlessLoop() {
    assertThat(explain("even.c", "--integers ideal --analysis collecting --bound 9"))
        .contains("cut off where a point has more than 9 states");
    assertThat(explain("even.c", "--integers ideal --analysis parity")).contains("head => i: even");
    assertThat(explain("even.c", "--integers ideal")).contains("head => i: [0, +inf]");
    assertThat(explain("even.c", "")).contains("head => anything");
    assertThat(explain("even.c", "--integers ideal --no-widening --steps 50"))
        .contains("the limit of 50 evaluations", "allow any state");
    assertThat(explain("even.c", "--integers ideal --no-widening --iteration naive"))
        .contains("not a solution yet");
  }

  @Test
  void availableAndBusyExpressions() {
    assertThat(explain("available.c", "--analysis available"))
        .containsSubsequence(
            "| {a + b}", "| {a * b, a + b}", "true => {a + b, y > a + b}", "| {}", "| {a + b}");
    assertThat(explain("available.c", "--analysis busy"))
        .contains("z = a + b; | {a * b, a + b}", "a = a + 1; | {a + 1}");
  }

  @Test
  void liveVariablesAndReachingDefinitions() {
    assertThat(explain("live.c", "--analysis live --format json"))
        .contains("[\"x\", \"y\"]", "[\"x\", \"z\"]")
        .doesNotContain("\"y\", \"z\"");
    assertThat(explain("live.c", "--analysis reaching --line 2"))
        .contains("loop head => {x@1, x@5, x@8, y@3, z@9}")
        .doesNotContain("y = x / 2");
  }

  @Test
  void theMergeOverAllPathsStandsBesideTheFixpoint() {
    assertThat(explain("paths.c", "--analysis constants --all-paths"))
        .containsSubsequence("c: any", "all paths => a: any; b: any; c: 5");
    assertThat(explain("count.c", "--all-paths")).contains("no merge over all paths behind a loop");
  }

  @Test
  void relationsAndProducts() {
    assertThat(explain("nested.c", "--analysis octagon --line 6")).contains("j == i");
    assertThat(explain("doubling.c", "--analysis interval,parity")).contains("j: [0, 18] even");
    assertThat(explain("doubling.c", "")).contains("i: [0, 9]; j: [0, 18]");
  }

  @Test
  void factsOfSeveralCasesAreSaidOnceAndWithoutCasts(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("cases.c"),
            """
        long n = ?, i = ?; int found = 0;
        assume(0 <= n && n <= 50 && 0 <= i && i <= 60);
        if (i < n) found = 1;
        assert(!found || i + 1 <= n);
        """);
    assertThat(Invocation.of("explain", file, "--check", "1").out())
        .contains("\n  0 <= n <= 50\n", "\n    or (found == ", "i + 1 <= n)\n")
        .containsOnlyOnce("0 <= i <= 60\n")
        .doesNotContain("__int128");
  }

  @Test
  void constraintsHaveOneLineForEachEdge() {
    assertThat(explain("count.c", "--constraints"))
        .containsSubsequence(
            "X0 >= start",
            "X2 >= [x = 1](X1) line 1",
            "X3 >= [x <= 100](X2) line 2",
            "X2 >= [x = x + 1](X3) line 3");
  }

  @Test
  void aCheckIsExplainedByWhatItDependsOn() {
    assertThat(explain("doubling.c", "--check 1"))
        .containsSubsequence("safe", "0 <= j && j < sAlloc", "j <= 18", "sAlloc = 20", "j = 2 * i")
        .doesNotContain("other");
    assertThat(explain("doubling.c", "--check 1 --analysis sign --format json"))
        .contains("\"verdict\": \"warning\"");
  }

  @Test
  void eachCallOfAFunctionHasItsOwnFacts(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("calls \"quoted\".c");
    Files.writeString(
        file,
        "int twice(int n) {\n  return 2 * n;\n}\nint main(void) {\n  twice(1);\n  return twice(4);\n}\n");
    assertThat(explain(file.toString(), "--function twice"))
        .contains("[from 5] => ", "n: [1, 1]", "[from 6] => ", "n: [4, 4]")
        .doesNotContain("int main");
  }

  @Test
  void theGraphMarksLoops() {
    assertThat(explain("nested.c", "--format dot"))
        .startsWith("digraph")
        .contains("X4 loop head\\li: [0, 9]\\lj: [0, 9]\\l", "X5 -> X4", "style=dashed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--analysis sine | sign, parity",
        "--analysis interval,live | available",
        "--function f | choose from main",
        "--line 99 | choose from 1-7",
        "--check 9 | choose from 1",
        "--iteration fast | naive, round-robin, worklist",
        "--integers real | machine, ideal",
        "--format png | text, json, dot, svg",
        "--bound 0 | positive"
      })
  void anUnknownChoiceListsWhatThereIs(String options, String listed) {
    Invocation invocation = invoke("nested.c", options);
    assertThat(invocation.status()).isEqualTo(2);
    assertThat(invocation.err()).contains(listed);
  }

  @Test
  void theNestedOrderNeedsTheFewestEvaluationsAndNoMoreThanItsShare(@TempDir Path folder)
      throws IOException {
    String loops = "i = 0; while (i < 9) { j = 0; while (j < i) j++; if (?) s = j; i++; }\n";
    String small = Files.writeString(folder.resolve("small.c"), loops.repeat(10)).toString();
    String large = Files.writeString(folder.resolve("large.c"), loops.repeat(100)).toString();
    long nested = evaluations(small, "nested");
    assertThat(Stream.of("naive", "round-robin", "worklist"))
        .allMatch(order -> evaluations(small, order) > nested);
    assertThat(evaluations(large, "nested")).isLessThan(11 * nested);
  }

  private static long evaluations(String file, String order) {
    String out = explain(file, "--steps 1000000 --line 1 --iteration " + order);
    return Long.parseLong(out.replaceAll("(?s).*: (\\d+) evaluations\n", "$1"));
  }
}
