package strclean.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import strclean.pipeline.Pipeline;
import strclean.results.CheckResult;
import strclean.results.Verdict;

class ToldApartTest {
  /** The clean programs that rest on what the analysis cannot yet follow. */
  private static final Set<String> NOT_PROVED =
      Set.of(
          "memory/drop_job_from_queue.c",
          "programs/csv_field_parser.c",
          "programs/shell_tokenizer.c");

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
    List<CheckResult> results = Pipeline.check(pair.write(false, folder));

    assertThat(results).noneMatch(result -> result.verdict() == Verdict.ERROR);
    assertThat(results.stream().allMatch(result -> result.verdict().isProof()))
        .isEqualTo(!NOT_PROVED.contains(pair.name()));
  }
}
