package strclean.solver;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import strclean.cfg.Action;
import strclean.cfg.Cfg;
import strclean.cfg.Edge;
import strclean.cfg.Part;
import strclean.cfg.Slice;
import strclean.domain.polyhedra.Effort;
import strclean.domain.relational.CaseDomain;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/**
 * Asks whether a check would hold if some sums of 64 bits stopped at a large value. That is another
 * program, so the answer is no proof: it only tells what a failure rests on.
 */
final class Saturation {
  private static final BigInteger CEILING = BigInteger.ONE.shiftLeft(40);

  private Saturation() {}

  static boolean proves(Inquiry inquiry, Edge check, List<Edge> sums, Effort effort) {
    BitSet capped = new BitSet();
    sums.stream()
        .filter(sum -> Webs.subjectOf(sum).type().bits() >= Long.SIZE)
        .forEach(sum -> capped.set(sum.id()));
    if (capped.isEmpty()) {
      return false;
    }
    Cfg whole = inquiry.cfg();
    effort.spend(Group.PER_SLICED_EDGE * whole.edges().size());
    Set<Variable> kept =
        new Neighbourhood(whole, whole.edges()).around(List.of(check), Group.NEAREST);
    Slice slice =
        new Slice(whole, Part.whole(whole), List.of(check), kept::contains, all -> true, inquiry);
    List<Edge> edges =
        slice.cfg().edges().stream()
            .map(edge -> capped.get(slice.origin(edge).id()) ? cap(edge) : edge)
            .toList();
    Cfg cfg = new Cfg(slice.cfg().size(), edges, whole.checks());
    Attempt<?> attempt =
        new Attempt<>(
            cfg,
            CaseDomain.byFlags(cfg, effort),
            Long.MAX_VALUE,
            edge -> slice.isTarget(slice.origin(edge)),
            (edge, before, after) -> {});
    return attempt.judgements().values().stream().noneMatch(Judgement::isOpen);
  }

  private static Edge cap(Edge edge) {
    if (!(edge.action() instanceof Action.Assign assign)) {
      return edge;
    }
    IntExpr value = Exprs.min(assign.value(), Exprs.constant(CEILING, assign.value().type()));
    Action action = new Action.Assign(assign.variable(), value);
    return new Edge(edge.id(), edge.from(), edge.to(), action, edge.position(), edge.context());
  }
}
