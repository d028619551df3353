package strclean.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** No verdict contradicts a run. The properties campaign.first and campaign.count choose seeds. */
class CampaignTest {
  @Test
  void proofsHoldInEveryRunOfGeneratedPrograms() throws IOException {
    long first = Long.getLong("campaign.first", 0);
    long count = Long.getLong("campaign.count", 10);
    List<String> violations = new ArrayList<>();
    long proved = 0;
    int failed = 0;
    int values = 0;
    for (long seed = first; seed < first + count; seed++) {
      Trial trial = Trial.of(seed);
      if (!trial.violations().isEmpty()) {
        Path kept = Files.createDirectories(Path.of("target", "campaign")).resolve(seed + ".c");
        Files.writeString(kept, trial.program());
        violations.add(kept + ": " + trial.violations().get(0));
        System.out.println(violations.get(violations.size() - 1));
      }
      proved += trial.proved();
      failed += trial.failedLines();
      values += trial.valuesSeen();
    }
    System.out.printf(
        "%d programs: %d checks proved, %d lines failed in a run, %d values seen, %d violations%n",
        count, proved, failed, values, violations.size());
    assertThat(violations).isEmpty();
    assertThat(proved).isPositive();
    assertThat(failed).isPositive();
    assertThat(values).isPositive();
  }
}
