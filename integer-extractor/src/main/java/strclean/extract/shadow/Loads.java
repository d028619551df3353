package strclean.extract.shadow;

import static strclean.integer.Exprs.and;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.number;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import strclean.extract.alias.Congruence;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** Expands loads. */
final class Loads {
  private final Memory memory;
  private final Code code;
  private final Cells cells;
  private final CellReads reads;
  private final Lengths lengths;

  Loads(Memory memory, Cells cells, Pointers pointers, Lengths lengths) {
    this.lengths = lengths;
    this.memory = memory;
    this.code = memory.code;
    this.cells = cells;
    reads = new CellReads(code, cells, pointers);
  }

  void load(Step.LoadPointer load) {
    load(new Scalar.Ptr(memory.layout.of(load.target())), load.from(), load.size(), null);
  }

  void load(Step.Load load) {
    Variable target = load.target();
    int size = target.type().bits() / 8;
    if (load.known() != null) {
      code.assign(target, load.known());
    } else {
      load(new Scalar.Int(target), load.from(), size, target.type());
    }
    Shadows string = memory.layout.of(load.from().base());
    IntExpr index = load.from().delta();
    IntExpr isZero = eq(read(target), Exprs.FALSE);
    if (string.unit == size && Congruence.of(index).isMultipleOf(size)) {
      code.when(
          and(le(number(0), index), lt(index, string.len())),
          () -> refine(target, Exprs.truth(read(target))),
          () -> code.when(eq(index, string.len()), () -> refine(target, isZero)));
      if (memory.usage.mayScanPastCut(load)) {
        code.when(lengths.isAtLastZero(string, index), () -> refine(target, isZero));
      }
    }
  }

  private void refine(Variable target, IntExpr condition) {
    code.add(new Step.Refine(target, condition));
  }

  private void load(Scalar target, Address from, int size, @Nullable IntType type) {
    Shadows pointer = memory.layout.of(from.base());
    Congruence delta = Congruence.of(from.delta());
    Function<Memory.Case, Contents.Slot> slots =
        each -> memory.usage.slot(each.target().region(delta, size), type);
    List<Memory.Case> cases = memory.cases(pointer.targets);
    if (cases.size() > Memory.MOST_CASES
        || cases.stream().allMatch(each -> cell(each, slots.apply(each)) == null)) {
      cells.forget(target, cases.isEmpty() ? null : reason(cases.get(0).block(), size));
      return;
    }
    memory.dispatch(
        pointer,
        cases,
        each -> {
          Contents.Slot slot = slots.apply(each);
          Cell cell = cell(each, slot);
          if (cell == null) {
            cells.forget(target, reason(each.block(), size));
            return;
          }
          Runnable load =
              () -> reads.load(target, cell, slot.region(), plus(pointer.at(), from.delta()));
          Contents contents = memory.layout.of(each.block());
          Births.Link link = contents.linkAt(slot).orElse(null);
          if (link == null) {
            load.run();
            return;
          }
          IntExpr node = code.snapshot(pointer.birth());
          Shadows value = ((Scalar.Ptr) target).shadows();
          Optional<Chain> chain = memory.layout.chainThrough(contents, slot);
          if (cell instanceof Cell.Many many) {
            IntExpr isUnchained = chain.map(own -> own.leavesOut(node)).orElse(Exprs.TRUE);
            code.when(
                and(isUnchained, link.mayBeFreed(node), Code.maybe(null)),
                () -> cells.forget(target, Reasons.contentsOf(contents.block)),
                () -> follow(link, many, node, value, load));
          } else {
            load.run();
          }
          chain.ifPresent(own -> own.noteLoad(code, node, value));
        },
        null);
  }

  /** Loads a linked member that does not point among the freed objects. */
  private void follow(
      Births.Link link, Cell.Many member, IntExpr node, Shadows value, Runnable load) {
    load.run();
    if (value.birth != null) {
      refine(value.birth, Exprs.or(member.mayHoldAnything(), link.allows(node, value)));
    }
  }

  /** The characters of a string count as input; other data is not followed. */
  private @Nullable String reason(Block block, int size) {
    boolean character =
        block.kind() != Block.Kind.OUTSIDE && (size == 1 || size == memory.usage.unit(block));
    return character ? null : Reasons.contentsOf(block);
  }

  private @Nullable Cell cell(Memory.Case where, Contents.Slot slot) {
    Contents contents = memory.layout.of(where.block());
    return (where.crowd() ? contents.crowdCells : contents.cells).get(slot);
  }
}
