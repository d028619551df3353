package strclean.extract.shadow;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Target;
import strclean.extract.steps.Block;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** What is known of the integers or pointers that the program loads from one region. */
sealed interface Cell {
  /** Its variables, but for a single pointer's. Like cells list theirs in the same order. */
  default List<Variable> variables() {
    if (this instanceof Many many) {
      return Stream.concat(many.bounds.variables().stream(), Stream.of(many.rest, many.next))
          .filter(Objects::nonNull)
          .toList();
    }
    return this instanceof OneInt one ? List.of(one.value) : List.of();
  }

  record OneInt(Variable value) implements Cell {}

  record OnePointer(Shadows value) implements Cell {}

  /**
   * Many places, by bounds that all their values keep. A variable that stood for them all would
   * make two loads look equal.
   *
   * @param next in a table, the bounds hold of each element before this position
   * @param rest what the other places hold, as the ordinal of a {@link Rest}
   */
  record Many(Bounds bounds, @Nullable Variable next, Variable rest) implements Cell {
    /** Whether a crowd's pointer may be any at all. */
    IntExpr mayHoldAnything() {
      return Exprs.or(
          Exprs.ne(Exprs.read(rest), Rest.BOUNDED.value()),
          Exprs.read(((PointerBounds) bounds).mayDangle()));
    }
  }

  enum Rest {
    UNKNOWN,
    ZERO,
    ZERO_OR_BOUNDED,
    BOUNDED;

    IntExpr value() {
      return Exprs.constant(Arrays.asList(values()).indexOf(this), IntType.INT);
    }
  }

  sealed interface Bounds {
    List<Variable> variables();
  }

  /** Always includes 0. The latest store, where it is followed, is left out. */
  record IntBounds(Variable least, Variable greatest, @Nullable Latest latest) implements Bounds {
    @Override
    public List<Variable> variables() {
      return latest == null
          ? List.of(least, greatest)
          : List.of(least, greatest, latest.end, latest.value);
    }
  }

  /**
   * The element of a table that was stored last. A marker there is known to end a scan, and a
   * placeholder that is overwritten at once never widens the bounds.
   *
   * @param end one more than its position; 0 if there is none, and then the value is within bounds
   */
  record Latest(Variable end, Variable value) {
    IntExpr isAt(IntExpr position) {
      return Exprs.eq(Exprs.plus(position, Exprs.number(1)), Exprs.read(end));
    }
  }

  /**
   * What all the pointers keep to.
   *
   * @param targets where they may point, but for memory from outside
   * @param mayDangle whether one may be any pointer at all, such as one from outside or to a row
   *     that is cut short
   * @param mayShare whether two of them may point into one heap object
   * @param freedUpTo in a table, the elements before this position are left out
   * @param endsWithNull in a table, whether the element just before {@code next} is null, and left
   *     out
   * @param vacancy one more than the position of another element that is left out, as it was freed
   *     or moved; 0 if there is none. Null for all tables of a program that replaces no element.
   */
  record PointerBounds(
      List<Target> targets,
      Variable mayBeNull,
      Variable mayDangle,
      Variable mayBeAtEnd,
      Variable greatestOffset,
      Variable mayShare,
      Variable freedUpTo,
      Variable endsWithNull,
      @Nullable Variable vacancy)
      implements Bounds {
    @Override
    public List<Variable> variables() {
      return Stream.of(
              mayBeNull,
              mayDangle,
              mayBeAtEnd,
              greatestOffset,
              mayShare,
              freedUpTo,
              endsWithNull,
              vacancy)
          .filter(Objects::nonNull)
          .toList();
    }

    IntExpr hasVacancy() {
      return vacancy == null ? Exprs.FALSE : Exprs.lt(Exprs.number(0), Exprs.read(vacancy));
    }

    IntExpr isVacant(IntExpr position) {
      return vacancy == null
          ? Exprs.FALSE
          : Exprs.eq(Exprs.plus(position, Exprs.number(1)), Exprs.read(vacancy));
    }

    boolean mayPointToHeap() {
      return targets.stream().anyMatch(target -> target.block().kind() == Block.Kind.HEAP);
    }
  }
}
