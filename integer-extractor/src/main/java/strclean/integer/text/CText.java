package strclean.integer.text;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts any text into a C string literal or line comment, from which it cannot break out. */
public final class CText {
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(?:([0-7]{1,3})|(?:x(\\p{XDigit}{1,2})|U(00(?:0\\p{XDigit}|10)\\p{XDigit}{4}))|(.))");

  private CText() {}

  public static String quoted(String text) {
    return '"' + escaped(text) + '"';
  }

  /** The text on one line, with no bare quote and no trigraph. */
  public static String escaped(String text) {
    StringBuilder out = new StringBuilder(text.length());
    int previous = 0;
    for (int at = 0; at < text.length(); at += Character.charCount(previous)) {
      int c = text.codePointAt(at);
      if (c == '"' || c == '\\' || (c == '?' && previous == '?')) {
        out.append('\\').append((char) c);
      } else if ((c >= ' ' && c <= '~') || Character.isLetter(c)) {
        out.appendCodePoint(c);
      } else {
        out.append(String.format(c < 256 ? "\\%03o" : "\\U%08x", c));
      }
      previous = c;
    }
    return out.toString();
  }

  static String unescaped(String text) {
    return text.indexOf('\\') < 0
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(m -> Matcher.quoteReplacement(Character.toString(code(m))));
  }

  private static int code(MatchResult escape) {
    if (escape.group(1) != null) {
      return Integer.parseInt(escape.group(1), 8);
    }
    if (escape.group(4) == null) {
      return Integer.parseInt(escape.group(escape.group(2) != null ? 2 : 3), 16);
    }
    char letter = escape.group(4).charAt(0);
    int named = "abfnrtv".indexOf(letter);
    return named < 0 ? letter : "\007\b\f\n\r\t\013".charAt(named);
  }
}
