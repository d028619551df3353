package strclean.frontend.origin;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strclean.frontend.lex.Macro;
import strclean.frontend.lex.Macros;

/**
 * Predicts what a macro's use expands to. The prediction only tells how many of the compiler's
 * tokens belong to the use: it is compared with them, and never takes their place.
 */
final class Expander {
  /** Stands for one token of any spelling, such as the value of {@code __LINE__}. */
  static final String ANY = "any token";

  private static final Set<String> COMPUTED =
      Set.of(
          "__LINE__",
          "__FILE__",
          "__COUNTER__",
          "__DATE__",
          "__TIME__",
          "__TIMESTAMP__",
          "__BASE_FILE__",
          "__FILE_NAME__",
          "__INCLUDE_LEVEL__");

  private enum Kind {
    OPEN,
    /** Met within its own expansion, and so never expanded. */
    PAINTED,
    /** No token, but the end of the named macro's expansion. */
    END
  }

  private record Piece(String text, Kind kind) {}

  private final Macros macros;
  private final int at;
  private final Set<String> expanding;
  private final Deque<Piece> pending = new ArrayDeque<>();
  private final List<Passage.Word> words;
  private int next;
  private boolean unclosed;

  /** Expands words from {@code next} on, by the macros in force at the output token {@code at}. */
  Expander(Macros macros, int at, List<Passage.Word> words, int next) {
    this(macros, at, words, next, new HashSet<>());
  }

  private Expander(Macros macros, int at, List<Passage.Word> words, int next, Set<String> outer) {
    this.macros = macros;
    this.at = at;
    this.words = words;
    this.next = next;
    this.expanding = outer;
  }

  /** The index of the first word that has not been read. */
  int next() {
    return next;
  }

  /** Whether a list of arguments ran past the last word. */
  boolean isUnclosed() {
    return unclosed;
  }

  /** Reads one word, or one macro with its arguments, and gives the tokens that it becomes. */
  List<String> expandOne() {
    String word = words.get(next++).text();
    if (!macros.everDefines(word) && !word.startsWith("_")) {
      return List.of(word);
    }
    pending.push(new Piece(word, Kind.OPEN));
    List<String> texts = new ArrayList<>();
    for (Piece piece : drain()) {
      texts.add(piece.text());
    }
    return texts;
  }

  private List<Piece> drain() {
    List<Piece> result = new ArrayList<>();
    while (hasPending()) {
      Piece piece = take();
      Macro macro = piece.kind() == Kind.OPEN ? macros.at(piece.text(), at) : null;
      if (macro != null && (!macro.functionLike() || opensArguments())) {
        replace(macro);
      } else if (piece.text().equals("_Pragma") && opensArguments()) {
        arguments(1);
      } else {
        result.add(COMPUTED.contains(piece.text()) ? new Piece(ANY, Kind.PAINTED) : piece);
      }
    }
    return result;
  }

  private boolean hasPending() {
    while (!pending.isEmpty() && pending.element().kind() == Kind.END) {
      expanding.remove(pending.pop().text());
    }
    return !pending.isEmpty();
  }

  private Piece take() {
    Piece piece = hasPending() ? pending.pop() : new Piece(words.get(next++).text(), Kind.OPEN);
    return expanding.contains(piece.text()) ? new Piece(piece.text(), Kind.PAINTED) : piece;
  }

  private boolean opensArguments() {
    return hasPending()
        ? pending.element().text().equals("(")
        : next < words.size() && words.get(next).text().equals("(");
  }

  private void replace(Macro macro) {
    int count = macro.parameters().size();
    List<List<Piece>> arguments = macro.functionLike() ? arguments(count) : List.of();
    List<Piece> replacement = new Substitution(macro, arguments).of(macro.body());
    expanding.add(macro.name());
    pending.push(new Piece(macro.name(), Kind.END));
    for (int i = replacement.size() - 1; i >= 0; i--) {
      pending.push(replacement.get(i));
    }
  }

  private List<List<Piece>> arguments(int count) {
    List<List<Piece>> arguments = new ArrayList<>();
    List<Piece> argument = new ArrayList<>();
    arguments.add(argument);
    take();
    int depth = 1;
    while (depth > 0 && (hasPending() || next < words.size())) {
      Piece piece = take();
      depth += nesting(piece.text());
      if (depth == 1 && piece.text().equals(",") && arguments.size() < count) {
        argument = new ArrayList<>();
        arguments.add(argument);
      } else if (depth > 0) {
        argument.add(piece);
      }
    }
    unclosed |= depth > 0;
    while (arguments.size() < count) {
      arguments.add(List.of());
    }
    return arguments;
  }

  /** By how much a token changes the depth of parentheses. */
  static int nesting(String token) {
    return token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
  }

  /** Puts the arguments of one use in place of the parameters. */
  private final class Substitution {
    private final Macro macro;
    private final List<List<Piece>> arguments;
    private final Map<Integer, List<Piece>> expanded = new HashMap<>();

    Substitution(Macro macro, List<List<Piece>> arguments) {
      this.macro = macro;
      this.arguments = arguments;
    }

    List<Piece> of(List<String> body) {
      List<Piece> result = new ArrayList<>();
      boolean leftIsEmpty = true;
      int start = 0;
      while (start < body.size()) {
        boolean pasted = body.get(start).equals("##") && start + 1 < body.size();
        start += pasted ? 1 : 0;
        int end = operandEnd(body, start);
        boolean raw = pasted || (end < body.size() && body.get(end).equals("##"));
        List<Piece> operand = operand(body.subList(start, end), raw);
        if (pasted && !leftIsEmpty) {
          paste(result, operand, isRest(body.get(start)));
        } else {
          result.addAll(operand);
          leftIsEmpty = operand.isEmpty();
        }
        start = end;
      }
      return result;
    }

    private int operandEnd(List<String> body, int start) {
      if (macro.functionLike() && body.get(start).equals("#") && start + 1 < body.size()) {
        return operandEnd(body, start + 1);
      }
      int end = start + 1;
      if (macro.variadic() && body.get(start).equals("__VA_OPT__")) {
        for (int depth = 0; end < body.size() && (depth > 0 || end == start + 1); end++) {
          depth += nesting(body.get(end));
        }
      }
      return end;
    }

    private List<Piece> operand(List<String> tokens, boolean raw) {
      String first = tokens.get(0);
      if (tokens.size() > 1 && first.equals("#")) {
        return List.of(new Piece(ANY, Kind.PAINTED));
      } else if (tokens.size() > 2) {
        boolean absent = expandedArgument(macro.parameters().size() - 1).isEmpty();
        return absent ? List.of() : of(tokens.subList(2, tokens.size() - 1));
      }
      int parameter = macro.parameters().indexOf(first);
      if (parameter < 0) {
        return List.of(new Piece(first, Kind.OPEN));
      }
      return raw ? arguments.get(parameter) : expandedArgument(parameter);
    }

    private List<Piece> expandedArgument(int parameter) {
      List<Piece> known = expanded.get(parameter);
      if (known == null) {
        Expander inner = new Expander(macros, at, List.of(), 0, expanding);
        inner.pending.addAll(arguments.get(parameter));
        known = inner.drain();
        expanded.put(parameter, known);
      }
      return known;
    }

    private boolean isRest(String token) {
      return macro.variadic() && macro.parameters().indexOf(token) == arguments.size() - 1;
    }

    private void paste(List<Piece> result, List<Piece> right, boolean rest) {
      int last = result.size() - 1;
      String left = last < 0 ? "" : result.get(last).text();
      if (rest && left.equals(",")) {
        // GNU C drops the comma of ", ## __VA_ARGS__" when no argument follows it.
        if (right.isEmpty()) {
          result.remove(last);
        }
        result.addAll(right);
      } else if (!right.isEmpty() && last >= 0) {
        String first = right.get(0).text();
        String joined = left.equals(ANY) || first.equals(ANY) ? ANY : left.concat(first);
        result.set(last, new Piece(joined, Kind.OPEN));
        result.addAll(right.subList(1, right.size()));
      }
    }
  }
}
