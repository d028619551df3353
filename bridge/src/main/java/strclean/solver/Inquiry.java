package strclean.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Liveness;
import strclean.cfg.Slice;
import strclean.domain.Conditions;
import strclean.domain.Domain;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/**
 * What is known so far of each copy of each check. One domain surveys the whole program, and
 * stronger ones may then be tried on slices for the checks that are still open.
 */
final class Inquiry implements Slice.Knowledge {
  /** The best that is known of a check's edge in the simplified graph. */
  record Standing(Edge edge, Judgement judgement, boolean behindFailure, boolean outOfBudget) {}

  private final Cfg original;
  private final Cfg cfg;
  private final List<Edge> origins;
  private final Attempt<?> survey;
  private final Map<Integer, Standing> standings = new TreeMap<>();
  private final BitSet openAfterSurvey = new BitSet();
  private final BitSet stillOpen = new BitSet();
  private final BitSet neverTaken = new BitSet();
  private final List<IntFunction<IntExpr>> invariants = new ArrayList<>();

  <S> Inquiry(Cfg whole, Domain<S> domain, long steps) {
    original = whole;
    Simplifier<S> simplifier = new Simplifier<>(whole, domain);
    survey = new Attempt<>(whole, domain, steps, edge -> true, simplifier);
    cfg = simplifier.build();
    origins = simplifier.origins();
    invariants.add(survey::invariant);
    for (Edge edge : cfg.edges()) {
      Judgement judgement = survey.judgements().get(origin(edge).id());
      if (judgement != null) {
        openAfterSurvey.set(edge.id(), judgement.isOpen());
        boolean behindFailure = survey.isBehindFailure(origin(edge));
        note(new Standing(edge, judgement, behindFailure, survey.isExhausted()));
      }
    }
  }

  /** The graph without the edges that no run takes, and with known values as constants. */
  Cfg cfg() {
    return cfg;
  }

  /** Covers the variables that are live in that graph. */
  Liveness liveness() {
    return original.liveness().keptBy(origins);
  }

  /** The edge as it was before it was simplified. */
  Edge origin(Edge edge) {
    return origins.get(edge.id());
  }

  /** Whether the edge was one of several ways before the graph was simplified. */
  boolean isBranch(Edge edge) {
    return original.outgoing(edge.from()).size() > 1;
  }

  /** Whether the edge leads only to an assumption that has turned out false there. */
  boolean isRuledOut(Edge edge) {
    return cfg.outgoing(edge.to()).isEmpty()
        && original.outgoing(edge.to()).stream()
            .anyMatch(
                next ->
                    next.action() instanceof Action.Assume assume
                        && !(assume.condition() instanceof IntExpr.Constant));
  }

  Collection<Standing> standings() {
    return standings.values();
  }

  /** The checks that may fail or are certain to, which a stronger domain may find unreachable. */
  List<Edge> open() {
    return stillOpen.stream().mapToObj(cfg.edges()::get).toList();
  }

  /** The open checks that may also hold. */
  List<Edge> doubtful() {
    return standings().stream()
        .filter(each -> each.judgement.outcome() == Judgement.Outcome.MAY_FAIL)
        .map(Standing::edge)
        .toList();
  }

  /** Whether a stronger domain has found that no run takes this edge of the simplified graph. */
  boolean isNeverTaken(Edge edge) {
    return neverTaken.get(edge.id());
  }

  boolean isOpen(Edge edge) {
    return stillOpen.get(edge.id());
  }

  @Override
  public IntExpr at(int node, Set<Variable> variables) {
    return survey.bounds(node, variables);
  }

  /** How far apart the survey found the variable's values to lie at the node. */
  BigInteger spread(int node, Variable variable) {
    return survey.spread(node, variable);
  }

  @Override
  public boolean isInformative(Edge check) {
    return openAfterSurvey.get(check.id());
  }

  void learn(Lesson lesson) {
    learn(lesson, judgement -> true);
  }

  /** For a domain that says less than the earlier ones of the checks that it cannot prove. */
  void learnProofs(Lesson lesson) {
    learn(lesson, judgement -> !judgement.isOpen());
  }

  private void learn(Lesson lesson, Predicate<Judgement> welcome) {
    Slice slice = lesson.slice();
    for (int id : lesson.answer().untaken()) {
      if (!(slice.cfg().edges().get(id).action() instanceof Action.Check)) {
        neverTaken.set(lesson.origin(id).id());
      }
    }
    long open = countOpen(lesson);
    lesson.answer().findings().stream()
        .filter(finding -> welcome.test(finding.judgement()))
        .forEach(finding -> weigh(lesson, finding));
    if (countOpen(lesson) < open) {
      invariants.add(
          node -> {
            OptionalInt own = slice.nodeFor(node);
            return own.isPresent() ? lesson.invariant().apply(own.getAsInt()) : Conditions.TRUE;
          });
    }
  }

  /** Notes that the budget did not allow for the analysis that these checks needed. */
  void giveUp(Collection<Edge> checks) {
    for (Edge check : checks) {
      standings.computeIfPresent(
          check.id(), (id, old) -> new Standing(old.edge, old.judgement, old.behindFailure, true));
    }
  }

  /** What every analysis that proved something knows at a node. Together they are inductive. */
  IntExpr invariant(int node) {
    return Conditions.all(
        invariants.stream()
            .map(invariant -> invariant.apply(node))
            .filter(fact -> !fact.equals(Conditions.TRUE))
            .toList());
  }

  private long countOpen(Lesson lesson) {
    return lesson.answer().findings().stream()
        .filter(each -> isOpen(lesson.origin(each.edge())))
        .count();
  }

  private void weigh(Lesson lesson, Answer.Finding finding) {
    Edge edge = lesson.origin(finding.edge());
    Judgement judgement = finding.judgement();
    boolean exhausted = lesson.answer().exhausted();
    Standing old = Objects.requireNonNull(standings.get(edge.id()));
    if (!old.judgement.isOpen() || (judgement.isOpen() && !lesson.slice().isTarget(edge))) {
      return;
    }
    boolean isWorse =
        judgement.outcome() == Judgement.Outcome.MAY_FAIL
            && (old.judgement.outcome() == Judgement.Outcome.FAILS || exhausted);
    note(
        new Standing(
            edge,
            isWorse ? old.judgement : judgement.within(old.judgement),
            old.behindFailure || finding.behindFailure(),
            exhausted));
  }

  private void note(Standing standing) {
    standings.put(standing.edge.id(), standing);
    stillOpen.set(standing.edge.id(), standing.judgement.isOpen());
  }
}
