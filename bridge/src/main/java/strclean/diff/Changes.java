package strclean.diff;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import strclean.check.CheckSite;
import strclean.json.Json;
import strclean.report.Finding;
import strclean.report.Style;
import strclean.results.CheckResult;
import strclean.results.OutputFolder;
import strclean.results.ResultFormat;

/**
 * How the findings of one run differ from those of an earlier one. A line that moved is the same.
 */
public record Changes(List<CheckResult> added, List<CheckResult> fixed, List<Change> changed) {
  public record Change(CheckResult before, CheckResult after) {}

  public static List<Finding> findings(OutputFolder folder) {
    return Finding.among(folder.results(folder.mainResultName()).checks(), folder.sourceFiles());
  }

  /** Unproved checks count as findings only if {@code all} is set. */
  public static Changes between(List<Finding> before, List<Finding> after, boolean all) {
    Predicate<Finding> counts = finding -> all || finding.isFault();
    Map<String, Finding> unmatched = new LinkedHashMap<>();
    before.forEach(finding -> unmatched.put(finding.fingerprint(), finding));
    List<CheckResult> added = new ArrayList<>();
    List<Change> changed = new ArrayList<>();
    for (Finding now : after) {
      Finding then = unmatched.remove(now.fingerprint());
      if (then == null || !counts.test(then)) {
        if (counts.test(now)) {
          added.add(now.check());
        }
      } else if (then.check().verdict() != now.check().verdict() || !gist(then).equals(gist(now))) {
        changed.add(new Change(then.check(), now.check()));
      }
    }
    return new Changes(
        added, unmatched.values().stream().filter(counts).map(Finding::check).toList(), changed);
  }

  /** The message without the line numbers that it may cite. */
  private static String gist(Finding finding) {
    return finding.check().message().replaceAll("(?<=:|line )\\d+", "");
  }

  public String json() {
    return Json.text(
        Json.object(
            "format", ResultFormat.VERSION,
            "new", added.stream().map(ResultFormat::json).toList(),
            "fixed", fixed.stream().map(ResultFormat::json).toList(),
            "changed",
                changed.stream()
                    .map(
                        change ->
                            Json.object(
                                "old",
                                ResultFormat.json(change.before()),
                                "new",
                                ResultFormat.json(change.after())))
                    .toList()));
  }

  public void print(PrintWriter out, Style style) {
    added.forEach(check -> out.println(style.of(check.verdict(), "new:     ") + line(check)));
    changed.forEach(
        change ->
            out.println(
                style.note("changed: ")
                    + line(change.after())
                    + "\n    was: "
                    + line(change.before())));
    fixed.forEach(check -> out.println(style.good("fixed:   ") + line(check)));
    out.println(added.size() + " new, " + fixed.size() + " fixed, " + changed.size() + " changed");
  }

  private static String line(CheckResult check) {
    CheckSite site = check.site();
    return Style.plain(
        site.position()
            + ": "
            + check.verdict().label()
            + ": "
            + check.message()
            + " ["
            + site.kind().label()
            + "]");
  }
}
