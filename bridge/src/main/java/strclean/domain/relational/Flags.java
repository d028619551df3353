package strclean.domain.relational;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.integer.IntExpr;
import strclean.integer.Operator;

/**
 * Finds the variables that record which way something went: they are never computed by arithmetic,
 * and some test looks at them. Characters, status codes and buffer numbers are such flags.
 */
final class Flags {
  private record Copy(int target, int source) {}

  private final Numbering numbering;
  private final List<Copy> copies = new ArrayList<>();
  private final BitSet computed = new BitSet();
  private final BitSet tested = new BitSet();
  private final BitSet enumerated = new BitSet();

  Flags(Cfg cfg, Numbering numbering) {
    this.numbering = numbering;
    for (Edge edge : cfg.edges()) {
      Action action = edge.action();
      if (action instanceof Action.Assign assign) {
        noteValue(numbering.of(assign.variable()), assign.value());
        noteTestsWithin(assign.value());
      } else if (action instanceof Action.Assume assume) {
        noteTest(assume.condition());
      } else if (action instanceof Action.Check check) {
        noteTest(check.condition());
      }
    }
    spread(computed, true);
    spread(enumerated, true);
    spread(tested, false);
  }

  boolean isFlag(int variable) {
    return tested.get(variable) && !computed.get(variable);
  }

  /** Whether the program gives the flag constants other than 0, each with its own meaning. */
  boolean isEnumerated(int variable) {
    return enumerated.get(variable) && numbering.variable(variable).type().bits() > Byte.SIZE;
  }

  private void noteValue(int target, IntExpr assigned) {
    IntExpr value = withoutCasts(assigned);
    if (value instanceof IntExpr.Read read) {
      copies.add(new Copy(target, numbering.of(read.variable())));
    } else if (value instanceof IntExpr.Conditional choice) {
      noteValue(target, choice.then());
      noteValue(target, choice.otherwise());
    } else if (value instanceof IntExpr.Constant constant && constant.value().signum() != 0) {
      enumerated.set(target);
    } else if (value instanceof IntExpr.Binary binary && isArithmetic(binary.operator())) {
      if (numbering.variable(target).type().bits() > Byte.SIZE) {
        computed.set(target);
      }
    }
  }

  private static boolean isArithmetic(Operator operator) {
    return !operator.isComparison() && !operator.isLogical();
  }

  private void noteTest(IntExpr condition) {
    noteTested(condition);
    noteTestsWithin(condition);
  }

  private void noteTestsWithin(IntExpr value) {
    if (value instanceof IntExpr.Not not) {
      noteTested(not.operand());
    } else if (value instanceof IntExpr.Conditional choice) {
      noteTested(choice.test());
    } else if (value instanceof IntExpr.Binary binary && looksAtOperands(binary)) {
      binary.operands().forEach(this::noteTested);
    }
    value.operands().forEach(this::noteTestsWithin);
  }

  private static boolean looksAtOperands(IntExpr.Binary binary) {
    Operator operator = binary.operator();
    return operator.isLogical()
        || operator == Operator.EQUAL
        || operator == Operator.NOT_EQUAL
        || (operator.isComparison()
            && binary.operands().stream()
                .anyMatch(o -> withoutCasts(o) instanceof IntExpr.Constant));
  }

  private void noteTested(IntExpr value) {
    if (withoutCasts(value) instanceof IntExpr.Read read) {
      tested.set(numbering.of(read.variable()));
    }
  }

  private static IntExpr withoutCasts(IntExpr value) {
    return value instanceof IntExpr.Cast cast ? withoutCasts(cast.operand()) : value;
  }

  /** Closes the set under copies: from source to target, or the other way. */
  private void spread(BitSet set, boolean forward) {
    Map<Integer, List<Integer>> successors = new HashMap<>();
    for (Copy copy : copies) {
      successors
          .computeIfAbsent(forward ? copy.source : copy.target, unused -> new ArrayList<>())
          .add(forward ? copy.target : copy.source);
    }
    Deque<Integer> pending = new ArrayDeque<>(set.stream().boxed().toList());
    while (!pending.isEmpty()) {
      for (int next : successors.getOrDefault(pending.remove(), List.of())) {
        if (!set.get(next)) {
          set.set(next);
          pending.add(next);
        }
      }
    }
  }
}
