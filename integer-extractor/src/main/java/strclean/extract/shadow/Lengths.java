package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.max;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Target;
import strclean.extract.alias.Window;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Origin;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;

/** The rule {@code RECOMPUTE}: a pointer's length from what is known of its buffer. */
final class Lengths {
  private static final int MOST_CASES_OF_SCAN = 3;

  private final Memory memory;
  private final Code code;

  Lengths(Memory memory) {
    this.memory = memory;
    this.code = memory.code;
  }

  /** Ends no run, even for a pointer that is null, dangling or outside its buffer. */
  void recompute(Shadows pointer) {
    if (pointer.unit == 0) {
      return;
    }
    List<Memory.Case> all = memory.cases(pointer.targets);
    List<Memory.Case> cases = all.stream().filter(each -> !isPlainLiteral(each.target())).toList();
    if (cases.size() > Memory.MOST_CASES || all.isEmpty()) {
      forget(pointer, "a pointer with many targets");
    } else if (cases.size() == all.size()) {
      memory.dispatch(pointer, cases, each -> recompute(pointer, each), null);
    } else {
      Runnable ofLiteral =
          () ->
              code.assign(
                  pointer.len, max(minus(pointer.alloc(), number(pointer.unit)), number(0)));
      memory.dispatch(pointer, cases, each -> recompute(pointer, each), ofLiteral);
    }
  }

  /** Whether the terminator that is furthest on, as far as is known, is this many bytes from it. */
  IntExpr isAtLastZero(Shadows pointer, IntExpr index) {
    List<Memory.Case> cases = memory.cases(pointer.targets);
    if (cases.size() > MOST_CASES_OF_SCAN
        || cases.stream().map(Memory.Case::id).distinct().count() < cases.size()) {
      return Exprs.FALSE;
    }
    return or(
        cases.stream()
            .map(
                each ->
                    and(memory.isUsedAs(pointer, each.id()), isAtLastZero(pointer, index, each)))
            .toArray(IntExpr[]::new));
  }

  private IntExpr isAtLastZero(Shadows pointer, IntExpr index, Memory.Case where) {
    Window window = where.target().window();
    Contents contents = memory.layout.of(where.block());
    Text text = (where.crowd() ? contents.crowdTexts : contents.texts).get(window);
    if (text instanceof Text.Exact exact) {
      return and(
          le(number(0), read(exact.end())), eq(plus(pointer.offset(), index), read(exact.end())));
    }
    return text instanceof Text.Crowd crowd && window.size() < 0
        ? and(read(crowd.endInZero()), eq(index, minus(pointer.alloc(), number(pointer.unit))))
        : Exprs.FALSE;
  }

  /** Whether it is a whole literal whose only terminator is its last. */
  boolean isPlainLiteral(Target target) {
    Origin.Literal literal = memory.usage.literal(target.block());
    return literal != null
        && literal.length() + literal.unit() == target.block().size()
        && target.window().equals(Window.whole(target.block()));
  }

  /** Gives the pointer any length. */
  void forget(Shadows pointer, @Nullable String reason) {
    code.when(
        lt(pointer.alloc(), number(0)),
        () -> code.assign(pointer.len, number(0)),
        () -> code.choose(pointer.len, reason, number(0), pointer.alloc()));
  }

  private void recompute(Shadows pointer, Memory.Case where) {
    Window window = where.target().window();
    Contents contents = memory.layout.of(where.block());
    Text text = (where.crowd() ? contents.crowdTexts : contents.texts).get(window);
    Origin.Literal literal = memory.usage.literal(where.block());
    if (literal != null && window.equals(Window.whole(where.block()))) {
      fromExact(pointer, number(literal.length()), number(where.block().size() - literal.unit()));
    } else if (text instanceof Text.Exact exact) {
      fromExact(pointer, read(exact.len()), read(exact.end()));
    } else if (text instanceof Text.Rows rows) {
      IntExpr filled =
          le(plus(pointer.start(), number(window.start().stride())), read(rows.next()));
      fromSummary(pointer, window, filled, read(rows.endInZero()));
    } else if (text instanceof Text.Crowd crowd) {
      fromSummary(pointer, window, read(crowd.terminated()), read(crowd.endInZero()));
    } else {
      forget(pointer, Reasons.contentsOf(where.block()));
    }
  }

  private void fromExact(Shadows pointer, IntExpr len, IntExpr end) {
    IntExpr offset = pointer.offset();
    code.when(
        le(offset, len),
        () -> code.assign(pointer.len, minus(len, offset)),
        () ->
            code.when(
                le(offset, end),
                () -> code.choose(pointer.len, null, number(0), minus(end, offset)),
                () -> forget(pointer, null)));
  }

  private void fromSummary(Shadows pointer, Window window, IntExpr terminated, IntExpr endInZero) {
    IntExpr last = minus(pointer.alloc(), number(pointer.unit));
    IntExpr intact =
        window.size() < 0
            ? Exprs.TRUE
            : eq(plus(pointer.offset(), pointer.alloc()), number(window.size()));
    code.when(
        and(
            le(number(0), last),
            intact,
            or(endInZero, and(eq(pointer.offset(), number(0)), terminated))),
        () -> code.choose(pointer.len, null, number(0), last),
        () ->
            forget(
                pointer,
                window.block().kind() == Block.Kind.STRINGS
                        && !memory.aliases.hasEscaped(window.block())
                    ? null
                    : Reasons.contentsOf(window.block())));
  }
}
