package strclean.integer.text;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.integer.IntType;
import strclean.integer.text.Token.Kind;

/** A cursor over tokens, which also reads the small things: names, numbers, strings and types. */
final class Tokens {
  private static final Set<String> QUALIFIERS = Syntax.words("const static extern register inline");
  private static final Set<String> SPECIFIERS =
      Syntax.words("void char short int long signed unsigned __int128");
  private static final Set<String> FOREIGN =
      Syntax.words("float double struct union enum typedef volatile _Bool switch sizeof asm");

  /** A type as written; {@code integer} is null for {@code void}. */
  record TypeName(@Nullable IntType integer, boolean isStatic, Token start) {
    IntType required() {
      if (integer == null) {
        throw start.error("a value cannot have the type void");
      }
      return integer;
    }
  }

  private final List<Token> tokens;
  private int index;

  Tokens(List<Token> tokens) {
    this.tokens = tokens;
    for (Token token : tokens) {
      if (FOREIGN.contains(token.text()) && !isInPrelude(token)) {
        throw token.error("'" + token.text() + "' has no place in an integer program");
      }
      if (token.is("[") || token.is(".")) {
        throw token.error("an integer program has integer variables only; use `check` for C");
      }
    }
  }

  private boolean isInPrelude(Token token) {
    return token.is("_Bool")
        && Syntax.TAKEN.contains(tokens.get(Math.max(0, tokens.indexOf(token) - 2)).text());
  }

  int mark() {
    return index;
  }

  void seek(int mark) {
    index = mark;
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.max(0, Math.min(index + ahead, tokens.size() - 1)));
  }

  Token next() {
    Token token = peek();
    index++;
    return token;
  }

  boolean atEnd() {
    return peek().kind() == Kind.END;
  }

  boolean accept(String spelling) {
    boolean found = peek().is(spelling);
    index += found ? 1 : 0;
    return found;
  }

  void expect(String spelling) {
    if (!accept(spelling)) {
      throw peek().unexpected("'" + spelling + "'");
    }
  }

  /** Skips from an opening bracket to just after its partner. */
  void skipBrackets(String open, String close) {
    Token start = peek();
    expect(open);
    for (int depth = 1; depth > 0; ) {
      if (atEnd()) {
        throw start.error("this '" + open + "' is never closed");
      }
      Token token = next();
      depth += token.is(open) ? 1 : token.is(close) ? -1 : 0;
    }
  }

  Token name() {
    if (peek().is("*")) {
      throw peek().error("an integer program has no pointers; use `check` for C");
    }
    if (!peek().isName()) {
      throw peek().unexpected("a name");
    }
    return next();
  }

  int number() {
    if (peek().kind() != Kind.NUMBER
        || peek().text().length() > 9
        || !peek().text().chars().allMatch(Character::isDigit)) {
      throw peek().unexpected("a small decimal number");
    }
    return Integer.parseInt(next().text());
  }

  String string() {
    if (peek().kind() != Kind.STRING) {
      throw peek().unexpected("a string");
    }
    return next().content();
  }

  /** Steps over the comma before the next argument. */
  Tokens comma() {
    expect(",");
    return this;
  }

  boolean startsType(int ahead) {
    String word = peek(ahead).text();
    return QUALIFIERS.contains(word)
        || SPECIFIERS.contains(word)
        || Syntax.TYPEDEFS.containsKey(word);
  }

  TypeName type() {
    Token start = peek();
    if (!startsType(0)) {
      throw start.unexpected("a type");
    }
    Set<String> words = new HashSet<>();
    IntType named = null;
    while (startsType(0)) {
      named = Syntax.TYPEDEFS.getOrDefault(peek().text(), named);
      words.add(next().text());
    }
    if (words.contains("extern") && !peek(1).is("(")) {
      throw start.error("define this variable here: an integer program is one file");
    }
    if (named == null && !words.contains("void")) {
      named = new IntType(bits(words), !words.contains("unsigned"));
    }
    return new TypeName(named, words.contains("static"), start);
  }

  private static int bits(Set<String> words) {
    if (words.contains("char")) {
      return 8;
    }
    if (words.contains("short")) {
      return 16;
    }
    if (words.contains("long")) {
      return 64;
    }
    return words.contains("__int128") ? 128 : 32;
  }
}
