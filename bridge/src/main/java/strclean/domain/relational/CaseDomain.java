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

  private CaseDomain(Cfg cfg, int mostCases, boolean keepsPaths) {
    base = new LinearDomain(cfg, Family.LINEAR);
    this.mostCases = mostCases;
    this.keepsPaths = keepsPaths;
  }

  /** Keeps states apart while their flags differ. */
  public static CaseDomain byFlags(Cfg cfg) {
    return new CaseDomain(cfg, 8, false);
  }

  /** Keeps paths apart while there is room, and a loop's first round apart from the later ones. */
  public static CaseDomain byPaths(Cfg cfg) {
    return new CaseDomain(cfg, 16, true);
  }

  @Override
  public Cases bottom() {
    return new Cases(List.of(), 0);
  }

  @Override
  public Cases top() {
    return new Cases(List.of(base.top()), 0);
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
    return collect(both);
  }

  private Cases collect(List<LinearState> states) {
    states.removeIf(LinearState::isEmpty);
    return new Cases(states.size() > BACKLOG * mostCases ? merge(states) : states, 0);
  }

  @Override
  public Cases meet(Cases left, Cases right) {
    return forEachCase(left, one -> merged(right).stream().map(s -> base.meet(one, s)).toList());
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
        int nearest = nearest(signature, signatures);
        boolean hasRoom = heads.size() < mostCases && age < GROWING_WIDENINGS;
        if (nearest < 0 || (hasRoom && signature.distance(signatures.get(nearest)) > 0)) {
          heads.add(state);
          signatures.add(signature);
        } else {
          arrivals.computeIfAbsent(nearest, unused -> new ArrayList<>()).add(state);
        }
      }
    }
    arrivals.forEach((i, states) -> heads.set(i, absorb(heads.get(i), states, i < established)));
    heads.removeIf(LinearState::isEmpty);
    return new Cases(heads, age + 1);
  }

  /** The cases that a loop starts from: one for each signature. */
  private List<LinearState> headsOf(Cases entry) {
    return keepsPaths ? mergeAlike(entry.states(), 0, mostCases / 2) : merged(entry);
  }

  private LinearState absorb(LinearState head, List<LinearState> arrivals, boolean widens) {
    if (widens && arrivals.size() == 1) {
      return base.widen(head, arrivals.get(0));
    }
    LinearState all = arrivals.stream().reduce(head, base::join);
    return widens ? base.widen(head, all) : all;
  }

  private static int nearest(Signature signature, List<Signature> others) {
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < others.size(); i++) {
      int distance = signature.distance(others.get(i));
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
    return done >= NARROWINGS ? previous : new Cases(descend(previous, next).states(), -done - 1);
  }

  /** Shrinks each case to the join of those that arrive in it. */
  @Override
  public Cases descend(Cases previous, Cases next) {
    List<LinearState> pending = new ArrayList<>(next.states());
    List<LinearState> lowered = new ArrayList<>();
    for (LinearState head : previous.states()) {
      List<LinearState> arrivals = pending.stream().filter(one -> base.leq(one, head)).toList();
      pending.removeAll(arrivals);
      arrivals.stream().reduce(this::cover).ifPresent(all -> lowered.add(base.descend(head, all)));
    }
    lowered.addAll(pending);
    lowered.removeIf(LinearState::isEmpty);
    return new Cases(lowered, Math.max(previous.age(), 1));
  }

  @Override
  public Cases assign(Cases state, Variable variable, IntExpr value) {
    return forEachCase(state, one -> base.assignByCases(one, variable, value));
  }

  @Override
  public Cases assume(Cases state, IntExpr condition) {
    return forEachCase(state, one -> base.assumeByCases(one, condition));
  }

  @Override
  public Cases forget(Cases state, Collection<Variable> variables) {
    List<LinearState> results = new ArrayList<>(state.states());
    results.replaceAll(one -> base.forget(one, variables));
    return collect(results);
  }

  private Cases forEachCase(Cases state, Function<LinearState, List<LinearState>> effect) {
    List<LinearState> results = new ArrayList<>();
    for (LinearState one : merged(state)) {
      results.addAll(effect.apply(one));
    }
    return collect(results);
  }

  private List<LinearState> merged(Cases state) {
    // The cases of a loop head were placed by widening, and stay as they are.
    return state.age() != 0 ? state.states() : state.merged(this::merge);
  }

  private List<LinearState> merge(List<LinearState> states) {
    return keepsPaths
        ? mergeAlike(withoutCovered(states), -1, mostCases)
        : mergeAlike(states, 0, mostCases);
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
  private List<LinearState> mergeAlike(List<LinearState> states, int within, int most) {
    List<LinearState> kept = new ArrayList<>(states);
    List<Signature> signatures = new ArrayList<>(kept.size());
    kept.forEach(state -> signatures.add(signature(state)));
    while (kept.size() > 1) {
      int first = 0;
      int second = 0;
      int least = Integer.MAX_VALUE;
      for (int j = 1; j < kept.size() && least > 0; j++) {
        int i = nearest(signatures.get(j), signatures.subList(0, j));
        int distance = signatures.get(j).distance(signatures.get(i));
        if (distance < least) {
          first = i;
          second = j;
          least = distance;
        }
      }
      if (least > within && kept.size() <= most) {
        break;
      }
      kept.set(first, cover(kept.get(first), kept.remove(second)));
      signatures.remove(second);
      signatures.set(first, signature(kept.get(first)));
    }
    kept.removeIf(LinearState::isEmpty);
    return kept;
  }

  private LinearState cover(LinearState left, LinearState right) {
    return base.leq(right, left) ? left : base.leq(left, right) ? right : base.join(left, right);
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
