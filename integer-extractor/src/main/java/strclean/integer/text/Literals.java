package strclean.integer.text;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import strclean.integer.IntExpr.Constant;
import strclean.integer.IntType;

/** The values and types of C's integer literals and of the standard headers' constants. */
final class Literals {
  private static final Pattern NUMBER =
      Pattern.compile("(?:0x(\\p{XDigit}+)|(0[0-7]*)|([1-9]\\d*))(u?l{0,2}|l{1,2}u)");
  private static final IntType UNSIGNED = new IntType(32, false);
  private static final IntType UNSIGNED_LONG = new IntType(64, false);
  private static final Map<String, Constant> NAMED =
      Map.of(
          "false", of(0),
          "true", of(1),
          "INT_MIN", new Constant(IntType.INT.min(), IntType.INT),
          "INT_MAX", new Constant(IntType.INT.max(), IntType.INT),
          "UINT_MAX", new Constant(UNSIGNED.max(), UNSIGNED),
          "LONG_MIN", new Constant(IntType.LONG.min(), IntType.LONG),
          "LONG_MAX", new Constant(IntType.LONG.max(), IntType.LONG),
          "ULONG_MAX", new Constant(UNSIGNED_LONG.max(), UNSIGNED_LONG),
          "SIZE_MAX", new Constant(UNSIGNED_LONG.max(), UNSIGNED_LONG));

  private Literals() {}

  static Constant of(int value) {
    return new Constant(BigInteger.valueOf(value), IntType.INT);
  }

  static @Nullable Constant named(String name) {
    return NAMED.get(name);
  }

  static Constant character(Token token) {
    String content = token.content();
    if (content.length() != 1 || content.charAt(0) > 255) {
      throw token.error("a character constant holds one byte");
    }
    return of((byte) content.charAt(0));
  }

  static Constant number(Token token) {
    Matcher number = NUMBER.matcher(token.text().toLowerCase(Locale.ROOT));
    if (!number.matches()) {
      throw token.unexpected("an integer");
    }
    boolean decimal = number.group(3) != null;
    BigInteger value =
        number.group(1) != null
            ? new BigInteger(number.group(1), 16)
            : new BigInteger(number.group(decimal ? 3 : 2), decimal ? 10 : 8);
    boolean unsigned = number.group(4).contains("u");
    boolean wide = number.group(4).contains("l");
    for (IntType type : List.of(IntType.INT, UNSIGNED, IntType.LONG, UNSIGNED_LONG)) {
      boolean allowed = type.signed() ? !unsigned : unsigned || !decimal;
      if (allowed && (!wide || type.bits() == 64) && type.contains(value)) {
        return new Constant(value, type);
      }
    }
    throw token.error(token.text() + " is too large for its type");
  }
}
