package strclean.integer.text;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strclean.integer.IntExpr;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;
import strclean.integer.IntType;
import strclean.integer.Variable;
import strclean.integer.text.Declarations.Signature;

/** Reads a call: of the program's own function, a printed macro, or a verifier's convention. */
final class CallReader {
  private static final Pattern NONDET =
      Pattern.compile("(?:__VERIFIER_)?nondet_?(u|unsigned_?)?(\\w*)");
  private static final Map<String, Integer> NONDET_BITS =
      Map.of("", 32, "int", 32, "char", 8, "short", 16, "long", 64, "longlong", 64, "int128", 128);

  private final Tokens tokens;
  private final Frame frame;
  private final ExpressionReader expressions;

  CallReader(Tokens tokens, Frame frame, ExpressionReader expressions) {
    this.tokens = tokens;
    this.frame = frame;
    this.expressions = expressions;
  }

  IntExpr call(Token name) {
    Token before = tokens.peek(-2);
    tokens.expect("(");
    IntExpr value =
        switch (name.text()) {
          case "ANY" -> new IntExpr.Any(tokens.type().required(), null);
          case "UNKNOWN" -> new IntExpr.Any(tokens.type().required(), tokens.comma().string());
          case "WIDE" -> wide();
          case "CHECK" -> check(name);
          default -> function(name, arguments());
        };
    tokens.expect(")");
    if (value == null && !standsAlone(before)) {
      throw name.error("'" + name.text() + "' gives no value");
    }
    return value == null ? Literals.of(0) : value;
  }

  private boolean standsAlone(Token before) {
    return (tokens.peek().is(";") || tokens.peek().is(",") || tokens.peek().is(")"))
        && !before.is("=")
        && !before.is("return");
  }

  private List<IntExpr> arguments() {
    List<IntExpr> arguments = new ArrayList<>();
    if (!tokens.peek().is(")")) {
      do {
        arguments.add(expressions.assignment());
      } while (tokens.accept(","));
    }
    return arguments;
  }

  private IntExpr wide() {
    IntType type = tokens.type().required();
    BigInteger high = Literals.number(tokens.comma().next()).value();
    BigInteger low = Literals.number(tokens.comma().next()).value();
    return new IntExpr.Constant(type.wrap(high.shiftLeft(64).or(low)), type);
  }

  private @Nullable IntExpr check(Token name) {
    int id = tokens.number();
    if (!frame.file.sites.containsKey(id)) {
      throw name.error(
          "check " + id + " has no SITE line; write assert(condition) for a new check");
    }
    tokens.comma();
    IntExpr condition = expressions.assignment();
    frame.emit(
        new IntStmt.Check(
            id, condition, tokens.accept(",") ? List.copyOf(arguments()) : List.of()));
    return null;
  }

  private @Nullable IntExpr function(Token name, List<IntExpr> arguments) {
    Signature signature = frame.file.functions.get(name.text());
    if (signature != null && signature.hasBody()) {
      return defined(name, signature, arguments);
    }
    switch (name.text()) {
      case "assert", "__VERIFIER_assert" -> assertion(name, only(name, arguments));
      case "reach_error" -> assertion(name, Literals.of(0));
      case "assume", "__VERIFIER_assume" -> frame.emit(new IntStmt.Assume(only(name, arguments)));
      case "abort", "exit" -> frame.emit(new IntStmt.Assume(Literals.of(0)));
      default -> {
        return outside(name, signature);
      }
    }
    return null;
  }

  private void assertion(Token name, IntExpr condition) {
    Set<Variable> shown = new LinkedHashSet<>();
    condition.forEachVariable(shown::add);
    List<IntExpr> values = new ArrayList<>();
    StringBuilder message =
        new StringBuilder("fails the assertion " + ExpressionPrinter.print(condition));
    for (Variable variable : shown) {
      message
          .append(values.isEmpty() ? ", where " : " and ")
          .append(variable.name() + " is {" + values.size() + "}");
      values.add(new IntExpr.Read(variable));
    }
    int id = frame.file.newAssertion(name, frame.function, message.toString());
    frame.emit(new IntStmt.Check(id, condition, List.copyOf(values)));
  }

  private static IntExpr only(Token name, List<IntExpr> arguments) {
    requireCount(name, arguments, 1);
    return arguments.get(0);
  }

  private static void requireCount(Token name, List<IntExpr> arguments, int count) {
    if (arguments.size() != count) {
      throw name.error(
          "'"
              + name.text()
              + "' takes "
              + count
              + (count == 1 ? " argument" : " arguments")
              + ", not "
              + arguments.size());
    }
  }

  private @Nullable IntExpr defined(Token name, Signature signature, List<IntExpr> arguments) {
    requireCount(name, arguments, signature.parameters().size());
    if (name.is(IntProgram.ENTRY) && !frame.file.initialisers.isEmpty()) {
      throw name.error("main cannot be called in a program whose globals have initialisers");
    }
    List<IntExpr> converted =
        IntStream.range(0, arguments.size())
            .mapToObj(i -> expressions.converted(arguments.get(i), signature.parameters().get(i)))
            .toList();
    IntType type = signature.result();
    Variable result = type == null ? null : frame.temporary(name.text() + "_result", type);
    frame.emit(new IntStmt.Call(result, name.text(), converted));
    return result == null ? null : new IntExpr.Read(result);
  }

  /** A function without a body gives input, if its name says so, or else may do anything. */
  private @Nullable IntExpr outside(Token name, @Nullable Signature signature) {
    IntType result = signature == null ? null : signature.result();
    Matcher nondet = NONDET.matcher(name.text());
    if (nondet.matches()) {
      Integer bits = NONDET_BITS.get(nondet.group(2));
      if (result != null) {
        return new IntExpr.Any(result, null);
      }
      if (bits != null) {
        return new IntExpr.Any(new IntType(bits, nondet.group(1) == null), null);
      }
    }
    if (signature == null) {
      throw name.error("the function '" + name.text() + "' is not declared");
    }
    String reason = "the call to " + name.text();
    for (Variable global : frame.file.globals) {
      frame.emit(new IntStmt.Assign(global, new IntExpr.Any(global.type(), reason)));
    }
    return result == null ? null : new IntExpr.Any(result, reason);
  }
}
