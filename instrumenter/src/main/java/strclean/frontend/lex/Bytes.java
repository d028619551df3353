package strclean.frontend.lex;

import java.nio.charset.StandardCharsets;

/** Moves between ordinary strings and C text, which is held one char a byte. */
public final class Bytes {
  private Bytes() {}

  /** The UTF-8 bytes of the string. */
  public static String encode(String string) {
    return new String(string.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
  }

  /** The string that these UTF-8 bytes spell. */
  public static String decode(String bytes) {
    return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
  }

  /** A string literal that holds these bytes, with no trigraph in it. */
  public static String quote(String bytes) {
    StringBuilder literal = new StringBuilder("\"");
    char previous = 0;
    for (int i = 0; i < bytes.length(); i++) {
      char c = bytes.charAt(i);
      if (c < ' ') {
        literal.append("\\0").append(c / 8).append(c % 8);
      } else {
        boolean escaped = c == '"' || c == '\\' || (c == '?' && previous == '?');
        literal.append(escaped ? "\\" : "").append(c);
      }
      previous = c;
    }
    return literal.append('"').toString();
  }

  /** The file name in the string literal of a line marker. */
  public static String fileName(String literal) {
    StringBuilder bytes = new StringBuilder();
    for (int unit : Escapes.units(literal, 1)) {
      bytes.append((char) unit);
    }
    return decode(bytes.toString());
  }
}
