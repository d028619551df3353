package strclean.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import strclean.cfg.Cfg;
import strclean.check.CheckKind;
import strclean.check.CheckSite;
import strclean.export.CutGraph;
import strclean.integer.text.ProgramReader;
import strclean.results.CheckResult;
import strclean.results.SourceFiles;
import strclean.source.Position;

/** A proof that is malformed or very deep still gives the values that it plainly states. */
class RefutationTest {
  private static CheckResult explain(String proof) {
    Cfg graph = Cfg.of(ProgramReader.read("int main(void) { return 0; }", "p.c"));
    CheckSite site =
        new CheckSite(1, CheckKind.BOUNDS, new Position("p.c", 1, 1), "main", "s[{0}]");
    return Refutation.explain(
        site, new CutGraph(graph), proof, new SourceFiles(file -> Optional.empty()));
  }

  @ParameterizedTest
  @CsvSource({"7, s[7]", "(- 7), s[-7]", "$1, s[?]", "(- a), s[?]", "(), s[?]"})
  void onlyANumberIsShownAsAValue(String value, String message) {
    assertThat(explain("(let ((a " + value + ")) ((_ hyper-res) (fails 1 a)))").message())
        .isEqualTo(message);
  }

  @Test
  void aPointThatTheGraphLacksIsNoStep() {
    assertThat(explain("((_ hyper-res) (at_2000 0))").path()).isEmpty();
  }

  @Test
  void aProofMayBeDeeperThanTheStack() {
    assertThat(explain("(mp ".repeat(200_000) + "((_ hyper-res) (fails 1 7))").message())
        .isEqualTo("s[7]");
  }
}
