package strclean.frontend.lex;

import java.util.ArrayList;
import java.util.List;

/** Reads what stands between the quotes of a string or character literal. */
public final class Escapes {
  private static final String NAMES = "abfnrtveE";
  private static final String MEANINGS = "\007\b\f\n\r\t\013\033\033";

  private final String body;
  private final int unitSize;
  private final List<Integer> units = new ArrayList<>();
  private int at;

  private Escapes(String body, int unitSize) {
    this.body = body;
    this.unitSize = unitSize;
  }

  /**
   * The code units of a literal. Narrow ones are the source's own bytes, whatever they encode; wide
   * ones come from reading the source as UTF-8, as the compilers do.
   */
  public static List<Integer> units(String literal, int unitSize) {
    String body = literal.substring(prefix(literal).length() + 1, literal.length() - 1);
    return new Escapes(unitSize == 1 ? body : Bytes.decode(body), unitSize).read();
  }

  /** What precedes the opening quote, such as {@code L}. */
  public static String prefix(String literal) {
    int length = 0;
    while (literal.charAt(length) != '"' && literal.charAt(length) != '\'') {
      length++;
    }
    return literal.substring(0, length);
  }

  private List<Integer> read() {
    while (at < body.length()) {
      int c = body.codePointAt(at);
      at += Character.charCount(c);
      if (c == '\\' && at < body.length()) {
        escape();
      } else if (unitSize == 1) {
        units.add(c);
      } else {
        character(c);
      }
    }
    return units;
  }

  private void escape() {
    char kind = body.charAt(at);
    if (Character.digit(kind, 8) >= 0) {
      unit(digits(8, 3));
      return;
    }
    at++;
    switch (kind) {
      case 'x' -> unit(digits(16, Integer.MAX_VALUE));
      case 'u' -> character(digits(16, 4));
      case 'U' -> character(digits(16, 8));
      default -> unit(NAMES.indexOf(kind) < 0 ? kind : MEANINGS.charAt(NAMES.indexOf(kind)));
    }
  }

  private int digits(int radix, int most) {
    int value = 0;
    for (int n = 0; n < most && at < body.length(); n++, at++) {
      int digit = Character.digit(body.charAt(at), radix);
      if (digit < 0) {
        break;
      }
      value = value * radix + digit;
    }
    return value;
  }

  private void character(int code) {
    if (unitSize >= Integer.BYTES || !Character.isValidCodePoint(code)) {
      unit(code);
      return;
    }
    String utf16 = Character.toString(code);
    String encoded = unitSize == 1 ? Bytes.encode(utf16) : utf16;
    for (int i = 0; i < encoded.length(); i++) {
      unit(encoded.charAt(i));
    }
  }

  private void unit(int value) {
    units.add(unitSize >= Integer.BYTES ? value : value & ((1 << (unitSize * Byte.SIZE)) - 1));
  }
}
