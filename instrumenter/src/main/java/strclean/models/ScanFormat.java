package strclean.models;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A format for {@code scanf}, as its conversions that store: one for each argument after it. */
public record ScanFormat(List<Conversion> conversions) {
  private static final Pattern CONVERSION =
      Pattern.compile(
          "%(\\*?)'?([0-9]{0,9})(m?)(hh|ll|[hljztLq]?)"
              + "([diouxXeEfFgGaAcspn%]|\\[\\^?+\\]?+[^\\]]*+\\])");

  /**
   * One conversion.
   *
   * @param width the most characters that it reads; 0 if the format does not say
   * @param allocates whether it stores a pointer to a new block, as {@code %ms} does
   * @param letter {@code [} for a set of characters
   * @param direct whether nothing that can fail lies between it and the last conversion that counts
   *     in the result, or else the start
   */
  public record Conversion(
      int width, boolean allocates, String length, char letter, boolean direct) {
    /** Whether it stores characters and then a terminator into the caller's buffer. */
    public boolean storesString() {
      return !allocates && (letter == 's' || letter == '[');
    }
  }

  /** Reads up to the first terminator. Empty for a faulty format or one with numbered arguments. */
  public static Optional<ScanFormat> parse(List<Integer> units) {
    String text = PrintFormat.text(units);
    Matcher matcher = CONVERSION.matcher(text);
    List<Conversion> conversions = new ArrayList<>();
    boolean direct = true;
    int end = 0;
    for (int at = text.indexOf('%'); at >= 0; at = text.indexOf('%', end)) {
      if (!matcher.region(at, text.length()).lookingAt()) {
        return Optional.empty();
      }
      direct &= text.substring(end, at).matches("\\s*");
      end = matcher.end();
      char letter = matcher.group(5).charAt(0);
      if (matcher.group(1).isEmpty() && letter != '%') {
        int width = matcher.group(2).isEmpty() ? 0 : Integer.parseInt(matcher.group(2));
        conversions.add(
            new Conversion(width, !matcher.group(3).isEmpty(), matcher.group(4), letter, direct));
        direct |= letter != 'n';
      } else {
        direct = false;
      }
    }
    return Optional.of(new ScanFormat(List.copyOf(conversions)));
  }
}
