package strclean.crosscheck;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strclean.check.CheckSite;
import strclean.results.CheckResult;
import strclean.results.Verdict;

/** An external verifier of integer programs. */
public interface Checker extends AutoCloseable {
  /** One answer for each of the task's checks, in any order: safe, violated or unknown. */
  List<CheckResult> check(Task task);

  @Override
  default void close() {}

  static CheckResult safe(CheckSite site) {
    return new CheckResult(site, Verdict.SAFE, "holds on every run");
  }

  static CheckResult unknown(CheckSite site, String reason) {
    return new CheckResult(site, Verdict.UNKNOWN, reason, reason, List.of());
  }

  /** The check's message with these values in it, and a question mark for any that is missing. */
  static String message(CheckSite site, List<?> values) {
    return Pattern.compile("\\{(\\d{1,4})}")
        .matcher(site.message())
        .replaceAll(
            hole -> {
              int index = Integer.parseInt(hole.group(1));
              return index < values.size()
                  ? Matcher.quoteReplacement(values.get(index).toString())
                  : "?";
            });
  }
}
