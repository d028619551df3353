package strclean.models;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A format for {@code printf}.
 *
 * @param plainBytes how many bytes it prints besides its conversions
 */
public record PrintFormat(int plainBytes, List<Conversion> conversions) {
  private static final Pattern CONVERSION =
      Pattern.compile(
          "%([-+ #0']*)(\\*|[0-9]{0,9})(?:\\.(\\*|[0-9]{0,9}))?(hh|ll|[hljztLq]?)"
              + "([diouxXeEfFgGaAcspnm])");

  /**
   * A width or precision: a number in the format, or else an argument.
   *
   * @param value the number, or the index among the arguments after the format
   */
  public record Amount(int value, boolean isArgument) {}

  /**
   * One conversion.
   *
   * @param length the modifier such as "ll", or empty
   * @param argument the index among the arguments after the format; -1 for {@code %m}
   */
  public record Conversion(
      String flags,
      @Nullable Amount width,
      @Nullable Amount precision,
      String length,
      char letter,
      int argument) {}

  /** The ways in which a variadic argument travels. */
  public enum Passing {
    WORD,
    TWO_WORDS,
    DOUBLE,
    LONG_DOUBLE,
    OTHER;

    public static Passing ofInteger(long size, int wordSize) {
      return size <= wordSize ? WORD : size == Long.BYTES ? TWO_WORDS : OTHER;
    }
  }

  /** Reads up to the first terminator. Empty for a faulty format or one with numbered arguments. */
  public static Optional<PrintFormat> parse(List<Integer> units) {
    String text = text(units);
    Matcher matcher = CONVERSION.matcher(text);
    List<Conversion> conversions = new ArrayList<>();
    int plain = 0;
    int argument = 0;
    int at = 0;
    while (at < text.length()) {
      if (text.charAt(at) != '%' || text.startsWith("%%", at)) {
        at += text.charAt(at) == '%' ? 2 : 1;
        plain++;
      } else if (matcher.region(at, text.length()).lookingAt()) {
        Amount width = matcher.group(2).isEmpty() ? null : amount(matcher.group(2), argument);
        argument += width != null && width.isArgument ? 1 : 0;
        Amount precision = matcher.group(3) == null ? null : amount(matcher.group(3), argument);
        argument += precision != null && precision.isArgument ? 1 : 0;
        char letter = matcher.group(5).charAt(0);
        int index = letter == 'm' ? -1 : argument++;
        conversions.add(
            new Conversion(matcher.group(1), width, precision, matcher.group(4), letter, index));
        at = matcher.end();
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(new PrintFormat(plain, List.copyOf(conversions)));
  }

  /** How many arguments it takes. */
  public int argumentCount() {
    return conversions.stream().mapToInt(each -> each.argument + 1).max().orElse(0);
  }

  /**
   * Whether each conversion gets its own argument. One that travels in another way than is
   * expected, such as an {@code int} for {@code %f}, displaces those after it.
   *
   * @param travels tests the argument with an index among those after the format
   */
  public boolean findsArguments(int wordSize, BiPredicate<Integer, Passing> travels) {
    List<Passing> expected = new ArrayList<>(Collections.nCopies(argumentCount(), Passing.WORD));
    for (Conversion each : conversions) {
      boolean isLong = each.length.matches("ll|[jLq]");
      if ("eEfFgGaA".indexOf(each.letter) >= 0) {
        expected.set(each.argument, isLong ? Passing.LONG_DOUBLE : Passing.DOUBLE);
      } else if (isLong && "diouxX".indexOf(each.letter) >= 0) {
        expected.set(each.argument, Passing.ofInteger(Long.BYTES, wordSize));
      }
    }
    return IntStream.range(0, expected.size() - 1).allMatch(i -> travels.test(i, expected.get(i)));
  }

  private static Amount amount(String text, int argument) {
    return text.equals("*")
        ? new Amount(argument, true)
        : new Amount(text.isEmpty() ? 0 : Integer.parseInt(text), false);
  }

  static String text(List<Integer> units) {
    StringBuilder text = new StringBuilder();
    units.stream()
        .takeWhile(unit -> unit != 0)
        .forEach(unit -> text.append(unit > 0 && unit < 128 ? (char) (int) unit : '?'));
    return text.toString();
  }
}
