package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.between;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.max;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Window;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;

/** Expands the beginning and the end of objects' lives. */
final class Lifetimes {
  private final Memory memory;
  private final Code code;
  private final Cells cells;
  private final FreedElements elements;

  Lifetimes(Memory memory, Cells cells, FreedElements elements) {
    this.elements = elements;
    this.memory = memory;
    this.code = memory.code;
    this.cells = cells;
  }

  /** At the start of the program: no crowd has an object yet, but for the system's strings. */
  void beginCrowds() {
    for (Contents contents : memory.layout.all()) {
      boolean strings = contents.block.kind() == Block.Kind.STRINGS;
      if (strings || contents.block.is(Block.Trait.REPEATED)) {
        code.assign(contents.leastSize, strings ? number(1) : memory.largest);
        code.assign(contents.greatestSize, strings ? memory.largest : number(0));
      }
      if (memory.usage.isNumbered(contents.block)) {
        standIn(contents);
      }
      contents.crowdCells.forEach(
          (slot, cell) -> cells.reset(cell, slot.region(), Cell.Rest.BOUNDED));
      // So that a newest object, if there is one, is seen to hold what it was given.
      contents.crowdCells.keySet().stream()
          .map(contents.cells::get)
          .forEach(
              cell -> {
                if (cell instanceof Cell.Many table) {
                  code.assign(table.rest(), Cell.Rest.ZERO.value());
                }
              });
      for (Text.Crowd text : contents.crowdTexts.values()) {
        code.assign(text.terminated(), Exprs.TRUE);
        code.assign(text.endInZero(), Exprs.TRUE);
      }
    }
  }

  /**
   * No run reads an object that is yet to be made. It and its strings count as empty strings, which
   * join well with others.
   */
  private void standIn(Contents contents) {
    if (contents.size instanceof IntExpr.Read size) {
      code.assign(size.variable(), number(memory.usage.unit(contents.block)));
    }
    for (Shadows member : Memory.pointersIn(contents)) {
      if (member.unit > 0 && !member.targets.isEmpty()) {
        member.setNull(code);
        member.setBuffer(code, Block.OUTSIDE);
      }
    }
  }

  void declare(Block block, IntExpr given) {
    if (!memory.aliases.hasSingle(block) || block.is(Block.Trait.EXTERN)) {
      return;
    }
    IntExpr size = given instanceof IntExpr.Constant ? given : code.snapshot(max(given, number(0)));
    code.assume(le(size, memory.largest));
    begin(memory.layout.of(block), size);
  }

  /** Fresh bytes are not zero, so a fresh buffer has no terminator. */
  void begin(Contents contents, IntExpr size) {
    if (contents.size instanceof IntExpr.Read variable) {
      code.assign(variable.variable(), size);
    }
    contents.cells.forEach((slot, cell) -> cells.unset(cell, slot.region()));
    contents.texts.forEach(
        (window, text) -> {
          if (text instanceof Text.Exact exact) {
            code.assign(exact.len(), contents.sizeOf(window));
          }
          forgetEnds(window, text);
        });
  }

  /** Lets the block's objects hold anything. */
  void forget(Contents contents, String reason) {
    contents.cells.forEach((slot, cell) -> cells.forget(cell, slot.region(), reason));
    contents.crowdCells.forEach((slot, cell) -> cells.forget(cell, slot.region(), reason));
    contents.crowdTexts.forEach(this::forgetEnds);
    contents.texts.forEach(
        (window, text) -> {
          if (text instanceof Text.Exact exact) {
            code.choose(exact.len(), reason, number(0), max(contents.sizeOf(window), number(0)));
          }
          forgetEnds(window, text);
        });
  }

  /** Forgets all of a text but the length of a single buffer. */
  private void forgetEnds(Window window, Text text) {
    if (text instanceof Text.Exact exact) {
      code.assign(exact.end(), number(-1));
    } else if (text instanceof Text.Rows rows) {
      code.assign(rows.next(), number(window.start().firstFrom(window.low())));
      code.assign(rows.endInZero(), Exprs.FALSE);
    } else if (text instanceof Text.Crowd crowd) {
      code.assign(crowd.terminated(), Exprs.FALSE);
      code.assign(crowd.endInZero(), Exprs.FALSE);
    }
  }

  void joinCrowd(Shadows pointer, Block block, IntExpr place, IntExpr condition) {
    if (pointer.mayPointInto(block::equals)) {
      code.when(
          and(pointer.is(block.id()), condition),
          () -> {
            pointer.setBuffer(code, block.crowdId());
            pointer.setStart(code, plus(pointer.start(), place));
          });
    }
  }

  void expire(Step.Expire step) {
    Block block = step.block();
    List<Shadows> pointers = memory.pointersAfter(step);
    if (block.kind() == Block.Kind.LOCAL && memory.aliases.hasSingle(block)) {
      end(block, pointers);
    } else {
      pointers.forEach(
          pointer -> mayDangle(pointer, block::equals, "the end of " + block.shownName()));
    }
    endElsewhere(block, pointers);
    mayDangle(memory.tables(), block::equals);
  }

  void release(Shadows freed, Step step) {
    IntExpr id = code.snapshot(freed.buffer());
    List<Shadows> pointers = memory.pointersAfter(step);
    Cell.PointerBounds owner =
        step instanceof Step.Release release ? elements.takeOut(release) : null;
    for (Memory.Case each : memory.cases(freed.targets).stream().filter(distinctIds()).toList()) {
      Block block = each.block();
      if (block.kind() == Block.Kind.HEAP || block.kind() == Block.Kind.OUTSIDE) {
        code.when(
            eq(id, Exprs.constant(each.id(), IntType.INT)),
            () -> {
              Births births = memory.layout.of(block).births;
              if (births != null) {
                births.free(code, freed.birth());
              }
              if (each.crowd()) {
                endOneOfCrowd(block, freed, pointers);
              } else {
                code.assign(memory.layout.of(block).exists, Exprs.FALSE);
                end(block, pointers);
              }
              unchain(block, freed, pointers);
              endElsewhere(block, pointers);
              IntExpr listed = each.crowd() ? Exprs.TRUE : read(memory.layout.of(block).listed);
              code.when(listed, () -> endInTables(block, owner));
            });
      }
    }
  }

  private void unchain(Block block, Shadows freed, List<Shadows> pointers) {
    memory.layout.chainTo(block).ifPresent(chain -> chain.retire(code, freed));
    memory.layout.chainsFrom(block).forEach(chain -> chain.drop(code, freed.birth(), pointers));
  }

  /** The other elements of the table that held the freed pointer live on, unless they may share. */
  private void endInTables(Block block, Cell.@Nullable PointerBounds owner) {
    List<Cell.PointerBounds> unlinked = new ArrayList<>(boundsInto(memory.tables(), block::equals));
    for (Contents holder : memory.tables()) {
      holder.links.forEach(
          (bounds, link) ->
              unlinked.removeIf(each -> each.equals(bounds) && link.target().equals(block)));
    }
    for (Cell.PointerBounds bounds : unlinked) {
      code.raise(bounds.mayDangle(), bounds.equals(owner) ? read(bounds.mayShare()) : Exprs.TRUE);
    }
  }

  private static Predicate<Memory.Case> distinctIds() {
    Set<Integer> seen = new HashSet<>();
    return each -> seen.add(each.id());
  }

  private void end(Block block, List<Shadows> pointers) {
    for (Shadows pointer : pointers) {
      if (pointer.mayPointInto(block::equals)) {
        code.when(pointer.is(block.id()), () -> pointer.setBuffer(code, Block.DANGLING));
      }
    }
  }

  private void endOneOfCrowd(Block block, Shadows freed, List<Shadows> pointers) {
    // A pointer to a first member frees the whole object, whose size it does not know.
    boolean whole = freed.targets.stream().allMatch(target -> target.window().size() < 0);
    IntExpr end = plus(freed.at(), whole ? freed.alloc() : memory.largest);
    for (Shadows pointer : pointers) {
      if (pointer.mayPointInto(block::equals)) {
        IntExpr inside =
            and(
                pointer.is(block.crowdId()),
                memory.layout.isLinkedTo(block) ? eq(pointer.birth(), freed.birth()) : Exprs.TRUE,
                memory
                    .layout
                    .chainTo(block)
                    .map(chain -> chain.mayAgree(pointer, freed))
                    .orElse(Exprs.TRUE),
                between(freed.at(), pointer.at(), end));
        code.assign(
            pointer.buffer,
            Exprs.conditional(
                inside, Exprs.constant(Block.DANGLING, IntType.INT), pointer.buffer()));
      }
    }
  }

  /** Tells the pointers that may be aliases by another id. */
  private void endElsewhere(Block block, List<Shadows> pointers) {
    Predicate<Block> hidden =
        other ->
            memory.aliases.mayBeConfused(block, other)
                && (other.kind() == Block.Kind.HEAP || other.kind() == Block.Kind.OUTSIDE);
    pointers.forEach(pointer -> mayDangle(pointer, hidden, "a block that code outside may know"));
    mayDangle(memory.tables(), hidden);
  }

  void mayDangle(List<Contents> holders, Predicate<Block> ended) {
    boundsInto(holders, ended).forEach(bounds -> code.assign(bounds.mayDangle(), Exprs.TRUE));
  }

  private static List<Cell.PointerBounds> boundsInto(
      List<Contents> holders, Predicate<Block> wanted) {
    return holders.stream()
        .flatMap(contents -> Memory.boundsIn(contents).stream())
        .filter(bounds -> bounds.targets().stream().anyMatch(target -> wanted.test(target.block())))
        .toList();
  }

  void mayDangle(Shadows pointer, Predicate<Block> ended, String reason) {
    List<Integer> ids =
        memory.cases(pointer.targets).stream()
            .filter(each -> ended.test(each.block()))
            .map(Memory.Case::id)
            .distinct()
            .toList();
    if (!ids.isEmpty()) {
      IntExpr inside =
          ids.size() > Memory.MOST_CASES
              ? lt(Exprs.FALSE, pointer.buffer())
              : or(ids.stream().map(pointer::is).toArray(IntExpr[]::new));
      code.assign(
          pointer.buffer,
          Exprs.conditional(
              and(inside, Code.maybe(reason)),
              Exprs.constant(Block.DANGLING, IntType.INT),
              pointer.buffer()));
    }
  }
}
