package strclean.frontend.tree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import strclean.frontend.lex.Lexer;

/** The limit that {@code #pragma pack} or {@code -fpack-struct} sets on members' alignment. */
final class Packing {
  private static final String FLAG = "-fpack-struct";

  private record Saved(String label, long limit) {}

  private final NavigableMap<Integer, Long> limits = new TreeMap<>();
  private final Deque<Saved> stack = new ArrayDeque<>();
  private long initial;
  private long limit;

  Packing(NavigableMap<Integer, List<String>> pragmas, List<String> flags) {
    for (String flag : flags) {
      if (flag.startsWith(FLAG)) {
        initial = flag.equals(FLAG) ? 1 : number(flag.substring(FLAG.length() + 1));
      }
    }
    limit = initial;
    for (Map.Entry<Integer, List<String>> entry : pragmas.entrySet()) {
      for (String pragma : entry.getValue()) {
        List<String> words = Lexer.split(pragma);
        if (words.size() > 2 && words.get(0).equals("pack")) {
          follow(words.subList(2, words.size() - 1));
          limits.put(entry.getKey(), limit);
        }
      }
    }
  }

  /** The limit in bytes at a token; 0 if there is none. */
  long at(int token) {
    Map.Entry<Integer, Long> entry = limits.floorEntry(token);
    return entry == null ? initial : entry.getValue();
  }

  private void follow(List<String> arguments) {
    String action = arguments.isEmpty() ? "" : arguments.get(0);
    String label =
        arguments.size() > 2 && !Lexer.isNumber(arguments.get(2)) ? arguments.get(2) : "";
    if (action.isEmpty()) {
      limit = initial;
    } else if (action.equals("push")) {
      stack.push(new Saved(label, limit));
    } else if (action.equals("pop")) {
      while (stack.size() > 1 && !label.isEmpty() && !stack.element().label().equals(label)) {
        stack.pop();
      }
      limit = stack.isEmpty() ? limit : stack.pop().limit();
    }
    for (String argument : arguments) {
      limit = Lexer.isNumber(argument) ? number(argument) : limit;
    }
  }

  private long number(String text) {
    try {
      long value = Long.decode(text);
      return Long.bitCount(value) <= 1 && value <= 16 ? value : limit;
    } catch (NumberFormatException e) {
      return limit; // The compiler warns and goes on as before, too.
    }
  }
}
