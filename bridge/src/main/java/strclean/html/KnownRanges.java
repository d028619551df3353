package strclean.html;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import strclean.cfg.Action;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Operator;
import strclean.integer.Variable;
import strclean.solver.Solution;

/** The range of each variable of a check, over all the calling contexts in which it is reached. */
final class KnownRanges {
  private record Range(BigInteger low, BigInteger high) {
    Range hull(Range other) {
      return new Range(low.min(other.low), high.max(other.high));
    }

    Range meet(Range other) {
      return new Range(low.max(other.low), high.min(other.high));
    }

    @Override
    public String toString() {
      return low.equals(high) ? " = " + low : " in [" + low + ", " + high + "]";
    }
  }

  private KnownRanges() {}

  static Map<Integer, String> of(Solution solution) {
    Map<Integer, Map<String, Range>> ranges = new HashMap<>();
    for (Edge edge : solution.cfg().edges()) {
      if (edge.action() instanceof Action.Check check) {
        IntExpr invariant = solution.invariant(edge.from());
        for (Variable variable : Expressions.variables(check.condition())) {
          range(variable, invariant)
              .ifPresent(
                  range ->
                      ranges
                          .computeIfAbsent(check.id(), id -> new LinkedHashMap<>())
                          .merge(variable.name().replaceFirst("__\\d+$", ""), range, Range::hull));
        }
      }
    }
    Map<Integer, String> texts = new HashMap<>();
    ranges.forEach(
        (id, named) ->
            texts.put(
                id,
                named.entrySet().stream()
                    .map(entry -> entry.getKey() + entry.getValue())
                    .collect(Collectors.joining(", "))));
    return texts;
  }

  /** The bounds that the condition states outright; empty if it cannot hold. */
  private static Optional<Range> range(Variable variable, IntExpr condition) {
    Range all = new Range(variable.type().min(), variable.type().max());
    if (!(condition instanceof IntExpr.Binary binary)) {
      return Exprs.isZero(condition) ? Optional.empty() : Optional.of(all);
    }
    if (binary.operator().isLogical()) {
      List<Range> sides =
          binary.operands().stream().flatMap(side -> range(variable, side).stream()).toList();
      return binary.operator() == Operator.OR
          ? sides.stream().reduce(Range::hull)
          : sides.stream()
              .reduce(Range::meet)
              .filter(both -> sides.size() == 2 && both.low().compareTo(both.high()) <= 0);
    }
    IntExpr left = binary.left() instanceof IntExpr.Cast cast ? cast.operand() : binary.left();
    if (!left.equals(Exprs.read(variable)) || !(binary.right() instanceof IntExpr.Constant bound)) {
      return Optional.of(all);
    }
    return Optional.of(
        switch (binary.operator()) {
          case LESS_EQUAL -> new Range(all.low(), bound.value());
          case GREATER_EQUAL -> new Range(bound.value(), all.high());
          case EQUAL -> new Range(bound.value(), bound.value());
          default -> all;
        });
  }
}
