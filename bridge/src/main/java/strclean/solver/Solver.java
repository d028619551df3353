package strclean.solver;

import java.util.List;
import java.util.Optional;
import strclean.cfg.Cfg;
import strclean.domain.Integers;
import strclean.domain.Intervals;
import strclean.domain.ValueDomain;
import strclean.domain.polyhedra.Effort;
import strclean.integer.IntProgram;
import strclean.memo.Memo;
import strclean.parallel.Workers;

/** Gives a verdict on every check of an integer program. */
public final class Solver {
  /**
   * How to solve.
   *
   * @param domain the only domain to use; empty for the default strategy
   * @param stepsPerEdge the budget for the analysis of a graph
   */
  public record Options(Optional<Domains.Factory> domain, long stepsPerEdge) {
    public static final Options DEFAULT = new Options(Optional.empty(), 100);

    public static Options forDomain(String name) {
      return new Options(Optional.of(Domains.named(name)), DEFAULT.stepsPerEdge);
    }

    /** Those for the named domain, or the default's for an empty name. */
    public static Options of(String domain) {
      return domain.isEmpty() ? DEFAULT : forDomain(domain);
    }

    long steps(Cfg cfg) {
      return stepsPerEdge * Math.max(cfg.edges().size(), SMALLEST_BUDGETED);
    }
  }

  /** A small program gets the budget of one with this many edges. */
  private static final int SMALLEST_BUDGETED = 10_000;

  /** What a named relational domain may spend, in the units of {@link Effort}. */
  private static final long WORK_FOR_EACH_STEP = 1_000;

  private Solver() {}

  public static Solution solve(IntProgram program, Options options) {
    return solve(Cfg.of(program), options);
  }

  public static Solution solve(Cfg cfg, Options options) {
    return cfg.alternatives().isEmpty()
        ? solve(cfg, options, Memo.NONE, List.of())
        : new Solution(
            cfg,
            Workers.map(cfg.alternatives(), Workers.cores(), one -> solve(one.graph(), options)));
  }

  /**
   * The same solution of a graph without alternatives, but for the tries that the memo knows.
   *
   * @param described the only nodes whose invariants may be asked for
   */
  public static Solution solve(Cfg cfg, Options options, Memo memo, List<Integer> described) {
    Tries tries = new Tries(options, memo, described);
    long steps = options.steps(cfg);
    Inquiry inquiry =
        options
            .domain
            .map(domain -> inquire(cfg, domain, steps))
            .orElseGet(() -> DefaultStrategy.run(cfg, steps, tries));
    return new Solution(cfg, inquiry);
  }

  /** Where relations are too much work, ranges answer, and what they leave names the budget. */
  private static Inquiry inquire(Cfg cfg, Domains.Factory factory, long steps) {
    Effort effort = new Effort(WORK_FOR_EACH_STEP * steps);
    try {
      Inquiry inquiry =
          new Inquiry(cfg, Domains.create(factory, cfg, Integers.MACHINE, effort), steps);
      effort.lift();
      return inquiry;
    } catch (Effort.Exhausted tooMuch) {
      Inquiry inquiry = new Inquiry(cfg, new ValueDomain<>(Intervals.FEW, Integers.MACHINE), steps);
      inquiry.giveUp(inquiry.open());
      return inquiry;
    }
  }
}
