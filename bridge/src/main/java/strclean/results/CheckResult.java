package strclean.results;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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

  private static final List<Verdict> GRAVITY =
      List.of(Verdict.UNREACHABLE, Verdict.SAFE, Verdict.UNPROVED, Verdict.WARNING, Verdict.ERROR);

  /** A line that a run passes, and the values that it has there, as in "i = 3, n = 10". */
  public record Step(Position position, String values) {}

  public CheckResult(
      CheckSite site, Verdict verdict, String message, String cause, List<Position> calls) {
    this(site, verdict, message, cause, calls, "", List.of());
  }

  public CheckResult(CheckSite site, Verdict verdict, String message) {
    this(site, verdict, message, "", List.of());
  }

  /** For each site, the first of the gravest results of its copies; unreachable if it has none. */
  public static List<CheckResult> gravest(Collection<CheckSite> sites, Stream<CheckResult> copies) {
    Map<Integer, CheckResult> results = new LinkedHashMap<>();
    sites.forEach(site -> results.put(site.id(), new CheckResult(site, Verdict.UNREACHABLE, "")));
    copies.forEachOrdered(copy -> results.merge(copy.site.id(), copy, CheckResult::graver));
    return List.copyOf(results.values());
  }

  private CheckResult graver(CheckResult other) {
    return GRAVITY.indexOf(other.verdict) > GRAVITY.indexOf(verdict) ? other : this;
  }

  /** The same answer for a check that has another id. */
  public CheckResult at(CheckSite other) {
    return new CheckResult(other, verdict, message, cause, calls, prover, path);
  }

  /** This open result in the light of an external checker's answer. */
  public CheckResult with(CheckResult answer, String checker) {
    return answer.verdict == Verdict.SAFE
        ? new CheckResult(site, Verdict.SAFE, answer.message, "", List.of(), checker, List.of())
        : new CheckResult(site, verdict, message, cause, calls, prover, answer.path);
  }
}
