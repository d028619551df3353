package strclean.crosscheck;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import strclean.cfg.Cfg;
import strclean.check.CheckSite;
import strclean.integer.IntProgram;
import strclean.parallel.Workers;
import strclean.results.CheckResult;
import strclean.results.SourceFiles;

/**
 * Checks to ask an external checker about.
 *
 * @param progress told how many more checks have their answer
 */
public record Task(
    IntProgram program,
    Cfg graph,
    SourceFiles sources,
    List<CheckSite> checks,
    Limits limits,
    IntConsumer progress) {
  static Set<Integer> ids(List<CheckSite> sites) {
    return sites.stream().map(CheckSite::id).collect(Collectors.toSet());
  }

  /** Asks about each of the checks on its own, on all the cores that the limits allow. */
  List<CheckResult> askEach(List<CheckSite> sites, Function<CheckSite, CheckResult> ask) {
    return Workers.map(
        sites,
        limits.jobs(),
        site -> {
          CheckResult answer = ask.apply(site);
          progress.accept(1);
          return answer;
        });
  }
}
