package strclean.extract.shadow;

import static strclean.integer.Exprs.number;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import strclean.extract.alias.Aliases;
import strclean.extract.alias.Effects;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;

/** Expands what code does that is not laid out in this root: unknown code, and shared routines. */
final class Interference {
  private final Memory memory;
  private final Code code;
  private final Aliases aliases;
  private final Lengths lengths;
  private final Lifetimes lifetimes;

  Interference(Memory memory, Lengths lengths, Lifetimes lifetimes) {
    this.memory = memory;
    this.code = memory.code;
    this.aliases = memory.aliases;
    this.lengths = lengths;
    this.lifetimes = lifetimes;
  }

  void outside(Step.Outside step) {
    Effects effects = aliases.of(step);
    for (Contents contents : memory.visible()) {
      Block block = contents.block;
      boolean remade =
          effects.allocated().contains(block)
              || (step.anything() && block.size() < 0 && aliases.hasSingle(block));
      if (remade) {
        forgetSizes(contents, step.reason());
      }
      if (remade
          || aliases.changes(effects.written(), block)
          || (step.anything() && block.kind() == Block.Kind.LOCAL)) {
        lifetimes.forget(contents, step.reason());
      }
    }
    Predicate<Block> ended =
        step.anything()
            ? block -> block.kind() != Block.Kind.STATIC && isEndable(block)
            : endedBy(effects);
    catchUp(effects, ended, memory.pointersAfter(step), memory.visible(), step.reason());
  }

  /** After a shared routine: it has kept all up to date but this root's registers and locals. */
  void afterCall(Step.Call step) {
    Effects effects = aliases.of(step.callee());
    String reason = "the call to " + step.callee().sourceName();
    List<Contents> own =
        memory.visible().stream().filter(contents -> aliases.isPrivate(contents.block)).toList();
    List<Shadows> pointers = new ArrayList<>(memory.registersAfter(step));
    for (Contents contents : own) {
      if (aliases.hasEscaped(contents.block)
          && aliases.changes(effects.written(), contents.block)) {
        lifetimes.forget(contents, reason);
      }
      pointers.addAll(Memory.pointersIn(contents));
    }
    catchUp(effects, endedBy(effects), pointers, own, reason);
  }

  /** A write through a pointer from outside may be a write to anything that has escaped. */
  void writeOutside(Shadows writer) {
    if (writer.mayPointInto(block -> block.kind() == Block.Kind.OUTSIDE)) {
      code.when(
          memory.isUsedAs(writer, Block.OUTSIDE),
          () ->
              memory.visible().stream()
                  .filter(
                      contents ->
                          aliases.hasEscaped(contents.block)
                              && !contents.block.is(Block.Trait.READ_ONLY))
                  .forEach(
                      contents ->
                          lifetimes.forget(contents, "a write through a pointer from outside")));
    }
  }

  private static boolean isEndable(Block block) {
    return block.allocates() || block.kind() == Block.Kind.OUTSIDE;
  }

  private Predicate<Block> endedBy(Effects effects) {
    return block ->
        (block.kind() == Block.Kind.HEAP || block.kind() == Block.Kind.OUTSIDE)
            && aliases.changes(effects.released(), block);
  }

  private void catchUp(
      Effects effects,
      Predicate<Block> ended,
      List<Shadows> pointers,
      List<Contents> holders,
      String reason) {
    for (Shadows pointer : pointers) {
      for (Block block : pointer.blocks()) {
        if (block.is(Block.Trait.REPEATED) && effects.allocated().contains(block)) {
          lifetimes.joinCrowd(pointer, block, memory.placeInCrowd(reason), Code.maybe(reason));
        }
      }
      if (pointer.mayPointInto(block -> aliases.changes(effects.written(), block))) {
        lengths.recompute(pointer);
      }
      if (pointer.mayPointInto(block -> mayRelink(effects, ended, block))) {
        pointer.setHolder(code, Chain.UNKNOWN);
      }
      lifetimes.mayDangle(pointer, ended, reason);
    }
    lifetimes.mayDangle(holders, ended);
  }

  private boolean mayRelink(Effects effects, Predicate<Block> ended, Block target) {
    return memory
        .layout
        .chainTo(target)
        .map(chain -> chain.nodes)
        .filter(
            nodes ->
                aliases.changes(effects.written(), nodes)
                    || effects.allocated().contains(nodes)
                    || ended.test(nodes))
        .isPresent();
  }

  private void forgetSizes(Contents contents, String reason) {
    if (contents.size instanceof IntExpr.Read size) {
      code.choose(size.variable(), reason, number(0), memory.largest);
    }
    code.choose(contents.exists, null, Exprs.FALSE, Exprs.TRUE);
    code.assign(contents.listed, Exprs.TRUE);
    if (contents.births != null) {
      contents.births.loseCount(code, reason);
    }
    code.assign(contents.leastSize, number(0));
    code.assign(contents.greatestSize, memory.largest);
  }
}
