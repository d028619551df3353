package strclean.extract.lower;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import strclean.c.Constants;
import strclean.c.Initializer;
import strclean.c.Type;
import strclean.extract.steps.Step;
import strclean.integer.IntExpr;
import strclean.integer.IntType;

/** Finds the values, such as -1 and 0, with which an initialiser may mark the end of a table. */
final class Markers {
  private static final int MOST_COLUMNS = 8;

  private Markers() {}

  /** Those in the last element, by their offsets, for the integers that the first element sets. */
  static Map<Long, IntExpr.Constant> of(Type type, List<Initializer.Entry> entries) {
    Map<Long, IntExpr.Constant> markers = new TreeMap<>();
    if (!(type instanceof Type.Array table)
        || table.element().size() <= 1
        || table.size() <= table.element().size()
        || entries.size() < 2) {
      return markers;
    }
    long last = table.size() - table.element().size();
    entries.stream()
        .filter(entry -> entry.offset() < table.element().size() && entry.bitField() == null)
        .limit(MOST_COLUMNS)
        .forEach(
            column -> {
              if (column.type() instanceof Type.Int integer) {
                valueAt(last + column.offset(), integer, entries)
                    .filter(Step.Store::isMarker)
                    .ifPresent(value -> markers.put(last + column.offset(), value));
              }
            });
    return markers;
  }

  /** Empty unless its bytes are left as zeros, or the last entry to touch them is one constant. */
  private static Optional<IntExpr.Constant> valueAt(
      long offset, Type.Int type, List<Initializer.Entry> entries) {
    Optional<BigInteger> value = Optional.of(BigInteger.ZERO);
    for (Initializer.Entry entry : entries) {
      long size = entry.type().size();
      // A packed bit-field may reach one byte beyond its type's size.
      long reach = entry.bitField() == null ? size : size + 1;
      if (size < 0 || (entry.offset() < offset + type.size() && offset < entry.offset() + reach)) {
        boolean same =
            entry.offset() == offset && entry.type().equals(type) && entry.bitField() == null;
        value = same ? Constants.evaluate(entry.value()) : Optional.empty();
      }
    }
    IntType values = Values.intType(type);
    return value.filter(values::contains).map(known -> new IntExpr.Constant(known, values));
  }
}
