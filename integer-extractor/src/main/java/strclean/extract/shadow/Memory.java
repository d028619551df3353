package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Aliases;
import strclean.extract.alias.Congruence;
import strclean.extract.alias.LivePointers;
import strclean.extract.alias.Target;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;

/** What the parts of the expansion share, as they work through one root. */
final class Memory {
  /**
   * One way in which a pointer may point: into the single object of a target, or into its crowd.
   */
  record Case(Target target, boolean crowd) {
    Block block() {
      return target.block();
    }

    int id() {
      return crowd ? block().crowdId() : block().id();
    }
  }

  /** A pointer with more cases than this is not followed into memory. */
  static final int MOST_CASES = 12;

  /** The objects of a crowd start no further on than this. */
  private static final long CROWD_SPACE = 1L << 44;

  final Code code;
  final Layout layout;
  final Usage usage;
  final Aliases aliases;
  final Routine root;
  final IntExpr largest;
  final int pointerSize;

  private final LivePointers live;
  private final List<Contents> visible;
  private final List<Contents> tables;
  private final List<Shadows> stored = new ArrayList<>();

  Memory(Code code, Layout layout, Aliases aliases, Routine root, StepProgram program) {
    this.code = code;
    this.layout = layout;
    usage = layout.usage();
    this.aliases = aliases;
    this.root = root;
    largest = number(program.largest());
    pointerSize = program.pointerSize();
    live = new LivePointers(root);
    visible = layout.all().stream().filter(contents -> isVisible(contents.block)).toList();
    tables = visible.stream().filter(contents -> !boundsIn(contents).isEmpty()).toList();
    visible.forEach(contents -> stored.addAll(pointersIn(contents)));
  }

  private boolean isVisible(Block block) {
    Routine owner = block.owner();
    return !aliases.isPrivate(block) || (owner != null && owner.root().equals(root));
  }

  /** The blocks whose variables this root keeps up to date. */
  List<Contents> visible() {
    return visible;
  }

  /** Those of them that hold many pointers in one cell. */
  List<Contents> tables() {
    return tables;
  }

  static List<Shadows> pointersIn(Contents contents) {
    return contents.cells.values().stream()
        .flatMap(
            cell -> cell instanceof Cell.OnePointer one ? Stream.of(one.value()) : Stream.empty())
        .toList();
  }

  static List<Cell.PointerBounds> boundsIn(Contents contents) {
    return Stream.concat(contents.cells.values().stream(), contents.crowdCells.values().stream())
        .flatMap(
            cell ->
                cell instanceof Cell.Many many && many.bounds() instanceof Cell.PointerBounds bounds
                    ? Stream.of(bounds)
                    : Stream.empty())
        .toList();
  }

  List<Shadows> registersAfter(Step step) {
    return live.after(step).stream().map(layout::of).toList();
  }

  /** The pointers that may be read after the step, in registers and in memory. */
  List<Shadows> pointersAfter(Step step) {
    return Stream.concat(registersAfter(step).stream(), stored.stream()).toList();
  }

  List<Case> cases(List<Target> targets) {
    List<Case> cases = new ArrayList<>();
    for (Target target : targets) {
      if (aliases.hasSingle(target.block())) {
        cases.add(new Case(target, false));
      }
      if (aliases.hasCrowd(target.block())) {
        cases.add(new Case(target, true));
      }
    }
    return cases;
  }

  /**
   * Builds the action for the case that holds, and {@code otherwise} for none, or else the last.
   */
  void dispatch(
      Shadows pointer, List<Case> cases, Consumer<Case> action, @Nullable Runnable otherwise) {
    if (cases.isEmpty()) {
      Objects.requireNonNullElse(otherwise, () -> {}).run();
      return;
    }
    Case first = cases.get(0);
    List<Case> rest = cases.subList(1, cases.size());
    IntExpr test = rest.isEmpty() && otherwise == null ? Exprs.TRUE : holds(pointer, first, rest);
    code.when(test, () -> action.accept(first), () -> dispatch(pointer, rest, action, otherwise));
  }

  private static IntExpr holds(Shadows pointer, Case first, List<Case> later) {
    List<Congruence> rivals =
        later.stream()
            .filter(other -> other.id() == first.id())
            .map(other -> other.target.window().start())
            .toList();
    Congruence start = first.target.window().start();
    boolean fixed = !first.crowd && start.isConstant();
    boolean decided =
        fixed && rivals.stream().allMatch(other -> other.isConstant() && !other.equals(start));
    return and(
        pointer.is(first.id()),
        fixed && !rivals.isEmpty() ? eq(pointer.start(), number(start.base())) : Exprs.TRUE,
        rivals.isEmpty() || decided ? Exprs.TRUE : Code.maybe(null));
  }

  /**
   * Whether a pointer that is being used has this id; true without a test if it can have no other.
   */
  IntExpr isUsedAs(Shadows pointer, int id) {
    return cases(pointer.targets).stream().allMatch(each -> each.id() == id)
        ? Exprs.TRUE
        : pointer.is(id);
  }

  /** Where some object of a crowd starts. */
  IntExpr placeInCrowd(@Nullable String reason) {
    return code.any(reason, number(0), number(CROWD_SPACE));
  }
}
