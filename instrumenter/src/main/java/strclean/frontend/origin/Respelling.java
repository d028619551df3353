package strclean.frontend.origin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strclean.c.Span;
import strclean.frontend.lex.Lexer;
import strclean.frontend.lex.Macro;
import strclean.frontend.lex.Preprocessed;
import strclean.source.InputException;

/** Writes preprocessed tokens as one line that a second preprocessing leaves as it is. */
final class Respelling {
  private static final Set<String> NO_SPACE_BEFORE = Set.of(")", "]", "[", ",", ";", ".", "->");
  private static final Set<String> NO_SPACE_AFTER = Set.of("(", "[", ".", "->", "~");

  private final Preprocessed output;

  Respelling(Preprocessed output) {
    this.output = output;
  }

  String of(Span span) {
    List<String> words = new ArrayList<>();
    Map<Integer, Integer> folded = selfReferences(span);
    for (int token = span.start(); token < span.end(); token++) {
      if (token > span.start()) {
        for (String pragma : output.pragmas().getOrDefault(token, List.of())) {
          words.add("_Pragma(\"" + pragma.replace("\\", "\\\\").replace("\"", "\\\"") + "\")");
        }
      }
      Integer name = folded.get(token);
      if (name == null) {
        words.add(shielded(token));
      } else {
        words.add(output.text(name));
        token += expansion(name).size() - 1;
      }
    }
    return joined(words);
  }

  /** Puts a function's name in parentheses where a macro of that name would take its arguments. */
  private String shielded(int token) {
    String text = output.text(token);
    Macro macro = output.macros().at(text, token);
    if (macro == null || !macro.functionLike() || !output.text(token + 1).equals("(")) {
      return text;
    }
    if (output.text(token - 1).equals(".") || output.text(token - 1).equals("->")) {
      throw cannotSpell(token);
    }
    return "(" + text + ")";
  }

  /**
   * Finds the expansions of macros such as {@code sa_handler} that hold their own name, and so can
   * be spelt only by that name. Maps the first token of each to the token that is the name.
   */
  private Map<Integer, Integer> selfReferences(Span span) {
    Map<Integer, Integer> found = new HashMap<>();
    for (int token = span.start(); token < span.end(); token++) {
      Macro macro = output.macros().at(output.text(token), token);
      if (macro != null && !macro.functionLike()) {
        List<String> expansion = expansion(token);
        int start = token - expansion.indexOf(macro.name());
        if (start < span.start() || start + expansion.size() > span.end()) {
          throw cannotSpell(token);
        }
        for (int i = 0; i < expansion.size(); i++) {
          if (!expansion.get(i).equals(output.text(start + i))) {
            throw cannotSpell(token);
          }
        }
        found.put(start, token);
        token = start + expansion.size() - 1;
      }
    }
    return found;
  }

  private List<String> expansion(int token) {
    List<Passage.Word> name = List.of(new Passage.Word(output.text(token), 0, 0, true));
    return new Expander(output.macros(), token, name, 0).expandOne();
  }

  private InputException cannotSpell(int token) {
    return new InputException(
        output.line(token), "the macro '" + output.text(token) + "' expands to its own name");
  }

  private static String joined(List<String> words) {
    StringBuilder line = new StringBuilder();
    String previous = "(";
    for (String word : words) {
      boolean tight =
          NO_SPACE_BEFORE.contains(word)
              || NO_SPACE_AFTER.contains(previous)
              || (word.equals("(") && (Lexer.isIdentifier(previous) || previous.equals(")")));
      boolean fuses = Lexer.isNumber(previous) && (word.equals(".") || word.equals("->"));
      line.append(tight && !fuses ? "" : " ").append(word);
      previous = word;
    }
    return line.toString();
  }
}
