package strclean.extract.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import strclean.c.Target;
import strclean.extract.steps.Code;
import strclean.extract.steps.Names;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.integer.IntExpr;
import strclean.models.Library;

/** What all functions share while one program is turned into steps. */
final class Lowering {
  final Linker linker;
  final Discoveries discoveries;
  final CallPlan plan;
  final Target target;
  final Library library;

  /** What this program needs to be true, beyond what all do. */
  final Set<String> assumptions = new TreeSet<>();

  final long largest;
  final Blocks blocks;
  final Names names = new Names();
  final Code code = new Code(names);
  final Values values;
  final List<Routine> roots = new ArrayList<>();

  private final @Nullable Pieces pieces;
  private final Map<Linker.Function, Frame> sharedFrames = new HashMap<>();
  private final Deque<Frame> unlowered = new ArrayDeque<>();
  private Step.@Nullable Check lastCheck;
  private boolean callsOtherFiles;
  private boolean reliesOnCLocale;

  Lowering(
      Linker linker,
      Discoveries discoveries,
      CallPlan plan,
      Library library,
      Target target,
      long largest,
      @Nullable Pieces pieces) {
    this.pieces = pieces;
    this.linker = linker;
    this.discoveries = discoveries;
    this.plan = plan;
    this.library = library;
    this.target = target;
    this.largest = largest;
    this.blocks = new Blocks(linker, pieces != null);
    this.values = new Values(code, target.pointerSize());
  }

  /** Whether a call of the function leads out of the piece that is being lowered. */
  boolean isElsewhere(Linker.Function function) {
    return pieces != null && !pieces.isCopied(function);
  }

  /** Whether other pieces call the function by name, with buffers of their own choice. */
  boolean isCalledAcrossPieces(Linker.Function function) {
    return pieces != null && pieces.isCalledAcross(function);
  }

  /** Whether other pieces may call the function with arguments that do not meet its needs. */
  boolean isCalledUnchecked(Linker.Function function) {
    return pieces != null && pieces.isCalledUnchecked(function);
  }

  /** The one copy of a shared function. Its body is lowered by {@link #lowerShared}. */
  Frame sharedFrame(Linker.Function function) {
    Frame frame = sharedFrames.get(function);
    if (frame == null) {
      boolean fromOutside = !discoveries.escaped().isEmpty();
      Routine routine =
          new Routine(names.unique(function.name()), function.name(), null, fromOutside);
      frame = new Frame(this, function.unit, function, routine, true);
      sharedFrames.put(function, frame);
      unlowered.add(frame);
      roots.add(routine);
    }
    return frame;
  }

  void lowerShared() {
    while (!unlowered.isEmpty()) {
      unlowered.remove().lowerBody();
    }
  }

  void check(int id, IntExpr condition, List<IntExpr> shown) {
    lastCheck = new Step.Check(id, condition, List.copyOf(shown));
    code.add(lastCheck);
  }

  /**
   * Gives conditions to what is now the last check, which the instrumenter has put there for it.
   */
  Consumer<IntExpr> requirement() {
    Step.Check last = lastCheck;
    return condition -> {
      if (last != null) {
        check(last.id(), condition, last.values());
      }
    };
  }

  /** Lowers code whose own checks do not count as the last, such as the arguments of a call. */
  void aside(Runnable lowering) {
    Step.Check last = lastCheck;
    lowering.run();
    lastCheck = last;
  }

  /** Notes a call of a function that is neither defined nor the system's. */
  void noteOtherFiles() {
    callsOtherFiles = true;
  }

  /** Whether the program has files that are not being checked. */
  boolean hasOtherFiles() {
    return callsOtherFiles;
  }

  /** Whether the locale is always "C". A yes holds only if no unknown code turns out to run. */
  boolean staysInCLocale() {
    boolean stays =
        !blocks.isPiece && !discoveries.hasOtherLocales() && !linker.habits().mayChangeLocale();
    reliesOnCLocale |= stays;
    return stays;
  }

  boolean reliesOnCLocale() {
    return reliesOnCLocale;
  }
}
