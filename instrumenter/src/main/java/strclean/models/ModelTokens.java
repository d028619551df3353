package strclean.models;

import java.util.List;
import strclean.source.InputException;
import strclean.source.Position;

/** The tokens of a model file, one at a time. */
final class ModelTokens {
  private static final List<String> LONG_SYMBOLS =
      List.of("...", "->", "<=", ">=", "==", "!=", "&&", "||");

  private static final int LONGEST_ENTRY = 2000;

  private final String text;
  private final String file;
  private int start;
  private int end;
  private int line = 1;
  private int lineStart;
  private int inEntry;

  ModelTokens(String text, String file) {
    this.text = text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    this.file = file;
    advance();
  }

  /** The next token; empty at the end of the file. */
  String peek() {
    return text.substring(start, end);
  }

  String take() {
    String token = peek();
    advance();
    return token;
  }

  boolean accept(String token) {
    boolean found = end - start == token.length() && text.startsWith(token, start);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw expected("'" + token + "'");
    }
  }

  String name() {
    if (start == end || !isWordPart(text.charAt(start)) || atNumber()) {
      throw expected("a name");
    }
    return take();
  }

  boolean atNumber() {
    return start < end && Character.isDigit(text.charAt(start));
  }

  InputException expected(String what) {
    return error("expected " + what + (start == end ? " at the end" : " before '" + peek() + "'"));
  }

  InputException error(String message) {
    return new InputException(position(), message);
  }

  Position position() {
    return new Position(file, line, start - lineStart + 1);
  }

  void startEntry() {
    inEntry = 0;
  }

  private void advance() {
    if (++inEntry > LONGEST_ENTRY) {
      throw error("an entry may have at most " + LONGEST_ENTRY + " tokens");
    }
    start = end;
    while (start < text.length()) {
      if (text.startsWith("//", start)) {
        int lineEnd = text.indexOf('\n', start);
        start = lineEnd < 0 ? text.length() : lineEnd;
      } else if (text.charAt(start) == '\n') {
        line++;
        lineStart = ++start;
      } else if (Character.isWhitespace(text.charAt(start))
          || Character.isSpaceChar(text.charAt(start))) {
        start++;
      } else {
        break;
      }
    }
    end = start;
    while (end < text.length() && isWordPart(text.charAt(end))) {
      end++;
    }
    if (end == start && end < text.length()) {
      end++;
      for (String symbol : LONG_SYMBOLS) {
        if (text.startsWith(symbol, start)) {
          end = start + symbol.length();
        }
      }
    }
  }

  private static boolean isWordPart(char c) {
    return c == '_' || (c < 128 && Character.isLetterOrDigit(c));
  }
}
