package strclean.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import strclean.cases.Case;
import strclean.extract.Extractor;
import strclean.frontend.CompilerOptions;
import strclean.integer.IntProgram;
import strclean.memo.Memo;
import strclean.models.Library;
import strclean.results.CheckResult;
import strclean.results.Verdict;
import strclean.solver.Solver;

/** Small programs, cut up as only very large ones are. */
class PiecesTest {
  @TempDir Path folder;

  static List<Path> programsWithoutModels() {
    return VerdictsTest.programs().stream()
        .filter(file -> !Files.exists(Path.of(file.toString().replaceFirst("c$", "model"))))
        .toList();
  }

  static List<Case> cases() {
    return Case.all().stream().filter(pair -> pair.name().matches("(calls|memory)/.*")).toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void noFlawIsProved(Case pair) {
    assertThat(openLines(checkInPieces(pair.write(true, folder))))
        .containsAnyElementsOf(pair.failingLines());
  }

  @ParameterizedTest
  @MethodSource("programsWithoutModels")
  void noTrapIsProved(Path program) throws IOException {
    List<String> lines = Files.readAllLines(program);
    List<Integer> traps =
        IntStream.rangeClosed(1, lines.size())
            .filter(line -> lines.get(line - 1).matches(".*// (OPEN|ERROR|FINDING)"))
            .boxed()
            .toList();

    assertThat(openLines(checkInPieces(program))).containsAll(traps);
  }

  @Test
  void anotherPieceMayChangeAGlobalButNotALocal() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("prog.c"),
            """
            static int at;
            static void count(int n) { if (n > 0) { at++; count(n - 1); } }
            int main(void) {
              char text[4];
              int own = 3;
              at = 0;
              count(9);
              text[own] = 0;
              text[at] = 0;
            }
            """);
    List<CheckResult> results = checkInPieces(file);

    assertThat(openLines(results)).containsExactly(9);
    assertThat(results).anyMatch(result -> result.verdict() == Verdict.SAFE);
  }

  @Test
  void anotherPieceMeetsAContractButMayPassOneBufferTwice() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("prog.c"),
            """
            void both(char *a, char *b, int depth) {
              char out[1];
              out[0] = b[0];
              a[0] = 0;
              b[0] = 1;
              out[a[0]] = 0;
              if (depth > 0) both(a, b, depth - 1);
            }
            int main(void) { char text[1] = ""; both(text, text, 1); }
            """);
    Library library =
        Library.builtIn().with("both(a, b, depth) { needs writable(a, 1), writable(b, 1); }", "m");

    assertThat(openLines(checkInPieces(List.of(file), library))).contains(6).doesNotContain(3);
  }

  @Test
  void aDeclarationCountsOnlyIfEveryCallerSeesIt() throws IOException {
    Path callees =
        Files.writeString(
            folder.resolve("callees.c"),
            """
            int seen(char s[static 8], int n) { return n > 0 ? seen(s, n - 1) : s[7]; }
            int unseen(char s[static 8], int n) { return n > 0 ? unseen(s, n - 1) : s[7]; }
            """);
    Path caller =
        Files.writeString(
            folder.resolve("caller.c"),
            """
            int seen(char s[static 8], int n), unseen(char *s, int n);
            int main(void) { char text[8] = ""; return seen(text, 1) + unseen(text + 4, 0); }
            """);

    assertThat(openLines(checkInPieces(List.of(callees, caller), Library.builtIn())))
        .containsExactly(2);
  }

  @Test
  void piecesListWhatTheyAssumeOfOtherFiles() throws IOException {
    Path file = Files.writeString(folder.resolve("prog.c"), "int first(char *s) { return *s; }");

    assertThat(extractInPieces(List.of(file), Library.builtIn()).assumptions())
        .anyMatch(each -> each.startsWith("code outside the checked files"));
  }

  private static Set<Integer> openLines(List<CheckResult> results) {
    return results.stream()
        .filter(result -> !result.verdict().isProof())
        .map(result -> result.site().position().line())
        .collect(Collectors.toSet());
  }

  private static List<CheckResult> checkInPieces(Path file) {
    return checkInPieces(List.of(file), Library.builtIn());
  }

  private static List<CheckResult> checkInPieces(List<Path> files, Library library) {
    return Solver.solve(extractInPieces(files, library), Solver.Options.DEFAULT).results();
  }

  private static IntProgram extractInPieces(List<Path> files, Library library) {
    CompilerOptions options = new CompilerOptions(List.of("cc"), List.of());
    List<Source> sources = files.stream().map(file -> new Source(file, options)).toList();
    Job job = new Job(Memo.NONE, progress -> {}, Extractor.LARGEST_OBJECT, 0);
    return Pipeline.extract(Pipeline.instrument(sources, library), job);
  }
}
