package strclean.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strclean.check.CheckSite;
import strclean.instrument.Workshop.Built;

/** A check that stays must fail as it does when no other is left out. */
class OmissionsTest {
  private static final Path FOLDER = Path.of("..", "testdata", "runtime");
  private static final Pattern MARK = Pattern.compile("// FAILS (\\S+) (\\S+)");

  private record Flaw(String argument, String kind, Path file, int line) {
    boolean isSeenBy(CheckSite check) {
      return check.position().file().equals(file.toString())
          && check.position().line() == line
          && check.kind().label().equals(kind);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "carried.c carried_on.c, gcc, -O2",
    "carried.c carried_on.c, clang, -O1",
    "flaws.c other.c, gcc, -ftrivial-auto-var-init=pattern",
    "shortcuts.c, gcc, -O2",
    "jumps.c, gcc, -O2"
  })
  void eachFlawIsReportedAsBefore(String names, String compiler, String flag, @TempDir Path folder)
      throws IOException {
    List<Path> files = Stream.of(names.split(" ")).map(FOLDER::resolve).toList();
    List<Flaw> flaws = flawsIn(files);
    Workshop workshop = new Workshop(folder, compiler);

    Built all = workshop.instrumented(files, "-w", flag);
    Built few =
        workshop.keeping(
            check -> flaws.stream().anyMatch(flaw -> flaw.isSeenBy(check)), files, "-w", flag);

    for (Flaw flaw : flaws) {
      assertThat(report(few, flaw))
          .as(flaw.argument())
          .contains(flaw.file() + ":" + flaw.line() + ":")
          .isEqualTo(report(all, flaw));
    }
  }

  @Test
  void onlyTheBuffersThatACheckReadsAreCarried(@TempDir Path folder) throws IOException {
    String source =
        """
        static char *same(char *p) { return p; }
        char pick(char *open, char *proved, int i) {
          char first = *same(proved);
          return open[i] + first;
        }
        int main(int argc, char **argv) {
          char unsure[2] = "";
          { char sure[2] = ""; return pick(unsure, sure, argc); }
        }
        """;
    Path file = Files.writeString(folder.resolve("pick.c"), source);

    Built built =
        new Workshop(folder, "gcc")
            .keeping(check -> check.position().line() == 4, List.of(file), "-O2", "-Wall");

    assertThat(built.text())
        .contains("PASS(pick, 0, unsure", "RECEIVED(pick, 0, open)", "UNNEEDED_SCOPE(")
        .doesNotContain("PASS(pick, 1", "RECEIVED(pick, 1", "PASS(sameTag", "RETURN_BUFFER");
    assertThat(built.warnings()).isEmpty();
    assertThat(built.runAfresh().outcome().succeeded()).isTrue();
    assertThat(built.runAfresh("past").outcome().err()).contains("the buffer is unsure");
  }

  @Test
  void wholeProgramKnowsOfALocalThatTookThePlaceOfAnother(@TempDir Path folder) throws IOException {
    String source =
        """
        union { char *text; unsigned long number; } held;
        void clear(char *p) { *p = 0; }
        static int first(void) { return *held.text; }
        int main(void) {
          { char old[64] = ""; held.text = old; }
          {
            char young[64];
            clear(young);
            held.number = (unsigned long)young;
            return first();
          }
        }
        """;
    Path file = Files.writeString(folder.resolve("place.c"), source);
    String whole = "-DSTRCLEAN_WHOLE_PROGRAM";

    Built built =
        new Workshop(folder, "gcc", whole)
            .keeping(check -> check.position().line() == 3, List.of(file), whole, "-O0");

    assertThat(built.runAfresh().outcome().err()).isEmpty();
  }

  /** Without the numbers in the message that depend on addresses or on the length of a path. */
  private static String report(Built built, Flaw flaw) throws IOException {
    return built.runAfresh(flaw.argument()).outcome().err().replaceAll("(?<= )-?\\d{2,}", "");
  }

  private static List<Flaw> flawsIn(List<Path> files) throws IOException {
    List<Flaw> flaws = new ArrayList<>();
    for (Path file : files) {
      List<String> lines = Files.readAllLines(file);
      for (int i = 0; i < lines.size(); i++) {
        Matcher mark = MARK.matcher(lines.get(i));
        for (String argument : mark.find() ? mark.group(1).split(",", -1) : new String[0]) {
          flaws.add(new Flaw(argument, mark.group(2), file, i + 1));
        }
      }
    }
    return flaws;
  }
}
