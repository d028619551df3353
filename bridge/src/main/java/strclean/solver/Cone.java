package strclean.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import strclean.cfg.Action;
import strclean.cfg.ControlDependence;
import strclean.cfg.Edge;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/**
 * The values that some checks are computed from, and the branches that decide which of those
 * computations run. It is a guess at what a proof needs: leaving anything out is sound.
 */
final class Cone {
  /** A check that adds no more values than this shares another's cone. */
  private static final int FEW = 8;

  /** How many temporaries may lie between a member and a check of it. */
  private static final int COPIES = 2;

  private static final int PASSES = 2;

  private final Webs webs;
  private final ControlDependence control;
  private final Set<Web> members = new HashSet<>();
  private final Set<Variable> variables = new HashSet<>();

  /** The nodes whose branches count. */
  private final BitSet forks = new BitSet();

  /** The branches that lead straight to a definition of a member, and the nodes that they leave. */
  private final BitSet defining = new BitSet();

  private final BitSet definingForks = new BitSet();
  private final List<Edge> tests = new ArrayList<>();

  Cone(Webs webs, ControlDependence control) {
    this.webs = webs;
    this.control = control;
  }

  int size() {
    return members.size();
  }

  /** The edges that give the members their values, in the graph's order. */
  List<Edge> definitions() {
    return members.stream()
        .flatMap(web -> web.definitions.stream())
        .sorted(Comparator.comparingInt(Edge::id))
        .toList();
  }

  boolean has(Variable variable) {
    return variables.contains(variable);
  }

  /** False for a branch that changes nothing in the cone, and for the bounds of other values. */
  boolean heeds(Edge edge) {
    return control.isFork(edge.from())
        ? forks.get(edge.from())
        : webs.chosenBy(edge).map(this::has).orElse(true);
  }

  void add(Edge check) {
    decide(check);
    addAll(webs.readBy(check));
  }

  /** Whether the check is computed from some of the members and few other values. */
  boolean nearlyCovers(Edge check) {
    return covers(check, FEW);
  }

  private boolean covers(Edge check, int most) {
    Sources sources = new Sources(webs.readBy(check), most);
    return sources.touchMembers && sources.areFew;
  }

  /** What some values are computed from outside the cone, as far as a limit on their number. */
  private final class Sources {
    final boolean areFew;
    final boolean touchMembers;

    Sources(List<Web> values, int most) {
      Set<Web> others = new HashSet<>();
      Deque<Web> pending = new ArrayDeque<>(values);
      boolean shares = false;
      while (!pending.isEmpty() && others.size() <= most) {
        Web web = pending.remove();
        if (members.contains(web)) {
          shares = true;
        } else if (others.add(web)) {
          pending.addAll(webs.inputsOf(web));
        }
      }
      areFew = others.size() <= most;
      touchMembers = shares;
    }
  }

  /** Adds the tested values that are computed from members alone, and so cost little. */
  void complete() {
    addAll(
        tests.stream()
            .flatMap(test -> webs.readBy(test).stream())
            .filter(
                web ->
                    web.definitions.size() == 1 && !webs.readBy(web.definitions.get(0)).isEmpty())
            .filter(web -> members.containsAll(webs.readBy(web.definitions.get(0))))
            .toList());
  }

  /**
   * Adds what its tests compare the members with, the other tested values that tell of them, and
   * the values of those open checks that bear on them, as only passing runs go on.
   *
   * @param most how many values one of these may bring with it
   */
  void grow(List<Edge> open, int most) {
    addTested(this::tells, most);
    open.stream()
        .filter(check -> covers(check, COPIES) || testsStatus(check, most))
        .toList()
        .forEach(check -> addAll(webs.readBy(check)));
    // A test is of no use while it compares a new member with something unknown.
    for (int pass = 0, before = 0; pass < PASSES && before < size(); pass++) {
      before = size();
      addTested((web, test) -> false, most);
    }
  }

  private void addTested(BiPredicate<Web, Edge> alsoWanted, int most) {
    Set<Web> more = new LinkedHashSet<>();
    for (Edge test : tests) {
      for (IntExpr atom : atoms(Webs.subjectOf(test))) {
        List<Web> read = webs.readBy(test, atom);
        boolean compares = read.stream().anyMatch(members::contains);
        read.stream()
            .filter(web -> !members.contains(web) && !more.contains(web))
            .filter(web -> compares || alsoWanted.test(web, test))
            .forEach(more::add);
      }
    }
    addAll(more.stream().filter(web -> new Sources(List.of(web), most).areFew).toList());
  }

  private boolean testsStatus(Edge check, int most) {
    List<Web> read = webs.readBy(check);
    return read.stream().allMatch(this::isStatus) && new Sources(read, most).areFew;
  }

  /**
   * Whether a tested value comes from the members, or is a status code that is set along with them,
   * or an option that decides how they are set.
   */
  private boolean tells(Web tested, Edge test) {
    return isKin(List.of(tested))
        || isStatus(tested)
        || (definingForks.get(test.from())
            && sourcesOf(tested).stream().allMatch(Cone::setsConstant));
  }

  private boolean isStatus(Web tested) {
    return sourcesOf(tested).stream()
        .filter(Cone::setsConstant)
        .flatMap(edge -> control.of(edge).stream())
        .anyMatch(branch -> defining.get(branch.id()) || isKin(webs.readBy(branch)));
  }

  /** Whether a member is among the values or the first few that they are computed from. */
  private boolean isKin(List<Web> values) {
    return new Sources(values, FEW - 1).touchMembers;
  }

  /** The assignments that a value comes from, through any copies. */
  private List<Edge> sourcesOf(Web tested) {
    List<Edge> sources = new ArrayList<>();
    Set<Web> seen = new HashSet<>(Set.of(tested));
    Deque<Web> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      for (Edge edge : pending.remove().definitions) {
        if (withoutCasts(Webs.subjectOf(edge)) instanceof IntExpr.Read) {
          webs.readBy(edge).stream().filter(seen::add).forEach(pending::add);
        } else if (edge.action() instanceof Action.Assign) {
          sources.add(edge);
        }
      }
    }
    return sources;
  }

  private void addAll(Collection<Web> more) {
    Deque<Web> pending = new ArrayDeque<>(more);
    while (!pending.isEmpty()) {
      Web web = pending.remove();
      if (members.add(web)) {
        variables.add(web.variable);
        pending.addAll(webs.inputsOf(web));
        for (Edge edge : web.definitions) {
          for (Edge branch : control.of(edge)) {
            defining.set(branch.id());
            definingForks.set(branch.from());
          }
          decide(edge);
        }
        tests.addAll(web.facts);
        web.facts.forEach(this::decide);
      }
    }
  }

  /** Heeds the branches that decide whether a run gets to the edge. */
  private void decide(Edge edge) {
    Deque<Edge> pending = new ArrayDeque<>(control.of(edge));
    while (!pending.isEmpty()) {
      Edge branch = pending.remove();
      if (!forks.get(branch.from())) {
        forks.set(branch.from());
        pending.addAll(control.before(branch));
        tests.add(branch);
      }
    }
  }

  private static boolean setsConstant(Edge edge) {
    return withoutCasts(Webs.subjectOf(edge)) instanceof IntExpr.Constant;
  }

  private static List<IntExpr> atoms(IntExpr condition) {
    boolean isCompound =
        condition instanceof IntExpr.Not
            || (condition instanceof IntExpr.Binary binary && binary.operator().isLogical());
    return isCompound
        ? condition.operands().stream().flatMap(part -> atoms(part).stream()).toList()
        : List.of(condition);
  }

  private static IntExpr withoutCasts(IntExpr value) {
    return value instanceof IntExpr.Cast cast ? withoutCasts(cast.operand()) : value;
  }
}
