package strclean.extract.shadow;

import java.util.List;
import strclean.extract.alias.Congruence;
import strclean.extract.alias.PointsTo;
import strclean.extract.alias.Region;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.IntExpr;

/**
 * How far it may be from where a range starts to the next of a table's places, such as its rows or
 * one member of each element.
 */
record Distances(Region places, List<Congruence> possible) {
  /** For a range in the block, which is taken to be laid out as that of the places is. */
  static Distances from(PointsTo pointsTo, Address start, Block block, Region places) {
    return new Distances(
        places,
        pointsTo.regions(new Steps.Stretch(start, 1)).stream()
            .filter(region -> region.block().equals(block))
            .map(region -> places.starts().minus(region.starts()))
            .distinct()
            .toList());
  }

  static Distances from(PointsTo pointsTo, Step.Shuffle sorting, Region places) {
    return from(pointsTo, Address.of(sorting.base()), places.block(), places);
  }

  /** Whether a range of whole strides cuts through no place. */
  boolean keepPlacesWhole() {
    return possible.stream()
        .allMatch(
            distance ->
                distance.stride() == stride()
                    && distance.base() + places.bytes().width() <= stride());
  }

  /** Whether swapping elements of this size takes each place, whole, to another. */
  boolean allowSorting(IntExpr elementSize) {
    return Congruence.of(elementSize).isMultipleOf(stride()) && keepPlacesWhole();
  }

  boolean areKnown() {
    return possible.size() == 1;
  }

  long greatest() {
    return possible.stream().mapToLong(Congruence::base).max().orElse(0);
  }

  private long stride() {
    return places.starts().stride();
  }
}
