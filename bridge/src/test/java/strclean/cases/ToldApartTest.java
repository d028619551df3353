package strclean.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import strclean.pipeline.Pipeline;
import strclean.results.CheckResult;
import strclean.results.Verdict;

class ToldApartTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("strclean.cases.Case#all")
  void theFlawIsReported(Case pair) {
    assertThat(Pipeline.check(pair.write(true, folder)))
        .filteredOn(result -> pair.failingLines().contains(result.site().position().line()))
        .extracting(CheckResult::verdict)
        .containsAnyOf(Verdict.ERROR, Verdict.WARNING);
  }

  @ParameterizedTest
  @MethodSource("strclean.cases.Case#all")
  void theCleanProgramIsProved(Case pair) {
    assertThat(Pipeline.check(pair.write(false, folder)))
        .allMatch(result -> result.verdict().isProof());
  }
}
