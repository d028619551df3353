package strclean.frontend.lex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Cuts C text, one char a byte, into preprocessing tokens. It reads both what the author typed and
 * what the preprocessor made of it, and gives each token one spelling for both.
 */
public final class Lexer {
  private static final Set<String> LONG_PUNCTUATORS =
      Set.of(
          "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "*=", "/=", "%=", "+=",
          "-=", "&=", "^=", "|=", "##", "<<=", ">>=", "<:", ":>", "<%", "%>", "%:");
  private static final Map<String, String> DIGRAPHS =
      Map.of("<:", "[", ":>", "]", "<%", "{", "%>", "}", "%:", "#", "%:%:", "##");
  private static final Set<String> LITERAL_PREFIXES = Set.of("L", "u", "U", "u8");

  private final String source;
  private final Map<String, String> spellings = new HashMap<>();
  private final StringBuilder spelling = new StringBuilder();
  private int at;
  private int start;
  private int end;
  private int newlines;
  private int firstNewline;
  private String text = "";

  public Lexer(String source) {
    this.source = source;
  }

  /** All tokens of a short text. */
  public static List<String> split(String source) {
    List<String> tokens = new ArrayList<>();
    for (Lexer lexer = new Lexer(source); lexer.next(); ) {
      tokens.add(lexer.text());
    }
    return tokens;
  }

  public static boolean isIdentifier(String token) {
    return !token.isEmpty() && startsIdentifier(token.charAt(0)) && !isQuoted(token);
  }

  public static boolean isString(String token) {
    return token.length() > 1 && token.charAt(token.length() - 1) == '"';
  }

  public static boolean isCharacter(String token) {
    return token.length() > 1 && token.charAt(token.length() - 1) == '\'';
  }

  public static boolean isNumber(String token) {
    int first = token.startsWith(".") ? 1 : 0;
    return token.length() > first && isDigit(token.charAt(first));
  }

  /** Moves to the next token; false at the end of the text. */
  public boolean next() {
    skipBlanks();
    if (at >= source.length()) {
      return false;
    }
    start = at;
    spelling.setLength(0);
    char first = peek();
    if (isDigit(first) || (first == '.' && isDigit(peekSecond()))) {
      number();
    } else if (startsIdentifier(first) || startsUniversalName()) {
      identifier();
    } else if (first == '"' || first == '\'') {
      quoted();
    } else {
      punctuator();
    }
    String read = spelling.toString();
    String known = spellings.get(read);
    if (known == null) {
      known = DIGRAPHS.getOrDefault(read, read);
      spellings.put(read, known);
    }
    text = known;
    return true;
  }

  /** The token, with lines joined, digraphs replaced and universal names in UTF-8. */
  public String text() {
    return text;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** How many lines ended, outside comments, between the previous token and this one. */
  public int newlines() {
    return newlines;
  }

  /** Where the line of the previous token ends, if {@link #newlines} is not 0 or none follows. */
  public int previousLineEnd() {
    return firstNewline;
  }

  /** Gives what is left of the line, without reading it as tokens. */
  String restOfLine() {
    int from = at;
    int newline = source.indexOf('\n', at);
    at = newline < 0 ? source.length() : newline;
    return source.substring(from, at);
  }

  private void skipBlanks() {
    newlines = 0;
    firstNewline = source.length();
    at = afterJoins(at);
    while (at < source.length()) {
      char c = peek();
      if (c == '\n') {
        firstNewline = newlines++ == 0 ? at : firstNewline;
        skip();
      } else if (c <= ' ') {
        skip();
      } else if (c == '/' && peekSecond() == '/') {
        while (at < source.length() && peek() != '\n') {
          skip();
        }
      } else if (c == '/' && peekSecond() == '*') {
        skipBlockComment();
      } else {
        return;
      }
    }
  }

  private void skipBlockComment() {
    skip();
    skip();
    while (at < source.length() && !(peek() == '*' && peekSecond() == '/')) {
      skip();
    }
    skip();
    skip();
  }

  private void number() {
    char last = take();
    while (continuesIdentifier(peek())
        || peek() == '.'
        || ((peek() == '+' || peek() == '-') && "eEpP".indexOf(last) >= 0)) {
      last = take();
    }
  }

  private void identifier() {
    while (continuesIdentifier(peek()) || startsUniversalName()) {
      if (peek() == '\\') {
        universalName();
      } else {
        take();
      }
    }
    if ((peek() == '"' || peek() == '\'') && LITERAL_PREFIXES.contains(spelling.toString())) {
      quoted();
    }
  }

  private boolean startsUniversalName() {
    return peek() == '\\' && (peekSecond() == 'u' || peekSecond() == 'U');
  }

  private void universalName() {
    int length = spelling.length();
    take();
    int code = 0;
    for (int left = take() == 'u' ? 4 : 8; left > 0 && Character.digit(peek(), 16) >= 0; left--) {
      code = code * 16 + Character.digit(take(), 16);
    }
    if (code > Byte.MAX_VALUE && Character.isValidCodePoint(code)) {
      spelling.setLength(length);
      spelling.append(Bytes.encode(Character.toString(code)));
    }
  }

  /** A quote that is never closed, as in skipped prose, runs to the end of its line. */
  private void quoted() {
    char quote = take();
    while (at < source.length() && peek() != '\n') {
      char c = take();
      if (c == quote) {
        return;
      } else if (c == '\\' && at < source.length()) {
        take();
      }
    }
  }

  private void punctuator() {
    if (take() == '.' && peek() == '.' && peekSecond() == '.') {
      take();
      take();
    }
    while ("=<>+-&|#:%".indexOf(peek()) >= 0
        && LONG_PUNCTUATORS.contains(spelling.toString().concat(String.valueOf(peek())))) {
      take();
    }
    if (peek() == '%' && peekSecond() == ':' && "%:".contentEquals(spelling)) {
      take();
      take();
    }
  }

  private char peek() {
    return charAt(at);
  }

  private char peekSecond() {
    return charAt(afterJoins(at + 1));
  }

  private char take() {
    char c = peek();
    spelling.append(c);
    end = at + 1;
    skip();
    return c;
  }

  private void skip() {
    at = Math.min(afterJoins(at + 1), source.length());
  }

  /** Steps over each backslash that joins its line to the next. */
  private int afterJoins(int from) {
    int position = from;
    while (charAt(position) == '\\') {
      int next = position + 1;
      while (charAt(next) == ' ' || charAt(next) == '\t' || charAt(next) == '\r') {
        next++;
      }
      if (charAt(next) != '\n') {
        break;
      }
      position = next + 1;
    }
    return position;
  }

  private char charAt(int position) {
    return position < source.length() ? source.charAt(position) : '\0';
  }

  private static boolean isQuoted(String token) {
    return isString(token) || isCharacter(token);
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean startsIdentifier(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$' || c > 127;
  }

  private static boolean continuesIdentifier(char c) {
    return startsIdentifier(c) || isDigit(c);
  }
}
