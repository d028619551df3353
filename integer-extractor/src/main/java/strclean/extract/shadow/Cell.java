package strclean.extract.shadow;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Target;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** What is known of the integers or pointers that the program loads from one region. */
sealed interface Cell {
  record OneInt(Variable value) implements Cell {}

  record OnePointer(Shadows value) implements Cell {}

  /**
   * Many places, by bounds that all their values keep. A variable that stood for them all would
   * make two loads look equal.
   *
   * @param next in a table, the bounds hold of each element before this position
   * @param rest what the other places hold, as the ordinal of a {@link Rest}
   */
  record Many(Bounds bounds, @Nullable Variable next, Variable rest) implements Cell {}

  enum Rest {
    UNKNOWN,
    ZERO,
    ZERO_OR_BOUNDED,
    BOUNDED;

    IntExpr value() {
      return Exprs.constant(Arrays.asList(values()).indexOf(this), IntType.INT);
    }
  }

  sealed interface Bounds {}

  /** Always includes 0. */
  record IntBounds(Variable least, Variable greatest) implements Bounds {}

  record PointerBounds(
      List<Target> targets, Variable mayBeNull, Variable mayDangle, Variable greatestOffset)
      implements Bounds {}
}
