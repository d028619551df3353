package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.between;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.max;
import static strclean.integer.Exprs.min;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import strclean.extract.alias.PointsTo;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/**
 * Numbers the objects of one place of allocation from 1, and keeps the range of those that were
 * freed. The nodes of most lists point only to older ones or only to newer ones, so a walk that
 * frees them never comes to that range.
 */
final class Births {
  /** More than any run can allocate. */
  private static final long MOST = 1L << 62;

  private final Variable newest;
  private final Variable anyFreed;
  private final Variable firstFreed;
  private final Variable lastFreed;

  Births(Contents contents) {
    newest = contents.variable("Born", IntType.LONG);
    anyFreed = contents.variable("AnyFreed", IntType.INT);
    firstFreed = contents.variable("FirstFreed", IntType.LONG);
    lastFreed = contents.variable("LastFreed", IntType.LONG);
  }

  /**
   * Guesses the blocks whose objects are freed later than on a failure right after they are made.
   */
  static Set<Block> worthFollowing(List<Step> steps, PointsTo pointsTo) {
    Set<Block> released = new HashSet<>();
    Set<Pointer> fresh = new HashSet<>();
    for (Step step : steps) {
      Pointer set = Steps.pointerSet(step);
      if (step instanceof Step.Allocate
          || (step instanceof Step.Point point
              && point.origin() instanceof Origin.Moved moved
              && fresh.contains(moved.address().base()))) {
        fresh.add(set);
      } else if (step instanceof Step.Release release && !fresh.contains(release.pointer())) {
        pointsTo.of(release.pointer()).forEach(target -> released.add(target.block()));
      } else if (step instanceof Step.Loop) {
        fresh.clear();
      } else {
        fresh.remove(set);
      }
    }
    return released;
  }

  IntExpr newest() {
    return read(newest);
  }

  IntExpr anOlder(Code code) {
    return code.any(null, number(1), minus(newest(), number(1)));
  }

  static IntExpr any(Code code, String reason) {
    return code.any(reason, number(0), number(MOST));
  }

  void count(Code code) {
    code.add(new Step.Refine(newest, lt(newest(), number(MOST))));
    code.assign(newest, plus(newest(), number(1)));
  }

  void loseCount(Code code, String reason) {
    code.assign(newest, any(code, reason));
  }

  void free(Code code, IntExpr birth) {
    code.when(
        read(anyFreed),
        () -> {
          code.assign(firstFreed, min(read(firstFreed), birth));
          code.assign(lastFreed, max(read(lastFreed), birth));
        },
        () -> {
          code.assign(firstFreed, birth);
          code.assign(lastFreed, birth);
          code.assign(anyFreed, Exprs.TRUE);
        });
  }

  /**
   * How the numbers of the objects that a crowd's member points to compare with those of the
   * objects that hold it.
   *
   * @param target the one numbered block that the member may point into
   */
  record Link(Block target, Births births, Variable toOlder, Variable toSame, Variable toNewer) {
    boolean sharesTarget(Link other) {
      return target.equals(other.target);
    }

    void note(Code code, IntExpr holder, Shadows value) {
      code.when(
          isInTarget(value),
          () -> {
            code.raise(toOlder, lt(value.birth(), holder));
            code.raise(toSame, eq(value.birth(), holder));
            code.raise(toNewer, lt(holder, value.birth()));
          });
    }

    IntExpr mayBeFreed(IntExpr holder) {
      IntExpr first = read(births.firstFreed);
      IntExpr last = read(births.lastFreed);
      return and(
          read(births.anyFreed),
          or(
              and(read(toOlder), lt(first, holder)),
              and(read(toSame), between(first, holder, last)),
              and(read(toNewer), lt(holder, last))));
    }

    /** What holds of a value that was loaded from the holder. */
    IntExpr allows(IntExpr holder, Shadows value) {
      return or(
          Exprs.not(isInTarget(value)),
          and(read(toOlder), lt(value.birth(), holder)),
          and(read(toSame), eq(value.birth(), holder)),
          and(read(toNewer), lt(holder, value.birth())));
    }

    IntExpr isInTarget(Shadows value) {
      return or(value.is(target.id()), value.is(target.crowdId()));
    }
  }
}
