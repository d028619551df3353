package strclean.solver;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.cfg.Flow;
import strclean.cfg.Liveness;
import strclean.domain.Conditions;
import strclean.integer.IntExpr;
import strclean.integer.Variable;
import strclean.lattice.Lattice;
import strclean.lattice.PersistentMap;

/**
 * For each variable whose value rests on something that could not be followed, what that is. A
 * value rests on those that it was computed from and on those that it was compared with.
 */
final class Causes
    implements Flow.Forward<PersistentMap<Variable, String>>,
        Lattice<PersistentMap<Variable, String>> {
  static final String BUDGET = "the solver's budget";

  private final Cfg cfg;
  private final Liveness liveness;
  private final boolean startsAnywhere;
  private final Predicate<Edge> neverTaken;
  private final Predicate<Edge> neverRead;

  /**
   * Follows causes along the edges that a run may take.
   *
   * @param neverRead the assignments whose values no run reads
   * @param startsAnywhere whether the graph's callers were left out, so that its inputs are unknown
   */
  Causes(
      Cfg cfg,
      Liveness liveness,
      Predicate<Edge> neverTaken,
      Predicate<Edge> neverRead,
      boolean startsAnywhere) {
    this.neverRead = neverRead;
    this.startsAnywhere = startsAnywhere;
    this.neverTaken = neverTaken;
    this.cfg = cfg;
    this.liveness = liveness;
  }

  /** Of several causes, the first in alphabetical order. */
  static Optional<String> of(IntExpr value, PersistentMap<Variable, String> causes) {
    if (value instanceof IntExpr.Any any) {
      return Optional.ofNullable(any.unknownBecause());
    } else if (value instanceof IntExpr.Read read) {
      return Optional.ofNullable(causes.get(read.variable()));
    }
    Optional<String> first = Optional.empty();
    for (IntExpr operand : value.operands()) {
      Optional<String> cause = of(operand, causes);
      first =
          first.isEmpty() ? cause : Optional.of(earlier(first.get(), cause.orElse(first.get())));
    }
    return first;
  }

  @Override
  public PersistentMap<Variable, String> effect(Edge edge, PersistentMap<Variable, String> before) {
    if (neverTaken.test(edge)) {
      return bottom();
    }
    PersistentMap<Variable, String> after = without(before, edge.action().written());
    if (edge.action() instanceof Action.Assign assign && !liveness.isUseless(edge)) {
      Optional<String> cause = of(assign.value(), before);
      after =
          cause.isEmpty() || neverRead.test(edge)
              ? after
              : before.put(assign.variable(), cause.get());
    } else if (edge.action() instanceof Action.Forget call
        && startsAnywhere
        && edge.position() != null) {
      // A slice has this in place of a call that it does not follow.
      for (Variable changed : call.written()) {
        after = after.put(changed, BUDGET);
      }
    } else if (edge.action() instanceof Action.Assume assume) {
      after =
          chosenBefore(edge)
              .map(
                  chosen ->
                      of(assume.condition(), before)
                          .map(cause -> before.put(chosen, cause))
                          .orElse(before))
              .orElseGet(() -> compare(assume.condition(), before));
    }
    return without(after, liveness.dyingOn(edge));
  }

  @Override
  public PersistentMap<Variable, String> resume(
      Edge edge,
      Action.Resume call,
      PersistentMap<Variable, String> atCall,
      PersistentMap<Variable, String> atExit) {
    Predicate<Variable> isLive = liveness.isLiveAt(edge.to());
    PersistentMap<Variable, String> after = atCall.filter(isLive);
    for (Variable variable : call.changed()) {
      if (isLive.test(variable)) {
        String cause = call.visible().contains(variable) ? atExit.get(variable) : BUDGET;
        after = cause == null ? after.remove(variable) : after.put(variable, cause);
      }
    }
    return after;
  }

  /** In {@code x = ?; assume(x <= n)} the value of x rests on n, but that of n not on x. */
  private Optional<Variable> chosenBefore(Edge edge) {
    List<Edge> incoming = cfg.incoming(edge.from());
    return incoming.size() == 1
            && incoming.get(0).action() instanceof Action.Assign assign
            && assign.value() instanceof IntExpr.Any
            && edge.action() instanceof Action.Assume assume
            && Expressions.variables(assume.condition()).contains(assign.variable())
        ? Optional.of(assign.variable())
        : Optional.empty();
  }

  private PersistentMap<Variable, String> compare(
      IntExpr condition, PersistentMap<Variable, String> before) {
    PersistentMap<Variable, String> after = before;
    if (condition instanceof IntExpr.Binary test && test.operator().isComparison()) {
      Optional<String> cause = of(test, before);
      for (Variable variable : cause.isEmpty() ? Set.<Variable>of() : Expressions.variables(test)) {
        after = after.put(variable, cause.orElseThrow());
      }
    } else if (Conditions.isTruthValued(condition)) {
      for (IntExpr part : condition.operands()) {
        after = compare(part, after);
      }
    }
    return after;
  }

  private static PersistentMap<Variable, String> without(
      PersistentMap<Variable, String> causes, Collection<Variable> variables) {
    PersistentMap<Variable, String> rest = causes;
    for (Variable variable : variables) {
      rest = rest.remove(variable);
    }
    return rest;
  }

  private static String earlier(String left, String right) {
    return left.compareTo(right) <= 0 ? left : right;
  }

  @Override
  public Lattice<PersistentMap<Variable, String>> lattice() {
    return this;
  }

  @Override
  public PersistentMap<Variable, String> boundary() {
    PersistentMap<Variable, String> given = bottom();
    for (Variable variable : startsAnywhere ? liveness.at(Cfg.ENTRY) : Set.<Variable>of()) {
      given = given.put(variable, BUDGET);
    }
    return given;
  }

  @Override
  public PersistentMap<Variable, String> bottom() {
    return PersistentMap.empty();
  }

  @Override
  public PersistentMap<Variable, String> top() {
    PersistentMap<Variable, String> all = bottom();
    for (Variable variable : cfg.variables()) {
      all = all.put(variable, "");
    }
    return all;
  }

  @Override
  public boolean leq(PersistentMap<Variable, String> left, PersistentMap<Variable, String> right) {
    return left.allIn(right, (below, above) -> above.compareTo(below) <= 0);
  }

  @Override
  public PersistentMap<Variable, String> join(
      PersistentMap<Variable, String> left, PersistentMap<Variable, String> right) {
    return left.union(right, (variable, first, second) -> earlier(first, second));
  }

  @Override
  public PersistentMap<Variable, String> meet(
      PersistentMap<Variable, String> left, PersistentMap<Variable, String> right) {
    return left.intersect(right, (variable, a, b) -> a.compareTo(b) >= 0 ? a : b);
  }
}
