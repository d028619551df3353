package strclean.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Part;
import strclean.domain.Integers;
import strclean.domain.Intervals;
import strclean.domain.ValueDomain;
import strclean.domain.polyhedra.Effort;
import strclean.integer.Variable;
import strclean.parallel.Workers;

/**
 * The domains that the solver tries when none is named: ranges on the whole program, then relations
 * on the checks that are still open. Where that is too much work, it tries each small part with all
 * its variables, then the checks on their cones and on the last edges before them, and then each
 * few checks with their callers but their nearest variables only. Last, it counts the rounds of
 * loops that take numbers apart, or that single out some of their rounds.
 */
final class DefaultStrategy {
  // Allowances of work, in the units of Effort.
  private static final long FOR_FLAGS = 200_000_000;
  private static final long FOR_PATHS = 50_000_000;
  private static final long FOR_ALL_CONES = 500_000_000;
  private static final long FOR_CONES_AFTER_WHOLE = 30_000_000;
  private static final long LEAST_FOR_CONES = 1_000_000;
  private static final long FOR_ONE_PART = 40_000_000;
  private static final long FOR_EACH_EDGE_OF_A_PART = 40_000;
  private static final long FOR_ONE_GROUP = 20_000_000;
  private static final long FOR_ALL_GROUPS = 200_000_000;
  private static final long MORE_FOR_EACH_EDGE = 2_000;

  // Sizes, in edges.
  private static final int LARGEST_WHOLE = 12_000;
  private static final int LARGEST_PART = 3_000;
  private static final int LARGEST_SURROUNDINGS = 40_000;
  private static final int LARGEST_THOROUGH = 60_000;

  /** This many groups are tried at once, on any machine, so that verdicts repeat. */
  private static final int BATCH = 4;

  private final Inquiry inquiry;
  private final Tries tries;
  private final Part whole;

  /** Whether the program is very large, or one of many pieces. */
  private final boolean isBrisk;

  /** The checks that were tried with all that bears on them. */
  private final Set<Integer> settled = new HashSet<>();

  /** Those whose callers are too large to add. */
  private final Set<Integer> triedWidely = new HashSet<>();

  /** When brisk, those that rest on unknowns get no second try. */
  private final BitSet hopeless = new BitSet();

  private DefaultStrategy(Inquiry inquiry, Tries tries) {
    this.tries = tries;
    this.inquiry = inquiry;
    whole = Part.whole(inquiry.cfg());
    isBrisk = whole.size() > LARGEST_THOROUGH || inquiry.cfg().isPiece();
    if (isBrisk && !inquiry.open().isEmpty()) {
      Unknowns unknowns = new Unknowns(inquiry);
      inquiry.standings().stream()
          .filter(each -> each.judgement().isOpen() && unknowns.behind(each).isPresent())
          .forEach(each -> hopeless.set(each.edge().id()));
    }
  }

  static Inquiry run(Cfg cfg, long steps, Tries tries) {
    Inquiry inquiry = new Inquiry(cfg, new ValueDomain<>(Intervals.FEW, Integers.MACHINE), steps);
    DefaultStrategy strategy = new DefaultStrategy(inquiry, tries);
    strategy.tryRelations();
    strategy.tryCounting();
    return inquiry;
  }

  private void tryRelations() {
    Effort flags = new Effort(FOR_FLAGS);
    if (isBrisk || whole.size() > LARGEST_WHOLE || !tryWhole(all -> true, Tactic.FLAGS, flags)) {
      tryParts(isBrisk ? List.of(whole) : whole.children());
      tryCones(open(inquiry.open()), FOR_ALL_CONES);
      Lookback.run(inquiry, tries, check -> isWanted(check) && isUnsettled(check));
      tryGroups();
      // These may be open only for want of what was left out.
      inquiry.giveUp(inquiry.open().stream().filter(this::isUnsettled).toList());
      return;
    }
    // Paths seldom cost much more than flags did.
    if (!tryWhole(all -> true, Tactic.PATHS, new Effort(FOR_PATHS + flags.spent()))) {
      Neighbourhood neighbourhood = new Neighbourhood(inquiry.cfg(), inquiry.cfg().edges());
      tryWhole(
          neighbourhood.around(inquiry.open(), Group.NEAREST)::contains,
          Tactic.PATHS,
          new Effort(2 * FOR_PATHS));
    }
    // Cones seldom prove more now, so they cost no more than the whole did, and leave out what
    // fails for certain.
    tryCones(inquiry.doubtful(), Math.min(flags.spent() + LEAST_FOR_CONES, FOR_CONES_AFTER_WHOLE));
  }

  private void tryCones(List<Edge> checks, long work) {
    if (!checks.isEmpty() && !isBrisk) {
      new ConeSearch(inquiry, tries, whole, work).run(checks);
    }
  }

  private void tryCounting() {
    List<Counting.Count> counts =
        Counting.counts(inquiry, whole, LARGEST_PART, this::isWanted, !isBrisk);
    Workers.map(
            counts,
            Workers.cores(),
            count -> tries.solve(inquiry, count.group(), count.tactic(), new Effort(FOR_ONE_GROUP)))
        .forEach(lesson -> lesson.ifPresent(inquiry::learnProofs));
  }

  /** Whether it was done within the allowance. If not, nothing is learnt. */
  private boolean tryWhole(Predicate<Variable> kept, Tactic tactic, Effort effort) {
    Group group = new Group(whole, inquiry.open(), kept);
    if (group.checks().isEmpty()) {
      return true;
    }
    Optional<Lesson> lesson = tries.solve(inquiry, group, tactic, effort);
    lesson.ifPresent(inquiry::learn);
    return lesson.isPresent();
  }

  /** Where a part is too much, its children are tried in its place. */
  private void tryParts(List<Part> parts) {
    List<Part> next = new ArrayList<>();
    List<Group> groups = new ArrayList<>();
    for (Part part : parts) {
      if (part.size() > LARGEST_PART) {
        next.addAll(part.children());
      } else if (part.edges().stream().anyMatch(this::isWanted)) {
        groups.add(new Group(part, open(part.edges()), all -> true));
      }
    }
    for (List<Group> batch : batches(groups, 16 * BATCH)) {
      List<Optional<Lesson>> lessons = Workers.map(batch, Workers.cores(), this::solvePart);
      for (int i = 0; i < batch.size(); i++) {
        Group group = batch.get(i);
        lessons
            .get(i)
            .ifPresentOrElse(
                lesson -> learnPart(group, lesson), () -> next.addAll(group.part().children()));
      }
    }
    if (!next.isEmpty()) {
      tryParts(next);
    }
  }

  private Optional<Lesson> solvePart(Group group) {
    long work = Math.min(FOR_ONE_PART, FOR_EACH_EDGE_OF_A_PART * group.part().size());
    return tries.solve(inquiry, group, Tactic.FLAGS, new Effort(work));
  }

  private void learnPart(Group group, Lesson lesson) {
    inquiry.learn(lesson);
    boolean outermost = group.part().widened(LARGEST_SURROUNDINGS).size() == group.part().size();
    lesson.answer().selfContained().forEach(check -> settled.add(lesson.origin(check).id()));
    if (group.part().isWhole()) {
      group.checks().forEach(check -> settled.add(check.id()));
    } else if (outermost) {
      group.checks().forEach(check -> triedWidely.add(check.id()));
    }
  }

  private boolean isUnsettled(Edge check) {
    return !settled.contains(check.id());
  }

  private void tryGroups() {
    List<Group> groups =
        Group.near(
            inquiry.cfg(),
            whole,
            LARGEST_SURROUNDINGS,
            check -> isWanted(check) && isUnsettled(check) && !triedWidely.contains(check.id()));
    long left = (inquiry.cfg().isPiece() ? 0 : FOR_ALL_GROUPS) + MORE_FOR_EACH_EDGE * whole.size();
    for (List<Group> batch : batches(groups, BATCH)) {
      List<Group> wanted =
          batch.stream()
              .map(group -> new Group(group.part(), open(group.checks()), group.kept()))
              .filter(group -> !group.checks().isEmpty())
              .toList();
      if (left <= 0 || wanted.isEmpty()) {
        continue;
      }
      record Result(Group group, Effort effort, Optional<Lesson> lesson) {}
      for (Result result :
          Workers.map(
              wanted,
              Workers.cores(),
              group -> {
                Effort effort = new Effort(FOR_ONE_GROUP);
                return new Result(group, effort, tries.solve(inquiry, group, Tactic.FLAGS, effort));
              })) {
        left -= result.effort.spent() + Group.PER_SLICED_EDGE * result.group.part().size();
        result.lesson.ifPresent(inquiry::learn);
      }
    }
  }

  private List<Edge> open(List<Edge> edges) {
    return edges.stream().filter(this::isWanted).toList();
  }

  private boolean isWanted(Edge check) {
    return inquiry.isOpen(check) && !hopeless.get(check.id());
  }

  private static List<List<Group>> batches(List<Group> groups, int size) {
    List<List<Group>> batches = new ArrayList<>();
    for (int i = 0; i < groups.size(); i += size) {
      batches.add(groups.subList(i, Math.min(groups.size(), i + size)));
    }
    return batches;
  }
}
