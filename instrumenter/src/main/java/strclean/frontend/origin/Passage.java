package strclean.frontend.origin;

import java.util.ArrayList;
import java.util.List;
import strclean.frontend.lex.Lexer;

/**
 * A directive, or all the code between two directives, as typed.
 *
 * @param end for a directive, the offset of the newline that ends it
 */
record Passage(List<Word> words, boolean directive, int end) {
  /** A token as typed. */
  record Word(String text, int start, int end, boolean startsLine) {}

  static List<Passage> split(String source) {
    List<Passage> passages = new ArrayList<>();
    Lexer lexer = new Lexer(source);
    List<Word> words = new ArrayList<>();
    boolean directive = false;
    while (lexer.next()) {
      boolean startsLine = lexer.newlines() > 0 || words.isEmpty();
      boolean hash = lexer.text().equals("#");
      if (startsLine && (directive || hash)) {
        if (!words.isEmpty()) {
          passages.add(new Passage(words, directive, lexer.previousLineEnd()));
          words = new ArrayList<>();
        }
        directive = hash;
      }
      words.add(new Word(lexer.text(), lexer.start(), lexer.end(), startsLine));
    }
    if (!words.isEmpty()) {
      passages.add(new Passage(words, directive, lexer.previousLineEnd()));
    }
    return passages;
  }

  int start() {
    return words.get(0).start();
  }

  /** The spelling of a word; empty past the last. */
  String word(int index) {
    return index < words.size() ? words.get(index).text() : "";
  }

  /** Whether this is {@code #line 7}, or its short form {@code # 7}. */
  boolean setsLine() {
    return directive && (word(1).equals("line") || Lexer.isNumber(word(1)));
  }
}
