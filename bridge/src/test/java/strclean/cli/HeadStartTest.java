package strclean.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import strclean.results.CheckResult;
import strclean.results.Verdict;

class HeadStartTest {
  @Test
  void theRehearsalGoesAsFarAsAProof() {
    assertThat(HeadStart.rehearse().results())
        .extracting(CheckResult::verdict)
        .containsExactly(Verdict.SAFE);
  }
}
