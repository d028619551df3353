package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.check.CheckKind;
import strclean.check.CheckSite;
import strclean.extract.steps.Address;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntStmt;
import strclean.integer.IntType;
import strclean.source.InputException;
import strclean.source.Position;

/** Lowers the calls by which the instrumented C states its checks and reads its shadows. */
final class Intrinsics {
  static final String PREFIX = "__strclean_";
  private static final String CHECK = PREFIX + "check";
  private static final int CONDITION = 6;

  private final Frame frame;
  private final Values values;
  private final Expr.Call call;

  Intrinsics(Frame frame, Expr.Call call) {
    this.frame = frame;
    this.values = frame.values;
    this.call = call;
  }

  /** Every check in the functions, by ascending id. */
  static List<CheckSite> checksIn(List<Linker.Function> functions) {
    Map<Integer, CheckSite> sites = new TreeMap<>();
    for (Linker.Function function : functions) {
      for (Expr.Call call : function.survey.calls) {
        if (call.directCallee().filter(symbol -> symbol.name().equals(CHECK)).isPresent()) {
          CheckSite site =
              site(call, function.name())
                  .orElseThrow(
                      () ->
                          new InputException(
                              function.unit.source().position(call.span()),
                              "this check is malformed"));
          sites.putIfAbsent(site.id(), site);
        }
      }
    }
    return List.copyOf(sites.values());
  }

  /** The function that the expression names only to ask whether it is followed. */
  static Optional<Symbol> askedAbout(Expr expr) {
    if (!(expr instanceof Expr.Call call
        && call.arguments().size() == 1
        && call.directCallee()
            .filter(each -> each.name().equals(PREFIX + "followed"))
            .isPresent())) {
      return Optional.empty();
    }
    Expr asked = call.arguments().get(0);
    while (asked instanceof Expr.Convert convert) {
      asked = convert.operand();
    }
    return asked instanceof Expr.Name name ? Optional.of(name.symbol()) : Optional.empty();
  }

  private static Optional<CheckSite> site(Expr.Call call, String function) {
    List<Expr> arguments = call.arguments();
    if (arguments.size() <= CONDITION || Constants.evaluate(arguments.get(0)).isEmpty()) {
      return Optional.empty();
    }
    Position position =
        new Position(text(arguments.get(2)), whole(arguments.get(3)), whole(arguments.get(4)));
    return CheckKind.labelled(text(arguments.get(1)))
        .map(
            kind ->
                new CheckSite(
                    whole(arguments.get(0)), kind, position, function, text(arguments.get(5))));
  }

  private static int whole(Expr expr) {
    return Constants.evaluate(expr).orElse(BigInteger.ZERO).intValue();
  }

  private static String text(Expr expr) {
    if (expr instanceof Expr.Convert convert) {
      return text(convert.operand());
    }
    List<Integer> units = expr instanceof Expr.Literal literal ? literal.units() : List.of();
    byte[] bytes = new byte[units.size()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = units.get(i).byteValue();
    }
    return new String(bytes, StandardCharsets.UTF_8);
  }

  Value lower(String name) {
    if (name.equals(CHECK)) {
      check();
      return Value.NONE;
    }
    if (name.equals(PREFIX + "expire")) {
      expire();
      return Value.NONE;
    }
    return values.convert(new Value.Int(answer(name.substring(PREFIX.length()))), call.type());
  }

  private void expire() {
    if (!(Trees.uncast(argument(0)) instanceof Expr.AddressOf address
        && address.operand() instanceof Expr.Name name
        && name.symbol().storage() == Symbol.Storage.AUTOMATIC)) {
      throw fault("only a local variable can expire");
    }
    frame.code.add(new Step.Expire(frame.scopes.blockOf(name.symbol())));
  }

  private void check() {
    Expr stated = argument(CONDITION);
    if (stated instanceof Expr.Convert truth
        && truth.type() instanceof Type.Int type
        && type.isBool()) {
      stated = truth.operand();
    }
    site(call, "").ifPresent(site -> frame.code.add(new Step.Line(site.position())));
    frame.checksMove = text(argument(1)).equals(CheckKind.ARITHMETIC.label());
    IntExpr condition = values.test(frame.expressions.value(stated));
    List<IntExpr> shown = new ArrayList<>();
    for (Value value : rest(CONDITION + 1)) {
      shown.add(value instanceof Value.Int integer ? integer.expr() : values.test(value));
    }
    frame.checksMove = false;
    if (frame.isEntry) {
      new CallersDuty(frame.function()).of(stated).map(IntStmt.Check::advice).ifPresent(shown::add);
    }
    if (claimsUnreachable(stated)) {
      // Whether a run gets here is all that is in question, and no analysis is sure that one does.
      frame.lowering.check(whole(argument(0)), Code.maybe(null), shown);
      frame.code.assume(Exprs.FALSE);
    } else {
      frame.lowering.check(whole(argument(0)), condition, shown);
    }
  }

  /** Whether it is {@code assert(0)} or one of its other spellings, and no contract's need. */
  private boolean claimsUnreachable(Expr condition) {
    return text(argument(5)).startsWith(CheckSite.OWN_ASSERTION) && isNever(condition);
  }

  private static boolean isNever(Expr condition) {
    return Constants.isZero(condition)
        || (condition instanceof Expr.Unary not
            && not.op() == Expr.UnaryOp.NOT
            && not.operand() instanceof Expr.Convert decay
            && decay.operand() instanceof Expr.Literal)
        || (condition instanceof Expr.Convert convert && isNever(convert.operand()));
  }

  private IntExpr answer(String question) {
    return switch (question) {
      case "followed" -> followed();
      case "alloc" -> alloc();
      case "offset", "len", "wide_len", "writable", "freeable" ->
          values.ask(Step.Question.valueOf(question.toUpperCase(Locale.ROOT)), address(0));
      case "live" -> values.isLive(address(0));
      case "overlaps" -> values.compare(Step.Relation.OVERLAPS, address(0), address(1));
      case "diff" -> values.compare(Step.Relation.DIFFERENCE, address(0), address(1));
      case "upto" -> upto();
      case "printed" -> new PrintCall(frame, argument(0), rest(1)).ask(Printing::length);
      case "vprinted" -> PrintCall.ofList(frame, argument(0), argument(1)).ask(Printing::length);
      case "prints" -> new PrintCall(frame, argument(0), rest(1)).ask(Printing::suits);
      case "vprints" -> PrintCall.ofList(frame, argument(0), argument(1)).ask(Printing::suits);
      case "apart" ->
          new PrintCall(frame, argument(1), rest(2)).ask(each -> each.isApartFrom(address(0)));
      case "vapart" ->
          PrintCall.ofList(frame, argument(1), argument(2))
              .ask(each -> each.isApartFrom(address(0)));
      case "at_most" -> upTo(integer(0));
      case "unknown" -> frame.code.snapshot(new IntExpr.Any(IntType.LONG, text(argument(0))));
      default -> throw fault(PREFIX + question + " is not known");
    };
  }

  /** No check of null precedes a move, and a failed allocation has the size that was asked for. */
  private IntExpr alloc() {
    Address pointer = address(0);
    IntExpr room = values.ask(Step.Question.ALLOC, pointer);
    return frame.checksMove
        ? Exprs.conditional(values.ask(Step.Question.BUFFER, pointer), room, number(0))
        : room;
  }

  /** A function that has no declaration is given by its name. */
  private IntExpr followed() {
    String name = text(argument(0));
    if (name.isEmpty()) {
      return values.ask(Step.Question.FOLLOWED, address(0));
    }
    return frame.lowering.linker.exports(name)
        ? Exprs.TRUE
        : frame.code.snapshot(Code.maybe("the call to " + name));
  }

  /** A search for 0 ends at the terminator; one for anything else may end anywhere. */
  private IntExpr upto() {
    Address start = address(0);
    IntExpr wanted = Exprs.cast(new IntType(8, false), integer(1));
    IntExpr size = integer(2);
    IntExpr most =
        frame.code.snapshot(
            Exprs.conditional(Exprs.lt(size, number(0)), number(Long.MAX_VALUE), size));
    return Exprs.isZero(wanted)
        ? Exprs.min(most, Exprs.plus(values.ask(Step.Question.LEN, start), number(1)))
        : upTo(most);
  }

  private IntExpr upTo(IntExpr most) {
    return frame.code.any(null, number(0), Exprs.max(most, number(0)));
  }

  private List<Value> rest(int first) {
    return call.arguments().stream().skip(first).map(frame.expressions::value).toList();
  }

  private IntExpr integer(int index) {
    return frame.expressions.integer(argument(index), IntType.LONG);
  }

  private Address address(int index) {
    return frame.expressions.pointer(argument(index));
  }

  private Expr argument(int index) {
    if (index >= call.arguments().size()) {
      throw fault("this call lacks an argument");
    }
    return call.arguments().get(index);
  }

  private InputException fault(String message) {
    return new InputException(frame.unit.source().position(call.span()), message);
  }
}
