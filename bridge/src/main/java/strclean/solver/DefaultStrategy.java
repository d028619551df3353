package strclean.solver;

import strclean.cfg.Cfg;
import strclean.domain.Integers;
import strclean.domain.Intervals;
import strclean.domain.ValueDomain;

/** The domains that the solver tries when none is named. */
final class DefaultStrategy {
  private DefaultStrategy() {}

  static Inquiry run(Cfg cfg, long steps) {
    return new Inquiry(cfg, new ValueDomain<>(Intervals.FEW, Integers.MACHINE), steps);
  }
}
