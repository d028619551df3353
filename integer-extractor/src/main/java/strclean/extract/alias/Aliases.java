package strclean.extract.alias;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import strclean.extract.steps.Block;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.extract.steps.Steps;

/** What follows from where pointers point: who can change what, and what has many objects. */
public final class Aliases {
  private final PointsTo pointsTo;

  /** What was known when the calls through pointers were lowered. */
  private final PointsTo foreseen;

  private final Block outside;
  private final Map<Routine, Effects> effects = new LinkedHashMap<>();
  private final Map<Routine, Set<Routine>> callees = new LinkedHashMap<>();
  private final Set<Routine> recursive = new HashSet<>();
  private final Set<Block> passed = new HashSet<>();
  private final Set<Block> stored = new HashSet<>();
  private final Effects ofOutside = new Effects();
  private final Effects ofAnything = new Effects();

  public Aliases(StepProgram program, PointsTo pointsTo) {
    this(program, pointsTo, pointsTo);
  }

  private Aliases(StepProgram program, PointsTo pointsTo, PointsTo foreseen) {
    this.pointsTo = pointsTo;
    this.foreseen = foreseen;
    this.outside = program.outside();
    program.roots().forEach(this::survey);
    closeOverCalls();
    findLeaks(program);
    findOutsideEffects(program.roots().get(0));
  }

  /**
   * The same for the program as it is now. A pointer that is loaded from outside memory stands for
   * one of the program's own, and becomes that once the load takes the value of an earlier store. A
   * new holder has no targets yet.
   */
  public Aliases updatedFor(StepProgram program) {
    return program.steps().stream().anyMatch(this::addsTarget)
        ? new Aliases(program, PointsTo.solve(program, Long.MAX_VALUE).orElseThrow(), foreseen)
        : this;
  }

  private boolean addsTarget(Step step) {
    return step instanceof Step.Point point
        && point.origin() instanceof Origin.Moved moved
        && pointsTo.of(moved.address().base()).stream()
            .map(Target::block)
            .anyMatch(
                block ->
                    !pointsTo.reaches(point.target(), block)
                        && (hasEscaped(block) || pointsTo.of(point.target()).isEmpty()));
  }

  /** Whether a call through the pointer was lowered with this function among its targets. */
  public boolean isForeseen(Pointer callee, Block function) {
    return foreseen.reaches(callee, function);
  }

  public PointsTo pointsTo() {
    return pointsTo;
  }

  Block outside() {
    return outside;
  }

  /** The effects of a shared routine, those of code that it cannot follow included. */
  public Effects of(Routine root) {
    return Objects.requireNonNull(effects.get(root));
  }

  /** What the step lets unknown code, or any code at all, do. */
  public Effects of(Step.Outside step) {
    return step.anything() ? ofAnything : ofOutside;
  }

  public Effects ofOutside() {
    return ofOutside;
  }

  public boolean isRecursive(Routine root) {
    return recursive.contains(root);
  }

  public boolean hasEscaped(Block block) {
    return pointsTo.escaped().contains(block);
  }

  /** Whether it is a local that no other root, nor another call of its own, can point to. */
  public boolean isPrivate(Block block) {
    return block.kind() == Block.Kind.LOCAL && !passed.contains(block) && !stored.contains(block);
  }

  /** Whether it has one object, or a newest, whose contents are kept exactly. */
  public boolean hasSingle(Block block) {
    Routine owner = block.owner();
    return switch (block.kind()) {
      case STRINGS, LIBRARY, OUTSIDE -> false;
      case LOCAL ->
          owner == null
              || isPrivate(block)
              || !(isRecursive(owner.root())
                  || (owner.isEnteredFromOutside() && stored.contains(block)));
      default -> true;
    };
  }

  /** Whether it may have objects that are not told apart. */
  public boolean hasCrowd(Block block) {
    return !hasSingle(block) || block.is(Block.Trait.REPEATED);
  }

  /** Whether a pointer into one of the blocks may be the same as a pointer from outside. */
  public boolean mayBeConfused(Block first, Block second) {
    return !first.equals(second)
        && ((first.equals(outside) && hasEscaped(second))
            || (second.equals(outside) && hasEscaped(first)));
  }

  /** Whether the effects may change bytes of the block. */
  public boolean changes(Set<Block> written, Block block) {
    if (block.is(Block.Trait.READ_ONLY)) {
      return false;
    }
    return written.contains(block)
        || (hasEscaped(block) && written.contains(outside))
        || (block.equals(outside) && written.stream().anyMatch(this::hasEscaped));
  }

  private void survey(Routine root) {
    Effects own = new Effects();
    Set<Routine> called = new LinkedHashSet<>();
    Steps.forEach(
        root.body(),
        step -> {
          own.add(step, pointsTo);
          if (step instanceof Step.Call call && call.callee().isRoot()) {
            called.add(call.callee());
          }
        });
    effects.put(root, own);
    callees.put(root, called);
  }

  private void closeOverCalls() {
    Map<Routine, Effects> closed = new LinkedHashMap<>();
    for (Routine root : callees.keySet()) {
      Set<Routine> reached = new LinkedHashSet<>();
      Deque<Routine> work = new ArrayDeque<>(List.of(root));
      while (!work.isEmpty()) {
        callees.getOrDefault(work.remove(), Set.of()).stream()
            .filter(reached::add)
            .forEach(work::add);
      }
      if (reached.contains(root)) {
        recursive.add(root);
      }
      Effects all = new Effects();
      all.addAll(of(root));
      reached.forEach(callee -> all.addAll(of(callee)));
      closed.put(root, all);
    }
    effects.putAll(closed);
  }

  private void findLeaks(StepProgram program) {
    for (Routine root : program.roots()) {
      Stream.concat(root.inputs().stream(), root.outputs().stream())
          .flatMap(pointer -> pointsTo.of(pointer).stream())
          .forEach(target -> passed.add(target.block()));
    }
    pointsTo.accessed().stream()
        .filter(block -> block.kind() != Block.Kind.LOCAL && !block.equals(outside))
        .forEach(block -> leakContents(block, stored));
    List.copyOf(passed).forEach(block -> leakContents(block, passed));
  }

  private void leakContents(Block holder, Set<Block> leaked) {
    for (Target target : pointsTo.storedIn(Region.whole(holder))) {
      if (target.block().kind() == Block.Kind.LOCAL && leaked.add(target.block())) {
        leakContents(target.block(), leaked);
      }
    }
  }

  private void findOutsideEffects(Routine start) {
    ofOutside.written().addAll(pointsTo.escaped());
    ofOutside.released().addAll(pointsTo.escaped());
    Steps.forEach(
        start.body(),
        step -> {
          if (step instanceof Step.Call call) {
            Routine callee = call.callee();
            Effects called = callee.isRoot() ? of(callee) : ownEffects(callee);
            ofAnything.addAll(called);
            if (callee.isEnteredFromOutside()) {
              called.written().stream()
                  .filter(block -> !isPrivate(block))
                  .forEach(ofOutside.written()::add);
              ofOutside.released().addAll(called.released());
              ofOutside.allocated().addAll(called.allocated());
            }
          }
        });
    ofAnything.addAll(ofOutside);
    effects.values().stream().filter(Effects::runsOutside).forEach(each -> each.addAll(ofOutside));
  }

  private Effects ownEffects(Routine routine) {
    Effects own = new Effects();
    Steps.forEach(routine.body(), step -> own.add(step, pointsTo));
    return own;
  }
}
