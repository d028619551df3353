package strclean.domain.relational;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import strclean.cfg.Cfg;
import strclean.domain.Conditions;
import strclean.domain.Domain;
import strclean.domain.polyhedra.Effort;
import strclean.domain.polyhedra.Family;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/**
 * A few linear states kept apart, so that a test on a character, a null result or a status code
 * brings back the relations that held when it was set. A join only collects cases. Those that are
 * alike merge before the next statement, so widening and the order see each of them exactly.
 */
public final class CaseDomain implements Domain<Cases> {
  /** After this many widenings a loop head gets no new case. */
  private static final int GROWING_WIDENINGS = 10;

  private static final int NARROWINGS = 2;

  /** A join merges at once when it has this many times the cases that a statement takes. */
  private static final int BACKLOG = 4;

  private final LinearDomain base;
  private final int mostCases;
  private final boolean keepsPaths;

  private CaseDomain(Cfg cfg, Effort effort, int mostCases, boolean keepsPaths) {
    base = new LinearDomain(cfg, Family.LINEAR, effort);
    this.mostCases = mostCases;
    this.keepsPaths = keepsPaths;
  }

  /** Keeps states apart while their flags differ. */
  public static CaseDomain byFlags(Cfg cfg, Effort effort) {
    return new CaseDomain(cfg, effort, 6, false);
  }

  /** Keeps paths apart while there is room, and a loop's first round apart from the later ones. */
  public static CaseDomain byPaths(Cfg cfg, Effort effort) {
    return new CaseDomain(cfg, effort, 12, true);
  }

  @Override
  public Cases bottom() {
    return new Cases(List.of(), 0, Recency.NONE);
  }

  @Override
  public Cases top() {
    return new Cases(List.of(base.top()), 0, Recency.NONE);
  }

  @Override
  public boolean isBottom(Cases state) {
    return state.states().isEmpty();
  }

  @Override
  public boolean leq(Cases left, Cases right) {
    for (LinearState state : left.states()) {
      if (!isCovered(state, right.states())) {
        return false;
      }
    }
    return true;
  }

  private boolean isCovered(LinearState state, List<LinearState> cases) {
    if (cases.contains(state)) {
      return true;
    }
    for (LinearState other : cases) {
      if (base.leq(state, other)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Cases join(Cases left, Cases right) {
    if (isBottom(left) || isBottom(right)) {
      return isBottom(left) ? right : left;
    }
    List<LinearState> both = new ArrayList<>(left.states());
    right.states().stream().filter(state -> !left.states().contains(state)).forEach(both::add);
    return collect(both, left.recency().followedBy(right.recency()));
  }

  private Cases collect(List<LinearState> states, Recency recency) {
    states.removeIf(LinearState::isEmpty);
    Cases all = new Cases(states, 0, recency);
    return states.size() > BACKLOG * mostCases ? new Cases(merge(all), 0, recency) : all;
  }

  @Override
  public Cases meet(Cases left, Cases right) {
    return forEachCase(
        left, left.recency(), one -> merged(right).stream().map(s -> base.meet(one, s)).toList());
  }

  @Override
  public Cases widen(Cases previous, Cases next) {
    int age = Math.max(previous.age(), 0);
    List<LinearState> heads = new ArrayList<>(age == 0 ? headsOf(previous) : previous.states());
    List<Signature> signatures = new ArrayList<>(heads.stream().map(this::signature).toList());
    int established = heads.size();
    Map<Integer, List<LinearState>> arrivals = new TreeMap<>();
    for (LinearState state : next.states()) {
      if (!isCovered(state, heads)) {
        Signature signature = signature(state);
        int nearest = nearest(signature, signatures, next.recency());
        boolean hasRoom = heads.size() < mostCases && age < GROWING_WIDENINGS;
        if (nearest < 0
            || (hasRoom && signature.distance(signatures.get(nearest), Recency.NONE) > 0)) {
          heads.add(state);
          signatures.add(signature);
        } else {
          arrivals.computeIfAbsent(nearest, unused -> new ArrayList<>()).add(state);
        }
      }
    }
    arrivals.forEach((i, states) -> heads.set(i, absorb(heads.get(i), states, i < established)));
    heads.removeIf(LinearState::isEmpty);
    return new Cases(heads, age + 1, previous.recency());
  }

  /** The cases that a loop starts from: one for each signature. */
  private List<LinearState> headsOf(Cases entry) {
    return keepsPaths
        ? mergeAlike(entry.states(), 0, mostCases / 2, entry.recency())
        : merged(entry);
  }

  private LinearState absorb(LinearState head, List<LinearState> arrivals, boolean widens) {
    if (widens && arrivals.size() == 1) {
      return base.widen(head, arrivals.get(0));
    }
    LinearState all = arrivals.stream().reduce(head, base::join);
    return widens ? base.widen(head, all) : all;
  }

  private static int nearest(Signature signature, List<Signature> others, Recency recency) {
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < others.size(); i++) {
      int distance = signature.distance(others.get(i), recency);
      if (distance < least) {
        best = i;
        least = distance;
      }
    }
    return best;
  }

  @Override
  public Cases narrow(Cases previous, Cases next) {
    int done = Math.max(-previous.age(), 0);
    return done >= NARROWINGS
        ? previous
        : new Cases(descend(previous, next).states(), -done - 1, previous.recency());
  }

  /** Shrinks each case to the join of those that arrive in it. */
  @Override
  public Cases descend(Cases previous, Cases next) {
    List<LinearState> pending = new ArrayList<>(next.states());
    List<LinearState> lowered = new ArrayList<>();
    for (LinearState head : previous.states()) {
      List<LinearState> arrivals = pending.stream().filter(one -> base.leq(one, head)).toList();
      pending.removeAll(arrivals);
      arrivals.stream()
          .reduce((a, b) -> cover(a, b, true))
          .ifPresent(all -> lowered.add(base.descend(head, all)));
    }
    lowered.addAll(pending);
    lowered.removeIf(LinearState::isEmpty);
    return new Cases(lowered, Math.max(previous.age(), 1), previous.recency());
  }

  @Override
  public Cases assign(Cases state, Variable variable, IntExpr value) {
    int number = base.numbering().of(variable);
    Recency recency = base.flags().isFlag(number) ? state.recency().after(number) : state.recency();
    return forEachCase(state, recency, one -> base.assignByCases(one, variable, value));
  }

  @Override
  public Cases assume(Cases state, IntExpr condition) {
    return forEachCase(state, state.recency(), one -> base.assumeByCases(one, condition));
  }

  @Override
  public Cases forget(Cases state, Collection<Variable> variables) {
    List<LinearState> results = new ArrayList<>(state.states());
    BitSet numbers = base.numbering().of(variables);
    results.replaceAll(one -> one.forget(numbers));
    return collect(results, state.recency().without(numbers));
  }

  private Cases forEachCase(
      Cases state, Recency recency, Function<LinearState, List<LinearState>> effect) {
    List<LinearState> results = new ArrayList<>();
    for (LinearState one : merged(state)) {
      results.addAll(effect.apply(one));
    }
    return collect(results, recency);
  }

  private List<LinearState> merged(Cases state) {
    // The cases of a loop head were placed by widening, and stay as they are.
    return state.age() != 0 ? state.states() : state.merged(this::merge);
  }

  private List<LinearState> merge(Cases all) {
    return keepsPaths
        ? mergeAlike(withoutCovered(all.states()), -1, mostCases, all.recency())
        : mergeAlike(all.states(), 0, mostCases, all.recency());
  }

  private List<LinearState> withoutCovered(List<LinearState> states) {
    List<LinearState> kept = new ArrayList<>();
    for (LinearState state : states) {
      if (!isCovered(state, kept)) {
        kept.removeIf(other -> base.leq(other, state));
        kept.add(state);
      }
    }
    return kept;
  }

  /** Joins the two most alike, while they are within the distance or there are too many. */
  private List<LinearState> mergeAlike(
      List<LinearState> states, int within, int most, Recency recency) {
    List<LinearState> kept = new ArrayList<>(states);
    List<Signature> signatures = new ArrayList<>(kept.size());
    kept.forEach(state -> signatures.add(signature(state)));
    while (kept.size() > 1) {
      int first = 0;
      int second = 0;
      int least = Integer.MAX_VALUE;
      for (int j = 1; j < kept.size() && least > 0; j++) {
        int i = nearest(signatures.get(j), signatures.subList(0, j), recency);
        int distance = signatures.get(j).distance(signatures.get(i), recency);
        if (distance < least) {
          first = i;
          second = j;
          least = distance;
        }
      }
      if (least > within && kept.size() <= most) {
        break;
      }
      kept.set(first, cover(kept.get(first), kept.remove(second), least == 0));
      signatures.remove(second);
      signatures.set(first, signature(kept.get(first)));
    }
    kept.removeIf(LinearState::isEmpty);
    return kept;
  }

  private LinearState cover(LinearState left, LinearState right, boolean alike) {
    return base.leq(right, left)
        ? left
        : base.leq(left, right) ? right : base.join(left, right, alike);
  }

  private Signature signature(LinearState state) {
    return Signature.of(state, base.flags(), keepsPaths);
  }

  @Override
  public Set<Variable> constrained(Cases state) {
    BitSet numbers = new BitSet();
    state.states().forEach(one -> numbers.or(one.variables()));
    return base.variables(numbers);
  }

  @Override
  public Bounds bounds(Cases state, IntExpr value) {
    return base.bounds(state.states(), value);
  }

  @Override
  public IntExpr describe(Cases state) {
    return Conditions.any(state.states().stream().map(base::describe).toList());
  }
}
