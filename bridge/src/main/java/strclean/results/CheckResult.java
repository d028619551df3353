package strclean.results;

import java.util.List;
import strclean.check.CheckSite;
import strclean.source.Position;

/**
 * One stage's answer for one check.
 *
 * @param cause for an unproved check, the unknown that it rests on; otherwise empty
 * @param calls the calls that lead to a finding, outermost first
 */
public record CheckResult(
    CheckSite site, Verdict verdict, String message, String cause, List<Position> calls) {}
