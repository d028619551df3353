package strclean.solver;

import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;
import strclean.domain.Domain;
import strclean.integer.IntExpr;
import strclean.integer.IntType;

/** Turns a check's message into a finding's. */
final class Wording {
  /** A bound this far out comes from a limit on all sizes, and tells the reader nothing. */
  private static final BigInteger HUGE = BigInteger.valueOf(1_000_000_000);

  private static final Pattern PLACE = Pattern.compile("\\{(\\d{1,3})}");

  /** The first of these that matches puts the doubt where it belongs. */
  private static final List<Hedge> HEDGES =
      List.of(
          new Hedge("^fails(?= )|(?<= )fails$", "may fail"),
          new Hedge(" is not (known|followed|instrumented|a plain literal)", "$0"),
          new Hedge(" is not ", " may not be "),
          new Hedge(" is (null|freed)", " may be $1"),
          new Hedge(" has no ", " may have no "),
          new Hedge(" points into ", " may point into "),
          new Hedge(" they overlap", " they may overlap"),
          new Hedge("^(\\w+ )?copies ", "$1may copy "),
          new Hedge("^(\\w+ )?(read|write|move|use)s ", "$1may $2 "));

  private record Hedge(Pattern certain, String doubtful) {
    Hedge(String certain, String doubtful) {
      this(Pattern.compile(certain), doubtful);
    }
  }

  private Wording() {}

  static String fill(String message, List<IntExpr> values, List<Domain.Bounds> bounds) {
    return withValues(message, values, bounds)
        .replaceAll("any number (bytes|elements)", "any number of $1")
        .replaceAll("(?<!to )(?<= )1 (byte|element)s\\b", "1 $1");
  }

  private static String withValues(
      String message, List<IntExpr> values, List<Domain.Bounds> bounds) {
    return PLACE
        .matcher(message)
        .replaceAll(
            place -> {
              int index = Integer.parseInt(place.group(1));
              return index < bounds.size()
                  ? range(bounds.get(index), values.get(index).type())
                  : "?";
            });
  }

  /** "copies 11 bytes" becomes "may copy 11 bytes". */
  static String hedge(String message) {
    return HEDGES.stream()
        .filter(hedge -> hedge.certain.matcher(message).find())
        .findFirst()
        .map(hedge -> hedge.certain.matcher(message).replaceFirst(hedge.doubtful))
        .orElse("may fail: " + message);
  }

  private static String range(Domain.Bounds bounds, IntType type) {
    if (bounds.low().equals(bounds.high())) {
      return bounds.low().toString();
    }
    boolean noLow = type.signed() && bounds.low().compareTo(HUGE.negate()) <= 0;
    boolean noHigh = bounds.high().compareTo(HUGE) >= 0;
    if (noLow) {
      return noHigh ? "any number" : bounds.high() + " or less";
    }
    return noHigh ? bounds.low() + " or more" : bounds.low() + " to " + bounds.high();
  }
}
