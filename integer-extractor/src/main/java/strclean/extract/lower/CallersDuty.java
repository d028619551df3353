package strclean.extract.lower;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Expr.BinaryOp;
import strclean.c.Symbol;
import strclean.c.Type;

/**
 * Puts into words what a check asks of a function's caller. That can be done where its condition
 * speaks only of constants and of parameters that the function never changes.
 */
final class CallersDuty {
  private static final Map<BinaryOp, String> SYMBOLS =
      Map.of(
          BinaryOp.ADD, "+",
          BinaryOp.SUBTRACT, "-",
          BinaryOp.MULTIPLY, "*",
          BinaryOp.LESS, "<",
          BinaryOp.LESS_EQUAL, "<=");

  private static final Map<String, String> DEMANDS =
      Map.of(
          "live", " must not be freed",
          "writable", " must be writable",
          "freeable", " must be null or come from malloc");

  private final Linker.Function function;

  CallersDuty(Linker.Function function) {
    this.function = function;
  }

  Optional<String> of(Expr condition) {
    Expr bare = bare(condition);
    if (!(bare instanceof Expr.Binary binary)) {
      return DEMANDS.entrySet().stream()
          .flatMap(each -> asked(bare, each.getKey()).map(name -> name + each.getValue()).stream())
          .findFirst();
    }
    return switch (binary.op()) {
      case AND -> both(binary);
      // The left side only says when there is nothing to check.
      case OR -> apart(binary).or(() -> of(binary.right()));
      case NOT_EQUAL ->
          parameter(binary.left())
              .filter(name -> bare(binary.left()).type() instanceof Type.Pointer)
              .map(name -> name + " must not be null");
      case LESS, LESS_EQUAL ->
          room(binary).or(() -> text(binary).map(limit -> "it needs " + limit));
      default -> Optional.empty();
    };
  }

  /** The upper bound comes last, and is what matters most. */
  private Optional<String> both(Expr.Binary and) {
    return of(and.right())
        .map(
            upper ->
                of(and.left())
                    .filter(lower -> lower.startsWith("it needs ") && upper.startsWith("it needs "))
                    .map(lower -> lower + " and " + upper.substring("it needs ".length()))
                    .orElse(upper));
  }

  private Optional<String> apart(Expr expr) {
    if (bare(expr) instanceof Expr.Binary or && or.op() == BinaryOp.OR) {
      return apart(or.left());
    }
    return bare(expr) instanceof Expr.Unary not
            && bare(not.operand()) instanceof Expr.Call call
            && isIntrinsic(call, "overlaps")
        ? parameter(call.arguments().get(0))
            .flatMap(
                first ->
                    parameter(call.arguments().get(1))
                        .map(second -> first + " and " + second + " must not overlap"))
        : Optional.empty();
  }

  private Optional<String> room(Expr.Binary limit) {
    Expr right = bare(limit.right());
    boolean counts = right instanceof Expr.Binary ratio && ratio.op() == BinaryOp.DIVIDE;
    Optional<String> buffer = asked(counts ? ((Expr.Binary) right).left() : right, "alloc");
    if (buffer.isPresent() && buffer.equals(asked(limit.left(), "len"))) {
      return Optional.of(buffer.get() + " needs a terminator");
    }
    int more = limit.op() == BinaryOp.LESS ? 1 : 0;
    Optional<String> size =
        Constants.evaluate(limit.left())
            .map(fixed -> String.valueOf(fixed.longValue() + more))
            .or(() -> text(limit.left()).map(term -> more == 0 ? term : term + " + 1"));
    return buffer.flatMap(
        name -> size.map(n -> name + " needs room for " + n + (counts ? " elements" : " bytes")));
  }

  private Optional<String> text(Expr expr) {
    Expr bare = bare(expr);
    Optional<String> fixed = fixed(expr).map(String::valueOf);
    if (fixed.isEmpty() && bare instanceof Expr.Binary binary && SYMBOLS.containsKey(binary.op())) {
      String between = " " + SYMBOLS.get(binary.op()) + " ";
      return operand(binary, binary.left(), false)
          .flatMap(
              left -> operand(binary, binary.right(), true).map(right -> left + between + right));
    }
    return fixed
        .or(() -> parameter(bare))
        .or(() -> asked(bare, "len").map(s -> "strlen(" + s + ")"));
  }

  private Optional<String> operand(Expr.Binary parent, Expr operand, boolean isRight) {
    boolean isSum =
        bare(operand) instanceof Expr.Binary sum
            && Set.of(BinaryOp.ADD, BinaryOp.SUBTRACT).contains(sum.op());
    boolean binds =
        parent.op() == BinaryOp.MULTIPLY || (parent.op() == BinaryOp.SUBTRACT && isRight);
    return text(operand).map(text -> isSum && binds ? "(" + text + ")" : text);
  }

  /** A constant, or the room of a whole array in bytes or elements. */
  private static Optional<Long> fixed(Expr expr) {
    Expr bare = bare(expr);
    if (bare instanceof Expr.Call call && isIntrinsic(call, "alloc")) {
      return Optional.of(bare(call.arguments().get(0)).type())
          .filter(type -> type instanceof Type.Array && type.size() >= 0)
          .map(Type::size);
    }
    if (bare instanceof Expr.Binary ratio && ratio.op() == BinaryOp.DIVIDE) {
      return fixed(ratio.right())
          .filter(unit -> unit > 0)
          .flatMap(unit -> fixed(ratio.left()).map(room -> room / unit));
    }
    return Constants.evaluate(expr).map(Number::longValue);
  }

  /** The parameter that this intrinsic asks about. */
  private Optional<String> asked(Expr expr, String intrinsic) {
    return bare(expr) instanceof Expr.Call call && isIntrinsic(call, intrinsic)
        ? parameter(call.arguments().get(0))
        : Optional.empty();
  }

  private Optional<String> parameter(Expr expr) {
    return Optional.ofNullable(bare(expr) instanceof Expr.Name name ? name.symbol() : null)
        .filter(function.definition.parameters()::contains)
        .filter(function.survey::isSetOnce)
        .map(Symbol::name);
  }

  private static boolean isIntrinsic(Expr.Call call, String name) {
    return call.directCallee()
        .filter(each -> each.name().equals(Intrinsics.PREFIX + name))
        .isPresent();
  }

  private static Expr bare(Expr expr) {
    return expr instanceof Expr.Convert convert ? bare(convert.operand()) : expr;
  }
}
