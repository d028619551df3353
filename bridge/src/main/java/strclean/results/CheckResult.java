package strclean.results;

import java.util.List;
import strclean.check.CheckSite;
import strclean.source.Position;

/**
 * One stage's answer for one check.
 *
 * @param cause for an unproved check, the unknown that it rests on; otherwise empty
 * @param calls the calls that lead to a finding, outermost first
 * @param prover the external checker that proved what the solver left open; otherwise empty
 * @param path the steps that an external checker gives for a violation
 */
public record CheckResult(
    CheckSite site,
    Verdict verdict,
    String message,
    String cause,
    List<Position> calls,
    String prover,
    List<Step> path) {
  /** The cause of an unknown verdict on a check that the checker was not asked about. */
  public static final String NOT_ASKED = "was not asked";

  /** A line that a run passes, and the values that it has there, as in "i = 3, n = 10". */
  public record Step(Position position, String values) {}

  public CheckResult(
      CheckSite site, Verdict verdict, String message, String cause, List<Position> calls) {
    this(site, verdict, message, cause, calls, "", List.of());
  }

  public CheckResult(CheckSite site, Verdict verdict, String message) {
    this(site, verdict, message, "", List.of());
  }

  /** This open result in the light of an external checker's answer. */
  public CheckResult with(CheckResult answer, String checker) {
    return answer.verdict == Verdict.SAFE
        ? new CheckResult(site, Verdict.SAFE, answer.message, "", List.of(), checker, List.of())
        : new CheckResult(site, verdict, message, cause, calls, prover, answer.path);
  }
}
