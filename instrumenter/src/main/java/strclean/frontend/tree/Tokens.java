package strclean.frontend.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import strclean.c.Span;
import strclean.frontend.lex.Bytes;
import strclean.frontend.lex.Lexer;
import strclean.frontend.lex.Preprocessed;
import strclean.source.InputException;

/** The preprocessed tokens with one spelling for each keyword, and with their brackets paired. */
final class Tokens {
  static final int MAX_BRACKETS = 1000;

  private final Preprocessed output;
  private final String[] words;
  private final int[] partners;

  Tokens(Preprocessed output) {
    this.output = output;
    words = new String[output.size()];
    partners = new int[output.size()];
    Map<String, String> synonyms = Keywords.synonyms(output.predefined());
    for (int i = 0; i < words.length; i++) {
      words[i] = synonyms.getOrDefault(output.text(i), output.text(i));
    }
    pairBrackets();
  }

  private void pairBrackets() {
    int[] open = new int[MAX_BRACKETS];
    int depth = 0;
    for (int i = 0; i < words.length; i++) {
      partners[i] = i;
      int bracket = "([{)]}".indexOf(words[i].charAt(0));
      if (bracket >= 3) {
        if (depth == 0 || words[open[--depth]].charAt(0) != "([{".charAt(bracket - 3)) {
          throw unexpected(i);
        }
        partners[i] = open[depth];
        partners[open[depth]] = i;
      } else if (bracket >= 0) {
        if (depth == MAX_BRACKETS) {
          throw beyondLimit(i, "brackets nest deeper", MAX_BRACKETS);
        }
        open[depth++] = i;
      }
    }
    if (depth > 0) {
      throw error(open[depth - 1], "'" + words[open[depth - 1]] + "' is never closed");
    }
  }

  int size() {
    return words.length;
  }

  /** A token's spelling; empty outside the file. */
  String word(int index) {
    return index >= 0 && index < words.length ? words[index] : "";
  }

  boolean is(int index, String word) {
    return word(index).equals(word);
  }

  boolean isName(int index) {
    return Lexer.isIdentifier(word(index)) && !Keywords.isKeyword(word(index));
  }

  /** The bracket that pairs with this one; any other token itself. */
  int partner(int index) {
    return index >= 0 && index < partners.length ? partners[index] : index;
  }

  /** The index past this token or, if it opens a bracket, past the one that closes it. */
  int after(int index) {
    return Math.max(partner(index), index) + 1;
  }

  /** The index past a token that must be this word, or past the group that it opens. */
  int expect(int index, String word) {
    if (!is(index, word)) {
      throw unexpected(index);
    }
    return after(index);
  }

  /** The index past the attribute or like note that starts here; the same index if none does. */
  int afterAnnotation(int index) {
    if (is(index, "__attribute__") && is(index + 1, "(")) {
      return after(index + 1);
    } else if (is(index, "[") && is(index + 1, "[")) {
      return after(index);
    }
    return is(index, "__extension__") ? index + 1 : index;
  }

  int afterAnnotations(int index) {
    int at = index;
    for (int next = afterAnnotation(at); next > at; next = afterAnnotation(at)) {
      at = next;
    }
    return at;
  }

  /** Where the annotations just before a token start. */
  int beforeAnnotations(int index) {
    int at = index;
    while (true) {
      int start = is(at - 1, ")") ? partner(at - 1) - 1 : partner(at - 1);
      if (start >= at || afterAnnotation(start) != at) {
        return at;
      }
      at = start;
    }
  }

  /** The parts, between the separators, of what a bracket encloses. */
  List<Span> parts(int open, String separator) {
    List<Span> parts = new ArrayList<>();
    int start = open + 1;
    for (int at = start; at < partner(open); at = after(at)) {
      if (is(at, separator)) {
        parts.add(new Span(start, at));
        start = at + 1;
      }
    }
    if (start < partner(open) || !parts.isEmpty()) {
      parts.add(new Span(start, partner(open)));
    }
    return parts;
  }

  InputException error(int index, String message) {
    return new InputException(output.line(index), Bytes.decode(message));
  }

  LimitException beyondLimit(int index, String excess, int limit) {
    return new LimitException(output.line(index) + ": " + excess + " than the limit of " + limit);
  }

  InputException unexpected(int index) {
    return error(
        index,
        index < size() ? "cannot parse the code at '" + word(index) + "'" : "code ends early");
  }
}
