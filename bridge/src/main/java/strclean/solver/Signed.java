package strclean.solver;

import java.util.ArrayList;
import java.util.List;
import strclean.integer.IntExpr;

/** A part of an expression, and whether the whole goes up with it (1) or down (-1). */
record Signed(IntExpr part, int sign) {
  /** The terms of a sum; anything else is its own only term. */
  List<Signed> terms() {
    if (part instanceof IntExpr.Cast cast) {
      return same(cast.operand()).terms();
    } else if (part instanceof IntExpr.Binary sum) {
      return switch (sum.operator()) {
        case ADD -> both(same(sum.left()).terms(), same(sum.right()).terms());
        case SUBTRACT -> both(same(sum.left()).terms(), opposite(sum.right()).terms());
        default -> List.of(this);
      };
    }
    return List.of(this);
  }

  /** The reads of variables, where true counts as more than false and factors as positive. */
  List<Signed> reads() {
    if (part instanceof IntExpr.Read) {
      return List.of(this);
    }
    return operands().stream().flatMap(operand -> operand.reads().stream()).toList();
  }

  private List<Signed> operands() {
    if (part instanceof IntExpr.Not not) {
      return List.of(opposite(not.operand()));
    } else if (part instanceof IntExpr.Conditional choice) {
      return List.of(same(choice.then()), same(choice.otherwise()));
    } else if (part instanceof IntExpr.Binary binary) {
      return switch (binary.operator()) {
        case SUBTRACT, GREATER, GREATER_EQUAL ->
            List.of(same(binary.left()), opposite(binary.right()));
        case LESS, LESS_EQUAL -> List.of(opposite(binary.left()), same(binary.right()));
        case ADD, MULTIPLY, AND, OR -> List.of(same(binary.left()), same(binary.right()));
        case DIVIDE -> List.of(same(binary.left()));
        default -> List.of();
      };
    }
    return part.operands().stream().map(this::same).toList();
  }

  private Signed same(IntExpr operand) {
    return new Signed(operand, sign);
  }

  private Signed opposite(IntExpr operand) {
    return new Signed(operand, -sign);
  }

  private static List<Signed> both(List<Signed> first, List<Signed> second) {
    List<Signed> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }
}
