package strclean.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import strclean.solver.Domains;

/** No stage contradicts a run. The properties campaign.first and campaign.count choose seeds. */
class CampaignTest {
  private static final int PROGRAMS_A_REPORT = 50;

  @Test
  void proofsHoldInEveryRunOfGeneratedPrograms() throws IOException {
    long first = Long.getLong("campaign.first", 0);
    long count = Long.getLong("campaign.count", 12);
    Parts parts = new Parts();
    try (Campaign campaign = new Campaign()) {
      for (long seed = first; seed < first + count; seed += PROGRAMS_A_REPORT) {
        campaign.addAll(
            LongStream.range(seed, Math.min(seed + PROGRAMS_A_REPORT, first + count))
                .mapToObj(each -> entry(parts, each))
                .toList());
        System.out.println(campaign.summary());
      }
      assertThat(campaign.violations).isEmpty();
      assertThat(campaign.count(Trial.Count.PROVED)).isPositive();
      assertThat(campaign.count(Trial.Count.FAILED)).isPositive();
      assertThat(campaign.count(Trial.Count.CERTIFIED_PROGRAMS)).isPositive();
    }
  }

  /** A program may draw on both files, and would then put a number where a string belongs. */
  @Test
  void theLanguageAndTheLibraryShareOnlyTheBaseHoles() {
    Parts parts = new Parts();
    Set<Character> shared = holesOf(parts.language);
    shared.retainAll(holesOf(parts.library));

    assertThat(shared).isSubsetOf(parts.language.get(0).choices().keySet());
  }

  private static Set<Character> holesOf(List<Parts.Topic> topics) {
    Set<Character> holes = new HashSet<>();
    topics.forEach(topic -> holes.addAll(topic.choices().keySet()));
    return holes;
  }

  /** The named domains take turns. */
  private static Campaign.Entry entry(Parts parts, long seed) {
    String domain = Domains.names().get(Math.floorMod(seed, Domains.names().size()));
    return new Campaign.Entry(
        String.valueOf(seed), StringPrograms.generate(parts, seed), List.of(domain));
  }
}
