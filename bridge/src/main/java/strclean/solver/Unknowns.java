package strclean.solver;

import java.util.List;
import java.util.Optional;
import strclean.cfg.Action;
import strclean.cfg.Facts;
import strclean.cfg.FlowSystem;
import strclean.domain.Conditions;
import strclean.integer.IntExpr;
import strclean.integer.Variable;
import strclean.lattice.PersistentMap;
import strclean.solver.Inquiry.Standing;

/** What the open checks of an inquiry rest on, as it stands now. */
final class Unknowns {
  private final Facts<PersistentMap<Variable, String>> causes;

  Unknowns(Inquiry inquiry) {
    causes =
        FlowSystem.solve(
            inquiry.cfg(),
            new Causes(
                inquiry.cfg(),
                inquiry.liveness(),
                inquiry::isNeverTaken,
                new Placeholders(inquiry)::isNeverRead,
                false));
  }

  /** The unknown behind the first part of the check that may fail and has one. */
  Optional<String> behind(Standing standing) {
    PersistentMap<Variable, String> known = causes.at(standing.edge().from());
    List<IntExpr> parts =
        Conditions.conjuncts(((Action.Check) standing.edge().action()).condition());
    return standing.judgement().failing().stream()
        .flatMap(index -> Causes.of(parts.get(index), known).stream())
        .findFirst();
  }
}
