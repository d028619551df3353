package strclean.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.cfg.Action;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.check.CheckSite;
import strclean.domain.Conditions;
import strclean.integer.IntExpr;
import strclean.integer.IntStmt;
import strclean.integer.Variable;
import strclean.results.CheckResult;
import strclean.results.Verdict;
import strclean.solver.Inquiry.Standing;
import strclean.solver.Judgement.Outcome;
import strclean.source.Position;

/** Gives each check the gravest verdict of its copies, in words. */
final class Verdicts {
  private final Inquiry inquiry;
  private final Map<Integer, CheckSite> sites = new LinkedHashMap<>();

  /** The first certain failure that involves each variable, and each operation. */
  private final Map<Variable, Standing> failuresOver = new HashMap<>();

  private final Map<Position, Standing> failuresAt = new HashMap<>();
  private @Nullable Unknowns unknowns;
  private @Nullable Totals totals;

  Verdicts(Inquiry inquiry) {
    this.inquiry = inquiry;
    inquiry.cfg().checks().forEach(site -> sites.put(site.id(), site));
  }

  List<CheckResult> results() {
    List<CheckResult> copies = new ArrayList<>();
    inquiry.standings().stream()
        .sorted(Comparator.comparing(Standing::behindFailure))
        .forEachOrdered(standing -> copies.add(resultOf(standing)));
    return CheckResult.gravest(sites.values(), copies.stream());
  }

  private CheckResult resultOf(Standing standing) {
    CheckSite site = siteOf(standing);
    Judgement judgement = standing.judgement();
    if (!judgement.isOpen()) {
      boolean isReached = judgement.outcome() == Outcome.HOLDS;
      return new CheckResult(site, isReached ? Verdict.SAFE : Verdict.UNREACHABLE, "");
    }
    List<IntExpr> values = checkOf(standing.edge()).values();
    List<Position> calls = standing.edge().context().calls();
    Optional<String> cause = earlierFailure(standing);
    if (judgement.outcome() == Outcome.FAILS && cause.isEmpty()) {
      failuresAt.putIfAbsent(site.position(), standing);
      variablesOf(standing).forEach(variable -> failuresOver.putIfAbsent(variable, standing));
      // The analysis that was left out might have shown that no run gets here with these values.
      boolean doubtful = standing.outOfBudget() && !variablesOf(standing).isEmpty();
      String wording = doubtful ? Wording.hedge(site.message()) : site.message();
      String message = Wording.fill(wording, values, judgement.shown());
      return new CheckResult(site, doubtful ? Verdict.WARNING : Verdict.ERROR, message, "", calls);
    }
    String message = Wording.fill(Wording.hedge(site.message()), values, judgement.shown());
    String advice = IntStmt.Check.adviceAmong(values).map(text -> ": " + text).orElse("");
    return cause
        .or(() -> unknownBehind(standing))
        .or(() -> Optional.of(Causes.BUDGET).filter(budget -> standing.outOfBudget()))
        .or(() -> totalsBehind(standing))
        .map(
            why ->
                new CheckResult(
                    site,
                    Verdict.UNPROVED,
                    message + "; rests on " + why + (cause.isEmpty() ? advice : ""),
                    why,
                    calls))
        .orElseGet(() -> new CheckResult(site, Verdict.WARNING, message, "", calls));
  }

  /** One fault gives one finding: what fails behind it over the same variables is not another. */
  private Optional<String> earlierFailure(Standing standing) {
    if (!standing.behindFailure()) {
      return Optional.empty();
    }
    return Stream.concat(
            Stream.ofNullable(failuresAt.get(siteOf(standing).position())),
            variablesOf(standing).stream().flatMap(v -> Stream.ofNullable(failuresOver.get(v))))
        .findFirst()
        .map(failure -> "the failure at " + siteOf(failure).position());
  }

  private Optional<String> unknownBehind(Standing standing) {
    if (unknowns == null) {
      unknowns = new Unknowns(inquiry);
    }
    return unknowns.behind(standing);
  }

  private Optional<String> totalsBehind(Standing standing) {
    if (totals == null) {
      totals = new Totals(inquiry);
    }
    List<IntExpr> parts = Conditions.conjuncts(checkOf(standing.edge()).condition());
    return totals.behind(
        standing.edge(), standing.judgement().failing().stream().map(parts::get).toList());
  }

  private Set<Variable> variablesOf(Standing standing) {
    return Expressions.variables(checkOf(inquiry.origin(standing.edge())).condition());
  }

  private CheckSite siteOf(Standing standing) {
    return Objects.requireNonNull(sites.get(checkOf(standing.edge()).id()));
  }

  private static Action.Check checkOf(Edge edge) {
    return (Action.Check) edge.action();
  }
}
