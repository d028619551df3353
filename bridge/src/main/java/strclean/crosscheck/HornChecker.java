package strclean.crosscheck;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import strclean.check.CheckSite;
import strclean.export.Focus;
import strclean.export.HornClauses;
import strclean.export.Precision;
import strclean.parallel.Workers;
import strclean.results.CheckResult;

/** Asks Z3 about the Horn clauses of each check. */
public final class HornChecker implements Checker {
  static final String UNCONFIRMED =
      "found a failing run, but could not confirm it without approximation";

  /** Most checks hold, and neighbours share their invariants, so they are first tried together. */
  private static final int GROUP_SIZE = 12;

  private static final int GROUP_TIME_DIVISOR = 10;
  private static final int FOCUS_TIME_DIVISOR = 3;

  /** Lets Z3 merge lemmas that differ in a constant, where it would go through each value. */
  private static final String GENERALISING = "(set-option :fp.spacer.global true)\n";

  /** Z3 must keep the predicates as they are, for its refutation to speak of them. */
  private static final String WITH_REFUTATION =
      """
      (set-option :fp.xform.slice false)
      (set-option :fp.xform.inline_linear false)
      (set-option :fp.xform.inline_eager false)
      (set-option :fp.xform.subsumption_checker false)
      (set-option :fp.xform.compress_unbound false)
      (set-option :produce-proofs true)
      """;

  private final Z3 z3;

  public HornChecker(Z3 z3) {
    this.z3 = z3;
  }

  @Override
  public List<CheckResult> check(Task task) {
    List<List<CheckSite>> groups = new ArrayList<>();
    for (int from = 0; from < task.checks().size(); from += GROUP_SIZE) {
      groups.add(task.checks().subList(from, Math.min(from + GROUP_SIZE, task.checks().size())));
    }
    List<Boolean> proved =
        Workers.map(groups, task.limits().jobs(), group -> holdTogether(task, group));
    List<CheckResult> results = new ArrayList<>();
    List<CheckSite> open = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      if (proved.get(i)) {
        groups.get(i).forEach(site -> results.add(Checker.safe(site)));
      } else {
        open.addAll(groups.get(i));
      }
    }
    results.addAll(task.askEach(open, site -> ask(task, site)));
    return results;
  }

  private boolean holdTogether(Task task, List<CheckSite> group) {
    Duration time = task.limits().time().dividedBy(GROUP_TIME_DIVISOR);
    boolean hold = group.size() > 1 && holdInFocus(task, group, time);
    task.progress().accept(hold ? group.size() : 0);
    return hold;
  }

  private boolean holdInFocus(Task task, List<CheckSite> sites, Duration time) {
    Set<Integer> ids = Task.ids(sites);
    String clauses = new HornClauses(Focus.on(task.graph(), ids), ids, Precision.MORE_RUNS).text();
    return z3.run(GENERALISING + clauses, task.limits().withTime(time)).says("sat");
  }

  private CheckResult ask(Task task, CheckSite site) {
    Duration first = task.limits().time().dividedBy(FOCUS_TIME_DIVISOR);
    if (holdInFocus(task, List.of(site), first)) {
      return Checker.safe(site);
    }
    Reply reply =
        z3.run(
            clauses(task, site, Precision.MORE_RUNS).text(),
            task.limits().withTime(task.limits().time().minus(first)));
    if (!reply.says("unsat")) {
      return reply.says("sat") ? Checker.safe(site) : Checker.unknown(site, reply.reason());
    }
    HornClauses exact = clauses(task, site, Precision.FEWER_RUNS);
    Reply refutation = z3.run(WITH_REFUTATION + exact.text() + "(get-proof)\n", task.limits());
    return refutation.says("unsat")
        ? Refutation.explain(site, exact.graph(), refutation.text(), task.sources())
        : Checker.unknown(site, UNCONFIRMED);
  }

  private static HornClauses clauses(Task task, CheckSite site, Precision precision) {
    return new HornClauses(task.graph(), Set.of(site.id()), precision);
  }

  @Override
  public void close() {
    z3.close();
  }
}
