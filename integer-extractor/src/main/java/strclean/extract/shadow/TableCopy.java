package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.max;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.plus;

import java.util.List;
import java.util.Optional;
import strclean.extract.alias.PointsTo;
import strclean.extract.alias.Region;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Operator;

/**
 * A copy of elements within a table, or from a table that is laid out alike, as it bears on one
 * part of each element. Positions are those of that part.
 *
 * @param source the block that is copied from
 * @param isWhole whether whole elements are copied, from the single object of the source
 * @param from the first position that is read
 * @param to the first that is written
 */
record TableCopy(Block source, IntExpr isWhole, IntExpr from, IntExpr to, IntExpr size) {

  /** Empty unless the copy, if it is of whole elements, takes each of the places to another. */
  static Optional<TableCopy> of(Memory memory, Step.Copy copy, Region places) {
    Shadows origin = memory.layout.of(copy.from());
    long stride = places.starts().stride();
    List<Block> sources = origin.blocks();
    if (sources.size() != 1 || stride == 0) {
      return Optional.empty();
    }
    PointsTo pointsTo = memory.aliases.pointsTo();
    Distances read = Distances.from(pointsTo, Address.of(copy.from()), sources.get(0), places);
    Distances written = Distances.from(pointsTo, copy.to(), places.block(), places);
    if (!read.areKnown() || !read.equals(written) || !read.keepPlacesWhole()) {
      return Optional.empty();
    }
    IntExpr within = number(read.greatest());
    IntExpr from = plus(origin.at(), within);
    IntExpr to = plus(plus(memory.layout.of(copy.to().base()).at(), copy.to().delta()), within);
    IntExpr isWhole =
        and(
            memory.isUsedAs(origin, sources.get(0).id()),
            eq(Exprs.binary(Operator.REMAINDER, copy.size(), number(stride)), number(0)),
            le(number(places.low()), from),
            le(plus(origin.at(), copy.size()), number(places.high())));
    return Optional.of(new TableCopy(sources.get(0), isWhole, from, to, copy.size()));
  }

  /** Whether all that is read lies before the position, which is that of some element. */
  IntExpr readsBefore(IntExpr position) {
    return le(plus(from, size), position);
  }

  /** Where a run of good elements that ended at the position ends once good ones are copied. */
  IntExpr extended(IntExpr position) {
    return Exprs.conditional(lt(position, to), position, max(position, plus(to, size)));
  }
}
