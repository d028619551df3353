package strclean.cfg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import strclean.integer.text.ProgramReader;
import strclean.results.CheckResult;
import strclean.results.Verdict;
import strclean.solver.Solver;
import strclean.testing.Coverage;

class CfgTest {
  private static final Solver.Options RANGES = Solver.Options.forDomain("ranges");

  private static Cfg graph(String text) {
    return Cfg.of(ProgramReader.read(text, "p.c"));
  }

  private static String repeated(int times, String format) {
    return IntStream.range(0, times)
        .mapToObj(n -> format.replace("#", "" + n).replace("@", "" + (n + 1)))
        .collect(Collectors.joining("\n"));
  }

  private static long sharedCalls(Cfg cfg) {
    return cfg.edges().stream().filter(edge -> edge.action() instanceof Action.Resume).count();
  }

  @Test
  void aLongChainOfSingleCallsIsInlined() {
    String chain = repeated(3000, "void f#(void) { f@(); }");
    assertThat(sharedCalls(graph(chain + "void f3000(void) {} int main(void) { f0(); }"))).isZero();
  }

  @Test
  void inliningStopsBeforeTheGraphExplodes() {
    String doubling = repeated(40, "void f#(void) { f@(); f@(); }");
    Cfg cfg = graph(doubling + "void f40(void) {} int main(void) { f0(); }");
    assertThat(sharedCalls(cfg)).isPositive();
    assertThat(cfg.edges().size()).isLessThan(200_000);
  }

  @Test
  void whatAVeryLargeProgramGivesUpIsBlamedOnTheBudget() {
    String text =
        repeated(400, "int g#;")
            + "int all(int n) { if (n > 0) all(n - 1); "
            + repeated(400, "g# = 1;")
            + "return 5; } void other(void) { if (?) other(); } int main(void) { "
            + "all(1);".repeat(300)
            + "int r = all(1); assert(r == 5 && g1 == 1); other(); assert(g2 == 1); }";
    List<CheckResult> results = Solver.solve(graph(text), RANGES).results();
    assertThat(results)
        .extracting(CheckResult::verdict)
        .containsExactly(Verdict.SAFE, Verdict.UNPROVED);
    assertThat(results.get(1).cause()).contains("budget");
    new Coverage(RANGES).verify(text, 0);
  }
}
