package strclean.solver;

import java.util.Collection;
import java.util.List;
import strclean.cfg.Cfg;
import strclean.domain.Domain;
import strclean.domain.polyhedra.Effort;
import strclean.domain.relational.CaseDomain;
import strclean.integer.Variable;

/**
 * The domain in which to solve a slice, as a plain value that can be part of a key.
 *
 * @param counters those by whose values states are kept apart, if that is the kind
 */
record Tactic(Kind kind, List<Variable> counters) {
  enum Kind {
    FLAGS,
    PATHS,
    ROUNDS,
    COUNTERS
  }

  static final Tactic FLAGS = new Tactic(Kind.FLAGS, List.of());
  static final Tactic PATHS = new Tactic(Kind.PATHS, List.of());
  static final Tactic ROUNDS = new Tactic(Kind.ROUNDS, List.of());

  static Tactic byCounters(Collection<Variable> counters) {
    return new Tactic(Kind.COUNTERS, List.copyOf(counters));
  }

  Domain<?> domain(Cfg cfg, Effort effort) {
    return switch (kind) {
      case FLAGS -> CaseDomain.byFlags(cfg, effort);
      case PATHS -> CaseDomain.byPaths(cfg, effort);
      case ROUNDS -> Counting.byRounds(cfg, effort);
      case COUNTERS -> Counting.byCounters(counters, effort);
    };
  }
}
