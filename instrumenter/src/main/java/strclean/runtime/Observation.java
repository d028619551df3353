package strclean.runtime;

import strclean.check.CheckSite;

/**
 * What the runs so far saw of one check.
 *
 * @param message that of the first failure, with its values; otherwise the site's own
 */
public record Observation(CheckSite site, Outcome outcome, String message) {
  public enum Outcome {
    NOT_RUN,
    PASSED,
    FAILED
  }
}
