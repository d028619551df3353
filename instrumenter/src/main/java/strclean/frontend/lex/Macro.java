package strclean.frontend.lex;

import java.util.ArrayList;
import java.util.List;

/** A macro's definition. The last parameter of a variadic one takes all further arguments. */
public record Macro(
    String name,
    boolean functionLike,
    List<String> parameters,
    boolean variadic,
    List<String> body) {

  /** Reads what follows the name in a {@code #define}. */
  static Macro parse(String name, String definition) {
    List<String> tokens = Lexer.split(definition);
    int close = tokens.indexOf(")");
    if (!definition.startsWith("(") || close < 0) {
      return new Macro(name, false, List.of(), false, tokens);
    }
    List<String> parameters = new ArrayList<>();
    for (int i = 1; i < close; i++) {
      if (Lexer.isIdentifier(tokens.get(i))) {
        parameters.add(tokens.get(i));
      } else if (tokens.get(i).equals("...") && !Lexer.isIdentifier(tokens.get(i - 1))) {
        parameters.add("__VA_ARGS__");
      }
    }
    boolean variadic = tokens.get(close - 1).equals("...");
    return new Macro(name, true, parameters, variadic, tokens.subList(close + 1, tokens.size()));
  }
}
