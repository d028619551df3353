package strclean.export;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A conjunction of SMT-LIB constraints over symbols of its own, while it is built. */
final class Formula {
  static final String TRUE = "true";
  static final String FALSE = "false";

  private final Map<String, String> sorts = new LinkedHashMap<>();
  private final List<String> constraints = new ArrayList<>();

  /** A new symbol. Only its number makes it unique, so the hint may be any text. */
  String symbol(String hint, String sort) {
    StringBuilder name =
        new StringBuilder(hint.isEmpty() || Character.isDigit(hint.charAt(0)) ? "_" : "");
    hint.chars()
        .forEach(c -> name.append(c < 128 && Character.isLetterOrDigit(c) ? (char) c : '_'));
    String symbol = name + "." + sorts.size();
    sorts.put(symbol, sort);
    return symbol;
  }

  void require(String constraint) {
    if (!constraint.equals(TRUE)) {
      constraints.add(constraint);
    }
  }

  /** A symbol for the text, unless it is one already, so that it can be used twice. */
  String named(String hint, String sort, String text) {
    if (!text.startsWith("(")) {
      return text;
    }
    String symbol = symbol(hint, sort);
    require(apply("=", symbol, text));
    return symbol;
  }

  /** The Horn clause that leads from the premises and this formula to the head. */
  String clause(List<String> premises, String head) {
    if (sorts.isEmpty()) {
      symbol("unused", "Bool");
    }
    String bound =
        sorts.entrySet().stream()
            .map(entry -> apply(entry.getKey(), entry.getValue()))
            .collect(Collectors.joining(" "));
    String body =
        Stream.concat(premises.stream(), constraints.stream())
            .collect(Collectors.joining("\n    "));
    return "(assert (forall ("
        + bound
        + ")\n  (=> (and true\n    "
        + body
        + ")\n    "
        + head
        + ")))\n";
  }

  /** The declarations and assertions that state this formula. */
  String commands() {
    StringBuilder text = new StringBuilder();
    sorts.forEach((symbol, sort) -> text.append(apply("declare-const", symbol, sort)).append('\n'));
    constraints.forEach(constraint -> text.append(apply("assert", constraint)).append('\n'));
    return text.toString();
  }

  static String apply(String function, String... arguments) {
    return apply(function, List.of(arguments));
  }

  static String apply(String function, List<String> arguments) {
    return arguments.isEmpty()
        ? function
        : "(" + function + " " + String.join(" ", arguments) + ")";
  }

  static String number(BigInteger value) {
    return value.signum() < 0 ? "(- " + value.negate() + ")" : value.toString();
  }

  static String not(String condition) {
    return switch (condition) {
      case TRUE -> FALSE;
      case FALSE -> TRUE;
      default -> apply("not", condition);
    };
  }

  static String and(String... conditions) {
    return connect("and", List.of(conditions), TRUE, FALSE);
  }

  static String or(List<String> conditions) {
    return connect("or", conditions, FALSE, TRUE);
  }

  private static String connect(
      String connective, List<String> conditions, String neutral, String deciding) {
    List<String> kept =
        conditions.stream().filter(condition -> !condition.equals(neutral)).toList();
    if (kept.contains(deciding)) {
      return deciding;
    }
    return kept.isEmpty() ? neutral : kept.size() == 1 ? kept.get(0) : apply(connective, kept);
  }

  static String implies(String premise, String conclusion) {
    return premise.equals(TRUE) ? conclusion : apply("=>", premise, conclusion);
  }

  static String within(String term, Span span) {
    return and(apply("<=", number(span.low()), term), apply("<=", term, number(span.high())));
  }
}
