package strclean.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.integer.IntExpr;
import strclean.integer.IntProgram;
import strclean.integer.text.ExpressionPrinter;
import strclean.integer.text.ProgramReader;
import strclean.results.CheckResult;
import strclean.results.Verdict;
import strclean.solver.Solution;
import strclean.solver.Solver;

/** Shows that the solver's verdicts and invariants cover real runs. */
public final class Coverage {
  private static final int RUNS = 12;

  private final Function<Cfg, Solution> solver;
  private int proved;
  private int failed;

  public Coverage(Solver.Options options) {
    this(cfg -> Solver.solve(cfg, options));
  }

  public Coverage(Function<Cfg, Solution> solver) {
    this.solver = solver;
  }

  /** Tries generated programs, half of them without inlining where there is a choice. */
  public static Coverage ofGenerated(Solver.Options options, int firstSeed, int programs) {
    return ofGenerated(cfg -> Solver.solve(cfg, options), firstSeed, programs);
  }

  public static Coverage ofGenerated(Function<Cfg, Solution> solver, int firstSeed, int programs) {
    Coverage coverage = new Coverage(solver);
    for (int seed = firstSeed; seed < firstSeed + programs; seed++) {
      coverage.verify(ProgramGenerator.program(seed), seed);
    }
    return coverage;
  }

  public void verify(String text, long seed) {
    IntProgram program = ProgramReader.read(text, "generated.c");
    Solution solution = solver.apply(seed % 2 == 0 ? Cfg.of(program) : Cfg.of(program, 0));
    String source = "seed " + seed + ":\n" + text;
    verifyVerdicts(program, solution.results(), seed, source);
    verifyInvariants(solution, seed, source);
  }

  /** How many checks were called safe and were reached by a run. */
  public int proved() {
    return proved;
  }

  /** How many checks failed in a run. */
  public int failed() {
    return failed;
  }

  private void verifyVerdicts(
      IntProgram program, List<CheckResult> results, long seed, String source) {
    Interpreter interpreter = new Interpreter(program, seed);
    for (int run = 0; run < RUNS; run++) {
      interpreter.run();
    }
    for (CheckResult result : results) {
      var verdict = assertThat(result.verdict()).as("%s of %s", result.site().position(), source);
      if (interpreter.failed().contains(result.site().id())) {
        verdict.isNotIn(Verdict.SAFE, Verdict.UNREACHABLE);
        failed++;
      } else if (interpreter.passed().contains(result.site().id())) {
        verdict.isNotEqualTo(Verdict.UNREACHABLE);
        proved += result.verdict() == Verdict.SAFE ? 1 : 0;
      }
    }
  }

  private static void verifyInvariants(Solution solution, long seed, String source) {
    Machine machine = new Machine(seed);
    GraphWalker walker = new GraphWalker(solution.cfg(), machine);
    Map<Integer, IntExpr> invariants = new HashMap<>();
    for (int run = 0; run < RUNS / 2; run++) {
      walker.walk(
          (node, state) -> {
            IntExpr invariant = invariants.computeIfAbsent(node, solution::invariant);
            if (!machine.satisfies(state, invariant)) {
              throw new AssertionError(
                  "%s breaks %s after %s of %s"
                      .formatted(
                          state,
                          ExpressionPrinter.print(invariant),
                          solution.cfg().incoming(node).stream().map(Edge::position).toList(),
                          source));
            }
          });
    }
  }
}
