package strclean.integer.text;

import java.util.List;
import strclean.source.InputException;
import strclean.source.Position;

/**
 * A token of integer C.
 *
 * @param origins the source lines that the comments just before it name
 */
record Token(Kind kind, String text, Position position, List<Position> origins) {
  enum Kind {
    WORD,
    NUMBER,
    CHARACTER,
    STRING,
    PUNCTUATION,
    END
  }

  boolean is(String spelling) {
    return text.equals(spelling);
  }

  boolean isName() {
    return kind == Kind.WORD && !Syntax.KEYWORDS.contains(text);
  }

  /** What stands between the quotes of a string or character. */
  String content() {
    return CText.unescaped(text.substring(1, text.length() - 1));
  }

  InputException error(String message) {
    return new InputException(position, message);
  }

  InputException unexpected(String wanted) {
    return error(
        "expected " + wanted + (kind == Kind.END ? " at the end" : " before '" + text + "'"));
  }
}
