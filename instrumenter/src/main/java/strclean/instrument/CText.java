package strclean.instrument;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import strclean.c.SourceMap;
import strclean.c.Span;

/** Moves text between C, which is one char a byte here, and messages, which are Unicode. */
final class CText {
  private static final int LONGEST_SHOWN = 48;
  private static final Pattern SPACE = Pattern.compile("\\s+");

  private CText() {}

  /** A string literal. A question mark is escaped so that it starts no trigraph. */
  static String quoted(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (byte each : text.getBytes(StandardCharsets.UTF_8)) {
      if (each == '"' || each == '\\' || each == '?') {
        out.append('\\').append((char) each);
      } else if (each < ' ' || each > '~') {
        out.append(String.format(Locale.ROOT, "\\%03o", each & 0xFF));
      } else {
        out.append((char) each);
      }
    }
    return out.append('"').toString();
  }

  /** An expression in the user's own words, short enough for a message and free of its braces. */
  static String shown(SourceMap source, Span span) {
    String text =
        source
            .typed(span)
            .map(range -> source.text().substring(range.start(), range.end()))
            .orElseGet(() -> source.expanded(span));
    String line = decoded(SPACE.matcher(text).replaceAll(" ").strip());
    String safe = line.replace('{', '(').replace('}', ')');
    return safe.length() > LONGEST_SHOWN ? safe.substring(0, LONGEST_SHOWN - 3) + "..." : safe;
  }

  static String decoded(String bytes) {
    boolean ascii = bytes.chars().allMatch(c -> c < 0x80);
    return ascii
        ? bytes
        : new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
  }
}
