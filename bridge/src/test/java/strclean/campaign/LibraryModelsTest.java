package strclean.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import strclean.models.Library;
import strclean.models.Model;

/**
 * The real library does nothing that its models rule out. The property models.rounds asks for that
 * many sets of arguments for every call; without it, only the string functions get one.
 */
class LibraryModelsTest {
  private static final int CALLS_A_PROGRAM = 6;

  /** What the headers' macros call, and what this C library may lack. */
  private static final String NOT_NAMED =
      "__builtin_va_.*|__errno_location|(de|in)flate(Back)?Init2?_|strlcpy|strlcat|funopen";

  private final Parts parts = new Parts();

  @Test
  void everyModelHasACall() {
    String calls =
        Stream.concat(
                parts.library.stream().flatMap(topic -> topic.statements().stream()),
                parts.declarations.stream().map(Parts.Declaration::text))
            .collect(Collectors.joining("\n"));
    assertThat(Library.builtIn().all().stream().map(Model::name))
        .allMatch(name -> name.matches(NOT_NAMED) || Program.mentions(calls, name));
  }

  @Test
  void modelsCoverWhatTheLibraryDoes() throws IOException {
    long first = Long.getLong("campaign.first", 0);
    long rounds = Long.getLong("models.rounds", 0);
    try (Campaign campaign = new Campaign()) {
      for (long seed = first; seed < first + Math.max(rounds, 1); seed++) {
        for (Parts.Topic topic : rounds == 0 ? parts.library.subList(0, 1) : parts.library) {
          campaign.addAll(entries(topic, seed));
        }
      }
      System.out.println(campaign.summary());
      assertThat(campaign.violations).isEmpty();
      assertThat(campaign.count(Trial.Count.VALUES)).isPositive();
    }
  }

  private List<Campaign.Entry> entries(Parts.Topic topic, long seed) {
    List<Campaign.Entry> entries = new ArrayList<>();
    List<String> calls = topic.statements();
    for (int at = 0; at < calls.size(); at += CALLS_A_PROGRAM) {
      List<String> some = calls.subList(at, Math.min(at + CALLS_A_PROGRAM, calls.size()));
      String name = "library-" + seed + "-" + parts.library.indexOf(topic) + "-" + at;
      entries.add(
          new Campaign.Entry(
              name, StringPrograms.calling(parts, topic, some, name.hashCode()), List.of()));
    }
    return entries;
  }
}
