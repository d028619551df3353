package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.max;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.ne;
import static strclean.integer.Exprs.not;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.plus;

import java.util.List;
import java.util.function.Predicate;
import strclean.extract.alias.Congruence;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;

/** Answers what checks and tests ask about pointers. */
final class Questions {
  private static final String OUTSIDE = "a pointer from outside";

  private final Memory memory;
  private final Code code;

  Questions(Memory memory) {
    this.memory = memory;
    this.code = memory.code;
  }

  void ask(Step.Ask ask, int wideSize) {
    Shadows pointer = memory.layout.of(ask.pointer());
    code.assign(
        ask.target(),
        switch (ask.question()) {
          case BUFFER -> pointer.buffer();
          case ALLOC -> pointer.alloc();
          case OFFSET -> pointer.offset();
          case LEN -> length(pointer, 1);
          case WIDE_LEN -> length(pointer, wideSize);
          case WRITABLE ->
              and(
                  not(
                      isIn(
                          pointer,
                          block ->
                              block.is(Block.Trait.READ_ONLY)
                                  || block.is(Block.Trait.LENT_TO_READ))),
                  unlessOutside(pointer, OUTSIDE));
          case FREEABLE -> freeable(pointer);
          case LASTING -> isIn(pointer, Questions::isLasting);
          case FOLLOWED -> followed(ask.pointer());
        });
  }

  private static boolean isLasting(Block block) {
    return block.is(Block.Trait.READ_ONLY)
        && (block.kind() == Block.Kind.LITERAL || block.kind() == Block.Kind.STATIC);
  }

  private IntExpr length(Shadows pointer, int unit) {
    return pointer.unit == unit
        ? pointer.len()
        : code.any(
            "a buffer that holds more than one kind of string",
            number(0),
            max(pointer.alloc(), number(0)));
  }

  private IntExpr freeable(Shadows pointer) {
    IntExpr onHeap = Exprs.FALSE;
    for (Memory.Case each : memory.cases(pointer.targets)) {
      if (each.block().kind() == Block.Kind.HEAP && !each.block().is(Block.Trait.LENT)) {
        boolean first =
            pointer.targets.stream()
                .allMatch(
                    other ->
                        !other.block().equals(each.block())
                            || other.window().start().equals(Congruence.ZERO));
        IntExpr atStart =
            first
                ? Exprs.TRUE
                : each.crowd() ? unknown("a pointer to a member") : eq(pointer.start(), number(0));
        onHeap = or(onHeap, and(pointer.is(each.id()), atStart));
      }
    }
    IntExpr outside = and(isIn(pointer, Questions::isOutside), unknown(OUTSIDE));
    return or(pointer.is(Block.NULL), and(onHeap, eq(pointer.offset(), number(0))), outside);
  }

  private IntExpr followed(Pointer callee) {
    Shadows pointer = memory.layout.of(callee);
    Predicate<Block> unseen =
        block ->
            block.kind() != Block.Kind.FUNCTION
                || block.is(Block.Trait.EXTERN)
                || !memory.aliases.isForeseen(callee, block);
    List<Block> blocks = pointer.blocks();
    boolean named = blocks.size() == 1 && blocks.get(0).kind() == Block.Kind.FUNCTION;
    String reason = named ? "the call to " + blocks.get(0).name() : "a call through a pointer";
    return or(not(isIn(pointer, unseen)), unknown(reason));
  }

  private IntExpr unlessOutside(Shadows pointer, String reason) {
    return or(not(isIn(pointer, Questions::isOutside)), unknown(reason));
  }

  private IntExpr unknown(String reason) {
    return code.snapshot(Code.maybe(reason));
  }

  private static boolean isOutside(Block block) {
    return block.kind() == Block.Kind.OUTSIDE;
  }

  private IntExpr isIn(Shadows pointer, Predicate<Block> test) {
    List<Integer> ids =
        memory.cases(pointer.targets).stream()
            .filter(each -> test.test(each.block()))
            .map(Memory.Case::id)
            .distinct()
            .toList();
    if (ids.size() > 1 && pointer.targets.stream().allMatch(target -> test.test(target.block()))) {
      return lt(Exprs.FALSE, pointer.buffer());
    }
    return or(ids.stream().map(pointer::is).toArray(IntExpr[]::new));
  }

  void compare(Step.Compare step) {
    Shadows left = memory.layout.of(step.left().base());
    Shadows right = memory.layout.of(step.right().base());
    IntExpr leftAt = plus(left.at(), step.left().delta());
    IntExpr rightAt = plus(right.at(), step.right().delta());
    boolean related = left.mayPointInto(block -> right.mayPointInto(block::equals));
    IntExpr same = related ? eq(left.buffer(), right.buffer()) : Exprs.FALSE;
    boolean confused =
        left.mayPointInto(
            first -> right.mayPointInto(second -> memory.aliases.mayBeConfused(first, second)));
    IntExpr hidden =
        confused
            ? and(
                ne(left.buffer(), right.buffer()),
                or(left.is(Block.OUTSIDE), right.is(Block.OUTSIDE)),
                unknown(OUTSIDE))
            : Exprs.FALSE;
    IntExpr bothNull = and(left.is(Block.NULL), right.is(Block.NULL));
    switch (step.relation()) {
      case OVERLAPS -> code.assign(step.target(), or(and(same, overlap(left, right)), hidden));
      case DIFFERENCE ->
          code.when(
              same,
              () -> code.assign(step.target(), minus(leftAt, rightAt)),
              () ->
                  code.assign(
                      step.target(),
                      Exprs.conditional(
                          bothNull,
                          number(0),
                          new IntExpr.Any(IntType.LONG, "pointers into different buffers"))));
      case EQUAL ->
          code.when(
              undecided(left, right),
              () -> code.assign(step.target(), Exprs.truth(Code.maybe(null))),
              () ->
                  code.assign(step.target(), or(bothNull, and(same, eq(leftAt, rightAt)), hidden)));
    }
  }

  private static IntExpr overlap(Shadows left, Shadows right) {
    return and(
        lt(left.start(), plus(right.at(), right.alloc())),
        lt(right.start(), plus(left.at(), left.alloc())));
  }

  /** A dangling pointer may equal any other, and the compiler may merge literals. */
  private IntExpr undecided(Shadows left, Shadows right) {
    Predicate<Block> literal = block -> block.kind() == Block.Kind.LITERAL;
    IntExpr merged =
        and(isIn(left, literal), isIn(right, literal), ne(left.buffer(), right.buffer()));
    return or(left.is(Block.DANGLING), right.is(Block.DANGLING), merged);
  }
}
