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
import strclean.files.Scratch;
import strclean.frontend.CompilerOptions;
import strclean.frontend.FrontEnd;
import strclean.link.Union;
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

  private static Set<Integer> openLines(List<CheckResult> results) {
    return results.stream()
        .filter(result -> !result.verdict().isProof())
        .map(result -> result.site().position().line())
        .collect(Collectors.toSet());
  }

  private static List<CheckResult> checkInPieces(Path file) {
    Source source = new Source(file, new CompilerOptions(List.of("cc"), List.of()));
    try (Scratch scratch = Scratch.holding(Pipeline.instrument(List.of(source)).files())) {
      var unit =
          new FrontEnd(new CompilerOptions(List.of("cc"), List.of("-DSTRCLEAN_EXTRACT")))
              .read(scratch.folder().resolve(file.getFileName().toString()));
      var pieces = Extractor.extract(List.of(unit), Library.builtIn(), Extractor.LARGEST_OBJECT, 0);
      return Solver.solve(Union.of(pieces, List.of()), Solver.Options.DEFAULT).results();
    }
  }
}
