package strclean.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strclean.instrument.Workshop.Built;
import strclean.process.Outcome;
import strclean.runtime.Observation;

/** The cheaper tests that are compiled for a check must fail wherever the check does. */
class ShortcutsTest {
  private static final Path PROGRAMS = Path.of("..", "testdata", "runtime");

  @ParameterizedTest
  @CsvSource({"gcc, -O2", "gcc, -DSTRCLEAN_AUDIT", "clang, -O2"})
  void noPathBuildsOnTheChecksOfAnother(String compiler, String flag, @TempDir Path folder)
      throws IOException {
    Built built =
        failingAsMarked(PROGRAMS.resolve("jumps.c"), new Workshop(folder, compiler), flag);

    assertThat(built.runAfresh("none").outcome().err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"gcc, -O2", "gcc, -O0", "clang, -O2"})
  void eachFlawFailsItsCheck(String compiler, String flag, @TempDir Path folder)
      throws IOException {
    Built built =
        failingAsMarked(PROGRAMS.resolve("shortcuts.c"), new Workshop(folder, compiler), flag);

    assertThat(built.runAfresh("none").observations())
        .filteredOn(each -> each.site().function().equals("onward_twice"))
        .isNotEmpty()
        .allMatch(each -> each.outcome() == Observation.Outcome.PASSED);
    assertThat(built.runAfresh("none").outcome().out()).isEqualTo("388 388\n");
    if (!flag.equals("-O0")) {
      assertThat(built.runAfresh("tail").outcome().out()).isEqualTo("20000000\n388 388\n");
      assertThat(built.runAfresh("deep").outcome().out()).isEqualTo("64\n388 388\n");
    }
  }

  @Test
  void callThatMayBeDroppedGetsNoAddressInItsCallersFrame(@TempDir Path folder) throws IOException {
    String source =
        """
        static int plain(const char *p) { return *p; }
        __attribute__((pure)) static int reads(const char *p) { return *p; }
        __attribute__((__const__)) static const char *next(const char *p) { return p + 1; }
        int main(void) { return plain("a") - reads(next("ba")); }
        """;
    Path file = Files.writeString(folder.resolve("dropped.c"), source);

    Built built = new Workshop(folder, "gcc").instrumented(List.of(file), "-O2");

    assertThat(built.program().files().values())
        .flatMap(bytes -> new String(bytes, StandardCharsets.ISO_8859_1).lines().toList())
        .map(Object::toString)
        .filteredOn(line -> line.contains("Tag STRCLEAN_TAKER"))
        .singleElement(InstanceOfAssertFactories.STRING)
        .contains("plainTag");
  }

  @Test
  void staticPointerThatPlainCodeSetsIsNotTakenToDangle(@TempDir Path folder) throws IOException {
    Workshop workshop = new Workshop(folder, "gcc");
    Path header =
        Files.writeString(
            folder.resolve("plain.h"),
            """
            #pragma GCC system_header
            static char *theirs;
            void set_alias(char *);
            static void set_both(char *p) { theirs = ours = p; }
            """);
    Path plain =
        Files.writeString(
            folder.resolve("plain.c"),
            "extern char *other; void set_alias(char *p) { other = p; }\n");
    String source =
        """
        static char *ours, *aliased, *cached;
        extern char *other __attribute__((alias("aliased")));
        #include "%s"
        // Each call has its array where the one before had.
        static int same_frame(int first) {
            char word[4] = "abc";
            if (first) theirs = word, ours = word, aliased = word;
            else set_both(word), set_alias(word);
            if (cached != word) cached = word;
            return *theirs + *ours + *aliased + *cached;
        }
        int main(void) { return same_frame(1) - same_frame(0); }
        """;
    Path file = Files.writeString(folder.resolve("shared.c"), source.formatted(header));

    Outcome outcome = workshop.instrumented(List.of(file), plain).runAfresh("none").outcome();

    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.succeeded()).isTrue();
  }

  private static Built failingAsMarked(Path program, Workshop workshop, String flag)
      throws IOException {
    Built built = workshop.instrumented(List.of(program), flag, "-w");
    Map<String, List<String>> found = new TreeMap<>();
    for (String argument : marked(program).keySet()) {
      // A loop keeps what it finds only while no results are recorded.
      found.put(argument, failures(Workshop.command(built.executable(), List.of(argument)).run()));
      assertThat(failures(built.runAfresh(argument).outcome()))
          .containsExactlyInAnyOrderElementsOf(found.get(argument));
    }
    assertThat(found).isEqualTo(marked(program));
    return built;
  }

  private static List<String> failures(Outcome outcome) {
    return Pattern.compile("\\.c:(\\d+):\\d+: failed: .*\\[(\\S+)]")
        .matcher(outcome.err())
        .results()
        .map(failure -> failure.group(1) + " " + failure.group(2))
        .sorted()
        .toList();
  }

  private static Map<String, List<String>> marked(Path program) throws IOException {
    Map<String, List<String>> marked = new TreeMap<>();
    List<String> lines = Files.readAllLines(program);
    for (int i = 0; i < lines.size(); i++) {
      Matcher mark = Pattern.compile("// FAILS (\\S+) (\\S+)").matcher(lines.get(i));
      for (String argument : mark.find() ? mark.group(1).split(",", -1) : new String[0]) {
        marked.computeIfAbsent(argument, key -> new ArrayList<>()).add(i + 1 + " " + mark.group(2));
      }
    }
    return marked;
  }
}
