package strclean.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import strclean.instrument.Workshop.Built;
import strclean.instrument.Workshop.Run;
import strclean.results.ResultFormat;
import strclean.runtime.Observation;

/** The programs of {@code testdata/runtime}, whose comments say what must fail. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RuntimeTest {
  private static final Path FOLDER = Path.of("..", "testdata", "runtime");
  private static final List<Path> FLAWED =
      List.of(FOLDER.resolve("flaws.c"), FOLDER.resolve("other.c"));

  private final Map<String, Workshop> workshops = new HashMap<>();
  private Built flaws;

  @BeforeAll
  void build(@TempDir Path folder) throws IOException {
    Workshop gcc = new Workshop(folder, "gcc");
    workshops.put("gcc", gcc);
    workshops.put("clang", new Workshop(folder, "clang"));
    // The pattern keeps a pointer that is never set from being null by chance.
    flaws = gcc.instrumented(FLAWED, "-w", "-ftrivial-auto-var-init=pattern");
  }

  @ParameterizedTest
  @CsvSource({
    "idioms.c, gcc, -O2",
    "idioms.c, gcc, -DSTRCLEAN_AUDIT",
    "idioms.c, clang, -O1",
    "layouts.c, gcc, -O2",
    "layouts.c, clang, -DSTRCLEAN_AUDIT"
  })
  void idiomsRunAsBeforeWithNoWarning(String name, String compiler, String flag)
      throws IOException {
    Workshop workshop = Objects.requireNonNull(workshops.get(compiler));
    Path idioms = FOLDER.resolve(name);
    Path plain = FOLDER.resolve("plain.c");
    Built built =
        workshop.instrumented(List.of(idioms), plain, flag, "-pthread", "-Wall", "-Wextra");
    Run run = built.runAfresh();

    assertThat(built.program().notices()).isEmpty();
    assertThat(run.outcome().err()).isEmpty();
    assertThat(run.outcome().status()).isZero();
    assertThat(run.outcome().out())
        .isEqualTo(
            Workshop.command(workshop.plain(idioms, plain, "-pthread"), List.of()).run().out());
    assertThat(built.warnings()).isEmpty();
  }

  static List<Arguments> marked() throws IOException {
    List<Arguments> marked = new ArrayList<>();
    for (Path file : FLAWED) {
      List<String> lines = Files.readAllLines(file);
      for (int i = 0; i < lines.size(); i++) {
        Matcher mark = Pattern.compile("// FAILS (\\w+) (\\S+)").matcher(lines.get(i));
        if (mark.find()) {
          marked.add(Arguments.of(mark.group(1), mark.group(2), file.toString(), i + 1));
        }
      }
    }
    return marked;
  }

  @ParameterizedTest
  @MethodSource("marked")
  void eachFlawFailsItsCheck(String argument, String kind, String file, int line)
      throws IOException {
    Run run = flaws.runAfresh(argument);

    assertThat(run.failures().stream().map(Observation::site))
        .as("%s: %s", argument, run.outcome().err())
        .extracting(
            site -> site.kind().label(),
            site -> site.position().file(),
            site -> site.position().line())
        .containsExactly(tuple(kind, file, line));
    assertThat(run.outcome().out().contains("done")).isEqualTo(kind.equals("arithmetic"));
  }

  @ParameterizedTest
  @CsvSource({"-O0", "-O2"})
  void wholeProgramSeesStoredPointersToEndedBlocks(String flag, @TempDir Path folder)
      throws IOException {
    String whole = "-DSTRCLEAN_WHOLE_PROGRAM";
    Built built =
        new Workshop(folder, "gcc", whole)
            .instrumented(List.of(FOLDER.resolve("ended_block.c")), whole, flag);

    assertThat(built.runAfresh().failures()).isEmpty();
    assertThat(built.runAfresh("late").outcome().err())
        .containsPattern("ended_block.c:10:\\d+: failed: .*\\[lifetime]");
  }

  @Test
  void onlyManySmallBlocksGiveTheTableLargePages() throws IOException {
    assumeThat(Path.of("/sys/kernel/mm/transparent_hugepage")).exists();
    Built built = workshops.get("gcc").instrumented(List.of(FOLDER.resolve("nodes.c")));

    assertThat(built.runAfresh("96").outcome().out()).isEqualTo("large\n");
    assertThat(built.runAfresh("1000").outcome().out()).isEqualTo("small\n");
  }

  @Test
  void objectsFromEarlierReleasesStillLink() throws IOException {
    assertThat(workshops.get("gcc").runtimeSymbols())
        .containsAll(Files.readAllLines(FOLDER.resolve("released-symbols.txt")));
  }

  @Test
  void failureGivesValuesAndOrigin() throws IOException {
    Run run = flaws.runAfresh("other_file");

    assertThat(run.outcome().status()).isEqualTo(1);
    assertThat(run.outcome().err())
        .contains("other.c:5:5: failed: writes p[4], but p has room for 4 bytes [bounds]")
        .containsPattern("the buffer is small, declared at .*flaws.c:\\d+");
  }

  @Test
  void keepGoingReportsEachSiteOnce() throws IOException {
    Run run = flaws.run(List.of("repeated"), "", Map.of("STRCLEAN_KEEP_GOING", "1"));

    assertThat(run.outcome().err().lines().filter(line -> line.contains("failed"))).hasSize(2);
    assertThat(run.outcome().out()).isEqualTo("done\n");
  }

  @Test
  void resultsOfRunsAddUp() throws IOException {
    long unreached = count(flaws.runAfresh("member"), Observation.Outcome.NOT_RUN);
    flaws.run(List.of("null"), "", Map.of());
    Run last = flaws.run(List.of("nothing"), "", Map.of());

    assertThat(last.failures()).hasSize(2);
    assertThat(count(last, Observation.Outcome.NOT_RUN)).isPositive().isLessThan(unreached);
    byte[] file = Files.readAllBytes(flaws.executable().resolveSibling("runtime.json"));
    assertThat(ResultFormat.read(file, "runtime.json").checks())
        .hasSameSizeAs(flaws.program().checks());
  }

  private static long count(Run run, Observation.Outcome outcome) {
    return run.observations().stream().filter(each -> each.outcome() == outcome).count();
  }
}
