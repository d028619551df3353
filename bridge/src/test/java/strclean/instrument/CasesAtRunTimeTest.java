package strclean.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import strclean.cases.Case;

/** Runs both sides of every case in audit mode. The compiler is {@code $CC}, or else gcc. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CasesAtRunTimeTest {
  private static final String AS_RUN_DOES = "-DSTRCLEAN_WHOLE_PROGRAM";

  private Workshop workshop;

  @BeforeAll
  void buildRuntime(@TempDir Path folder) throws IOException {
    workshop = new Workshop(folder, System.getenv().getOrDefault("CC", "gcc"), AS_RUN_DOES);
  }

  @ParameterizedTest
  @MethodSource("strclean.cases.Case#all")
  void cleanSideRunsAsBeforeWithNoWarning(Case pair, @TempDir Path folder) throws IOException {
    Path source = pair.write(false, folder);
    Workshop.Built built =
        workshop.instrumented(List.of(source), "-DSTRCLEAN_AUDIT", "-Wall", "-Wextra");
    Workshop.Run run = built.run(pair.arguments(), pair.input(), Map.of());
    var plain =
        Workshop.command(workshop.plain(source), pair.arguments())
            .run(pair.input().getBytes(StandardCharsets.ISO_8859_1));

    assertThat(built.program().notices()).isEmpty();
    assertThat(built.warnings()).isEmpty();
    assertThat(run.outcome().err()).isEqualTo(plain.err());
    assertThat(run.outcome().out()).isEqualTo(plain.out());
    assertThat(run.outcome().status()).isEqualTo(plain.status());
    assertThat(run.failures()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("strclean.cases.Case#all")
  void flawedSideFailsOnItsLine(Case pair, @TempDir Path folder) throws IOException {
    Workshop.Run run =
        workshop
            .instrumented(List.of(pair.write(true, folder)), "-DSTRCLEAN_AUDIT")
            .run(pair.arguments(), pair.input(), Map.of());

    assertThat(run.outcome().err()).doesNotContain("audit");
    assertThat(run.failures())
        .as("%s: %s", pair, run.outcome().err())
        .extracting(each -> each.site().position().line())
        .containsAnyElementsOf(pair.failingLines());
  }
}
