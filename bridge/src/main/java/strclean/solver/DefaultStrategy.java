package strclean.solver;

import java.util.function.Function;
import strclean.cfg.Cfg;
import strclean.cfg.Slice;
import strclean.domain.Integers;
import strclean.domain.Intervals;
import strclean.domain.ValueDomain;
import strclean.domain.relational.CaseDomain;

/** The domains that the solver tries when none is named. */
final class DefaultStrategy {
  private DefaultStrategy() {}

  static Inquiry run(Cfg cfg, long steps) {
    Inquiry inquiry = new Inquiry(cfg, new ValueDomain<>(Intervals.FEW, Integers.MACHINE), steps);
    refine(inquiry, CaseDomain::byFlags, steps / 20);
    refine(inquiry, CaseDomain::byPaths, steps / 100);
    return inquiry;
  }

  private static void refine(Inquiry inquiry, Function<Cfg, CaseDomain> domain, long steps) {
    if (!inquiry.open().isEmpty()) {
      Slice slice = inquiry.slice(inquiry.open(), variable -> true);
      inquiry.attempt(slice, domain.apply(slice.cfg()), steps);
    }
  }
}
