package strclean.solver;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strclean.domain.Domain;
import strclean.integer.IntExpr;
import strclean.integer.IntType;

/** Turns a check's message into a finding's. */
final class Wording {
  /** A bound this far out comes from a limit on all sizes, and tells the reader nothing. */
  private static final BigInteger HUGE = BigInteger.valueOf(1_000_000_000);

  private static final Pattern PLACE = Pattern.compile("\\{(\\d{1,3})}");
  private static final Pattern VERB =
      Pattern.compile("^[a-z]{2,}s(?= )|(?<= )(?:is|has|points|overlaps?|fails)(?= |$)");
  private static final Map<String, String> IRREGULAR =
      Map.of("is", "be", "has", "have", "copies", "copy", "passes", "pass", "searches", "search");

  private Wording() {}

  static String fill(String message, List<IntExpr> values, List<Domain.Bounds> bounds) {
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
    Matcher verb = VERB.matcher(message);
    if (!verb.find()) {
      return "may fail: " + message;
    }
    String plain = IRREGULAR.getOrDefault(verb.group(), verb.group().replaceFirst("s$", ""));
    return verb.replaceFirst("may " + plain);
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
