package strclean.solver;

import java.util.Optional;
import strclean.cfg.Cfg;
import strclean.domain.Integers;
import strclean.integer.IntProgram;

/** Gives a verdict on every check of an integer program. */
public final class Solver {
  /**
   * How to solve.
   *
   * @param domain the only domain to use; empty for the default strategy
   * @param stepsPerEdge the budget for the analysis of the whole program
   */
  public record Options(Optional<Domains.Factory> domain, long stepsPerEdge) {
    public static final Options DEFAULT = new Options(Optional.empty(), 100);

    public static Options forDomain(String name) {
      return new Options(Optional.of(Domains.named(name)), DEFAULT.stepsPerEdge);
    }
  }

  /** A small program gets the budget of one with this many edges. */
  private static final int SMALLEST_BUDGETED = 10_000;

  private Solver() {}

  public static Solution solve(IntProgram program, Options options) {
    return solve(Cfg.of(program), options);
  }

  public static Solution solve(Cfg cfg, Options options) {
    long steps = options.stepsPerEdge * Math.max(cfg.edges().size(), SMALLEST_BUDGETED);
    Inquiry inquiry =
        options
            .domain
            .map(domain -> new Inquiry(cfg, domain.create(cfg, Integers.MACHINE), steps))
            .orElseGet(() -> DefaultStrategy.run(cfg, steps));
    return new Solution(cfg, inquiry);
  }
}
