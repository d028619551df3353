package strclean.extract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import strclean.c.TranslationUnit;
import strclean.extract.alias.Aliases;
import strclean.extract.alias.AvailableLoads;
import strclean.extract.alias.KindredBlocks;
import strclean.extract.alias.PointsTo;
import strclean.extract.lower.Lowerer;
import strclean.extract.products.Products;
import strclean.extract.shadow.Expander;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.extract.steps.Steps;
import strclean.extract.tidy.Assembly;
import strclean.extract.tidy.DeadCode;
import strclean.extract.tidy.Propagation;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.models.Library;

/** Reduces instrumented C to a program over integers, of which each of its runs is a run. */
public final class Extractor {
  /** The default for the size that no object is assumed to exceed. */
  public static final long LARGEST_OBJECT = 1L << 30;

  private static final long POINTS_TO_BUDGET = 5_000_000;
  private static final long LARGEST_WHOLE = 400_000;
  private static final int MOST_ROUNDS = 12;

  private Extractor() {}

  /**
   * Gives one integer program or, for C that is too large for that, one for each piece of it. The
   * units are the instrumented files, preprocessed with {@code STRCLEAN_EXTRACT} defined.
   */
  public static List<IntProgram> extract(
      List<TranslationUnit> units, Library library, long largestObject) {
    return extract(units, library, largestObject, LARGEST_WHOLE);
  }

  /** The same, in pieces from the given number of expressions on. */
  public static List<IntProgram> extract(
      List<TranslationUnit> units, Library library, long largestObject, long largestWhole) {
    if (units.isEmpty()) {
      IntFunction idle =
          new IntFunction(
              IntProgram.ENTRY, IntProgram.ENTRY, null, List.of(), List.of(), List.of());
      return List.of(new IntProgram(List.of(), List.of(idle), List.of(), List.of()));
    }
    Lowerer lowerer = new Lowerer(units, library, largestObject);
    Optional<IntProgram> whole = lowerer.size() < largestWhole ? whole(lowerer) : Optional.empty();
    List<IntProgram> programs = whole.map(List::of).orElseGet(() -> inPieces(lowerer));
    // Code that nothing can call has no piece, but its checks must still be listed.
    return programs.isEmpty() ? List.of(whole(lowerer).orElseThrow()) : programs;
  }

  /** Empty if following the pointers is too much work. */
  private static Optional<IntProgram> whole(Lowerer lowerer) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      StepProgram program = lowerer.lower();
      Optional<PointsTo> pointsTo = PointsTo.solve(program, POINTS_TO_BUDGET);
      if (pointsTo.isEmpty()) {
        break;
      }
      if (!findsNewCalls(lowerer, program, pointsTo.get())) {
        List<String> assumptions =
            Assumptions.of(program.largest(), lowerer.hasCallbacks(), lowerer.assumptions());
        return Optional.of(reduce(program, pointsTo.get(), assumptions));
      }
    }
    return Optional.empty();
  }

  private static List<IntProgram> inPieces(Lowerer lowerer) {
    List<IntProgram> pieces = new ArrayList<>();
    lowerer.lowerPieces(
        piece ->
            pieces.add(
                reduce(
                    piece,
                    PointsTo.solve(piece, Long.MAX_VALUE).orElseThrow(),
                    Assumptions.of(piece.largest(), true, lowerer.assumptions()))));
    return pieces;
  }

  private static boolean findsNewCalls(Lowerer lowerer, StepProgram program, PointsTo pointsTo) {
    List<Boolean> news = new ArrayList<>();
    pointsTo.escaped().forEach(block -> news.add(lowerer.noteEscape(block)));
    for (Routine root : program.roots()) {
      Steps.forEach(
          root.body(),
          step -> {
            if (step instanceof Step.Dispatch call) {
              pointsTo
                  .of(call.callee())
                  .forEach(target -> news.add(lowerer.noteTarget(call.site(), target.block())));
            }
          });
    }
    return news.contains(true);
  }

  private static IntProgram reduce(StepProgram program, PointsTo first, List<String> assumptions) {
    PointsTo pointsTo =
        KindredBlocks.unite(program, first)
            ? PointsTo.solve(program, Long.MAX_VALUE).orElseThrow()
            : first;
    Aliases aliases = new Aliases(program, pointsTo);
    program.roots().forEach(root -> AvailableLoads.rewrite(root, aliases, program.names()));
    Expander.expand(program, aliases.updatedFor(program));
    // Removing first spares the propagation most of its work, and leaves it room for what matters.
    DeadCode.remove(program);
    program.roots().forEach(root -> new Propagation(program.names()).rewrite(root));
    DeadCode.remove(program);
    Products.relate(program);
    return Assembly.assemble(program, aliases::isRecursive, assumptions);
  }
}
