package strclean.results;

import java.util.Locale;

/** What one stage says of one check. */
public enum Verdict {
  SAFE,
  UNREACHABLE,
  ERROR,
  WARNING,
  UNPROVED,
  PASSED,
  FAILED,
  NOT_RUN,
  VIOLATED,
  UNKNOWN;

  /** The name in result files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the check holds on every run. */
  public boolean isProof() {
    return this == SAFE || this == UNREACHABLE;
  }
}
