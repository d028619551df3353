package strclean.domain.relational;

import java.util.Arrays;
import java.util.stream.IntStream;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.integer.IntExpr;

/**
 * Divides the variables into packs, between which a join looks for no relation. Those that the
 * program copies or compares with each other share a pack, and so do all that take part in
 * arithmetic. That leaves flags apart, whose relations to sizes are accidents of a few paths.
 */
final class Packs {
  private final Numbering numbering;

  /** A forest in which each tree is a pack. The last entry stands for arithmetic. */
  private final int[] parents;

  Packs(Cfg cfg, Numbering numbering) {
    this.numbering = numbering;
    parents = IntStream.rangeClosed(0, numbering.size()).toArray();
    for (Edge edge : cfg.edges()) {
      if (edge.action() instanceof Action.Assign assign) {
        tie(numbering.of(assign.variable()), visit(assign.value()));
      } else {
        edge.action().expressions().forEach(this::visit);
      }
    }
    Arrays.setAll(parents, this::root);
  }

  /** A number that the variables of one pack share. */
  int of(int variable) {
    return parents[Math.min(variable, numbering.size())];
  }

  /** Ties what the expression relates, and gives a member of the pack of its value, or -1. */
  private int visit(IntExpr value) {
    if (value instanceof IntExpr.Read read) {
      return numbering.of(read.variable());
    } else if (value instanceof IntExpr.Cast cast) {
      return visit(cast.operand());
    } else if (value instanceof IntExpr.Conditional choice) {
      visit(choice.test());
      return tie(visit(choice.then()), visit(choice.otherwise()));
    } else if (value instanceof IntExpr.Binary binary && !binary.operator().isLogical()) {
      int both = tie(visit(binary.left()), visit(binary.right()));
      return binary.operator().isComparison() || both < 0 ? -1 : tie(both, numbering.size());
    }
    value.operands().forEach(this::visit);
    return -1;
  }

  private int tie(int first, int second) {
    if (first >= 0 && second >= 0) {
      parents[root(first)] = root(second);
    }
    return Math.max(first, second);
  }

  private int root(int variable) {
    int member = variable;
    while (parents[member] != member) {
      parents[member] = parents[parents[member]];
      member = parents[member];
    }
    return member;
  }
}
