package strclean.diff;

import java.util.Collection;
import java.util.Locale;
import strclean.report.Finding;
import strclean.results.Verdict;

/** How the stages' verdicts on one check relate, the most urgent first. */
public enum Agreement {
  /** One stage proves what another has seen fail, so one of them is wrong. */
  CONTRADICTION,

  /** A static stage did not prove the check, and a run has failed it. */
  CONFIRMED,

  /** It failed in a run that had gone on past a pointer's move, which no proof covers. */
  CONSEQUENCE,
  /** One static stage proves what another cannot. */
  PRECISION,

  /** No static stage proves the check, and one says that it can fail. */
  FAULT,

  AGREED;

  static Agreement of(Collection<Verdict> verdicts, boolean afterStrayMove) {
    boolean proved = verdicts.contains(Verdict.SAFE) || verdicts.contains(Verdict.UNREACHABLE);
    if (proved && (verdicts.contains(Verdict.FAILED) || verdicts.contains(Verdict.VIOLATED))) {
      return afterStrayMove && !verdicts.contains(Verdict.VIOLATED) ? CONSEQUENCE : CONTRADICTION;
    }
    int gravest =
        verdicts.stream()
            .filter(verdict -> verdict != Verdict.FAILED)
            .mapToInt(Finding::gravity)
            .max()
            .orElse(0);
    if (verdicts.contains(Verdict.FAILED)) {
      return gravest > 0 ? CONFIRMED : FAULT;
    }
    if (proved) {
      return gravest > 0 ? PRECISION : AGREED;
    }
    return gravest >= Finding.gravity(Verdict.WARNING) ? FAULT : AGREED;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
