package strclean.extract.shadow;

import java.util.List;
import strclean.extract.alias.Aliases;
import strclean.extract.steps.Code;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.extract.steps.Steps;

/** Replaces each step on pointers or memory by steps on the integers that stand for them. */
public final class Expander {
  private final Memory memory;
  private final Code code;
  private final int wideSize;
  private final Lengths lengths;
  private final Pointers pointers;
  private final Questions questions;
  private final Loads loads;
  private final CellWrites cellWrites;
  private final FreedElements freed;
  private final Lifetimes lifetimes;
  private final Allocations allocations;
  private final Interference interference;

  private Expander(Memory memory, int wideSize) {
    this.memory = memory;
    this.code = memory.code;
    this.wideSize = wideSize;
    lengths = new Lengths(memory);
    pointers = new Pointers(memory, lengths);
    questions = new Questions(memory);
    Cells cells = new Cells(memory, pointers);
    loads = new Loads(memory, cells, pointers, lengths);
    freed = new FreedElements(memory, cells);
    cellWrites = new CellWrites(memory, cells, freed);
    lifetimes = new Lifetimes(memory, cells, freed);
    interference = new Interference(memory, lengths, lifetimes);
    allocations = new Allocations(memory, cells, lifetimes);
  }

  /** Rewrites the bodies of all the program's routines. */
  public static void expand(StepProgram program, Aliases aliases) {
    Layout layout = new Layout(program, aliases);
    Code code = new Code(program.names());
    Routine start = program.roots().get(0);
    for (Routine root : program.roots()) {
      Expander expander =
          new Expander(new Memory(code, layout, aliases, root, program), program.wideSize());
      root.setBody(
          code.capture(
              () -> {
                if (root.equals(start)) {
                  expander.lifetimes.beginCrowds();
                }
                expander.expand(root.body());
              }));
    }
  }

  private List<Step> expanded(List<Step> steps) {
    return code.capture(() -> expand(steps));
  }

  private void expand(List<Step> steps) {
    List<Runnable> afterLoop = List.of();
    for (Step step : steps) {
      if (step instanceof Step.Loop) {
        afterLoop = freed.deferredBy(() -> expand(step));
      } else {
        expand(step);
        // The label that follows a loop is where it ends.
        afterLoop.forEach(Runnable::run);
        afterLoop = List.of();
      }
    }
  }

  private void expand(Step step) {
    if (step instanceof Step.Access access) {
      access(access);
    } else if (step instanceof Step.If branch) {
      code.add(new Step.If(branch.test(), expanded(branch.then()), expanded(branch.otherwise())));
    } else if (step instanceof Step.Loop loop) {
      code.add(new Step.Loop(expanded(loop.body())));
    } else {
      code.add(step);
      if (step instanceof Step.Call call && call.callee().isRoot()) {
        interference.afterCall(call);
      } else if (step instanceof Step.Call call) {
        call.callee().setBody(expanded(call.callee().body()));
      }
    }
  }

  private void access(Step.Access step) {
    if (step instanceof Step.Point point) {
      pointers.point(memory.layout.of(point.target()), point.origin());
    } else if (step instanceof Step.Ask ask) {
      questions.ask(ask, wideSize);
    } else if (step instanceof Step.Compare compare) {
      questions.compare(compare);
    } else if (step instanceof Step.Load load) {
      loads.load(load);
    } else if (step instanceof Step.LoadPointer load) {
      loads.load(load);
    } else if (step instanceof Step.Declare declare) {
      lifetimes.declare(declare.block(), declare.size());
    } else if (step instanceof Step.Allocate allocate) {
      allocations.allocate(allocate);
    } else if (step instanceof Step.Expire expire) {
      lifetimes.expire(expire);
    } else if (step instanceof Step.Release release) {
      lifetimes.release(memory.layout.of(release.pointer()), release);
    } else if (step instanceof Step.Outside outside) {
      interference.outside(outside);
    } else {
      Steps.written(step).ifPresent(written -> write(step, written));
    }
  }

  private void write(Step step, Steps.Stretch written) {
    interference.writeOutside(memory.layout.of(written.start().base()));
    new TextWrites(memory, lengths, step, written).update();
    cellWrites.write(step, written);
  }
}
