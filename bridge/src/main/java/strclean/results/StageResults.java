package strclean.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The contents of one file under {@code results}.
 *
 * @param stage "solver", "runtime" or the name of an external checker
 * @param sources the fingerprint of the instrumented sources that the checks are in
 * @param program the fingerprint of the integer program; empty for results of runs
 */
public record StageResults(
    String stage,
    String sources,
    String program,
    List<String> assumptions,
    List<CheckResult> checks) {
  public static final String SOLVER = "solver";
  public static final String RUNTIME = "runtime";

  public Map<Integer, CheckResult> byId() {
    Map<Integer, CheckResult> byId = new LinkedHashMap<>();
    checks.forEach(check -> byId.put(check.site().id(), check));
    return byId;
  }
}
