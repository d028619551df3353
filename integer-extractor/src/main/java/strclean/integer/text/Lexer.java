package strclean.integer.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strclean.integer.text.Token.Kind;
import strclean.source.InputException;
import strclean.source.Position;

/** Splits integer C into tokens. Of the preprocessor it knows macros without parameters. */
final class Lexer {
  private static final Pattern ORIGIN =
      Pattern.compile(Syntax.LINE_COMMENT + "(.*):(\\d{1,9}):(\\d{1,9})\\s*");
  private static final Pattern DIRECTIVE = Pattern.compile("#\\s*(\\w*)\\s*(\\w*)(\\(?)");
  private static final Set<String> PAIRS =
      Syntax.words("++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^=");
  private static final int MOST_EXPANDED = 1_000_000;

  private final String text;
  private final String file;
  private final Map<String, List<Token>> macros = new HashMap<>();
  private final List<Position> origins = new ArrayList<>();
  private int at;
  private int line = 1;
  private int lineStart;
  private int expanded;

  private Lexer(String text, String file) {
    this.text = text;
    this.file = file;
  }

  static List<Token> tokens(String text, String file) {
    String plain =
        (text.startsWith("\uFEFF") ? text.substring(1) : text)
            .replace("\r\n", "\n")
            .replace('\r', '\n');
    return new Lexer(plain, file).all();
  }

  private List<Token> all() {
    List<Token> tokens = new ArrayList<>();
    while (skipBlanks(true)) {
      if (text.charAt(at) == '#') {
        directive();
      } else {
        expand(next(), tokens);
      }
    }
    tokens.add(token(Kind.END, at));
    return tokens;
  }

  private void expand(Token token, List<Token> tokens) {
    List<Token> replacement = macros.remove(token.text());
    if (replacement == null) {
      tokens.add(token);
      return;
    }
    for (Token part : replacement) {
      if (++expanded > MOST_EXPANDED) {
        throw token.error("macros expand to more than " + MOST_EXPANDED + " tokens");
      }
      expand(new Token(part.kind(), part.text(), token.position(), List.of()), tokens);
    }
    macros.put(token.text(), replacement);
  }

  private void directive() {
    Matcher directive = DIRECTIVE.matcher(text).region(at, text.length());
    String name = directive.lookingAt() ? directive.group(1) : "";
    String macro = directive.group(2);
    if (name.equals("include")
        || name.equals("pragma")
        || (name.equals("define") && (Syntax.MACROS.contains(macro) || macro.equals("main")))) {
      at = lineEnd();
    } else if (name.equals("define") && directive.group(3).isEmpty()) {
      at = directive.end();
      List<Token> replacement = new ArrayList<>();
      while (skipBlanks(false)) {
        replacement.add(next());
      }
      macros.put(macro, replacement);
    } else {
      throw error("of the preprocessor, only #include and #define without parameters are read");
    }
  }

  /** Moves to the next token, and says whether there is one. */
  private boolean skipBlanks(boolean acrossLines) {
    while (at < text.length() && (acrossLines || text.charAt(at) != '\n')) {
      if (Character.isWhitespace(text.charAt(at))) {
        skipTo(at + 1);
      } else if (text.startsWith("\\\n", at)) {
        skipTo(at + 2);
      } else if (text.startsWith("//", at)) {
        lineComment();
      } else if (text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        if (end < 0) {
          throw error("this comment never ends");
        }
        skipTo(end + 2);
      } else {
        return true;
      }
    }
    return false;
  }

  private void lineComment() {
    Matcher origin = ORIGIN.matcher(text.substring(at, lineEnd()));
    if (origin.matches()) {
      origins.add(
          new Position(
              CText.unescaped(origin.group(1)),
              Integer.parseInt(origin.group(2)),
              Integer.parseInt(origin.group(3))));
    }
    at = lineEnd();
  }

  private void skipTo(int end) {
    while (at < end) {
      if (text.charAt(at++) == '\n') {
        line++;
        lineStart = at;
      }
    }
  }

  private int lineEnd() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }

  private Token next() {
    char first = text.charAt(at);
    int end = at + 1;
    if (isWordPart(first)) {
      while (end < text.length() && isWordPart(text.charAt(end))) {
        end++;
      }
      return token(Character.isDigit(first) ? Kind.NUMBER : Kind.WORD, end);
    }
    if (first == '"' || first == '\'') {
      int limit = lineEnd();
      while (end < limit && text.charAt(end) != first) {
        end += text.charAt(end) == '\\' ? 2 : 1;
      }
      if (end >= limit) {
        throw error("this literal never ends");
      }
      return token(first == '"' ? Kind.STRING : Kind.CHARACTER, end + 1);
    }
    if (first <= ' ' || first > '~') {
      throw error("this is not C text (character " + CText.escaped("" + first) + ")");
    }
    if (text.startsWith("<<=", at) || text.startsWith(">>=", at)) {
      end = at + 3;
    } else if (end < text.length() && PAIRS.contains(text.substring(at, end + 1))) {
      end++;
    }
    return token(Kind.PUNCTUATION, end);
  }

  private static boolean isWordPart(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '$';
  }

  private Token token(Kind kind, int end) {
    Token token = new Token(kind, text.substring(at, end), position(), List.copyOf(origins));
    origins.clear();
    at = end;
    return token;
  }

  private Position position() {
    return new Position(file, line, at - lineStart + 1);
  }

  private InputException error(String message) {
    return new InputException(position(), message);
  }
}
