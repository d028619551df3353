package strclean.extract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import strclean.c.TranslationUnit;
import strclean.extract.alias.Aliases;
import strclean.extract.alias.AvailableLoads;
import strclean.extract.alias.KindredBlocks;
import strclean.extract.alias.PointsTo;
import strclean.extract.lower.Lowerer;
import strclean.extract.lower.Lowerer.Lowered;
import strclean.extract.lower.Section;
import strclean.extract.products.Periods;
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

  /** From this number of expressions on, a program is extracted in pieces. */
  public static final long LARGEST_WHOLE = 400_000;

  private static final long POINTS_TO_BUDGET = 5_000_000;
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
    return sections(units, library, largestObject, largestWhole).stream()
        .flatMap(section -> section.programs().stream())
        .map(Supplier::get)
        .toList();
  }

  /** The same work, for a caller who shares it among threads or remembers some of it. */
  public static List<Section<IntProgram>> sections(
      List<TranslationUnit> units, Library library, long largestObject, long largestWhole) {
    if (units.isEmpty()) {
      IntFunction idle =
          new IntFunction(
              IntProgram.ENTRY, IntProgram.ENTRY, null, List.of(), List.of(), List.of());
      return asSections(new IntProgram(List.of(), List.of(idle), List.of(), List.of()), units);
    }
    Lowerer lowerer = new Lowerer(units, library, largestObject);
    Optional<IntProgram> whole = lowerer.size() < largestWhole ? whole(lowerer) : Optional.empty();
    return whole.isPresent()
        ? asSections(whole.get(), units)
        : lowerer.sections().stream().map(section -> section.then(Extractor::piece)).toList();
  }

  private static List<Section<IntProgram>> asSections(
      IntProgram whole, List<TranslationUnit> units) {
    List<Integer> all = IntStream.range(0, units.size()).boxed().toList();
    return List.of(new Section<>(all, "whole", List.of(() -> whole)));
  }

  /** Empty if following the pointers is too much work. */
  private static Optional<IntProgram> whole(Lowerer lowerer) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Lowered lowered = lowerer.lower();
      Optional<PointsTo> pointsTo = PointsTo.solve(lowered.program(), POINTS_TO_BUDGET);
      if (pointsTo.isEmpty()) {
        break;
      }
      if (!findsNewCalls(lowerer, lowered.program(), pointsTo.get())) {
        return Optional.of(reduce(lowered, pointsTo.get(), lowerer.hasCallbacks()));
      }
    }
    return Optional.empty();
  }

  private static IntProgram piece(Lowered lowered) {
    PointsTo pointsTo = PointsTo.solve(lowered.program(), Long.MAX_VALUE).orElseThrow();
    IntProgram piece = reduce(lowered, pointsTo, true);
    List<IntFunction> functions = new ArrayList<>(piece.functions());
    functions.set(0, functions.get(0).named(IntProgram.ENTRY, IntProgram.PIECE));
    return new IntProgram(piece.globals(), functions, piece.checks(), piece.assumptions());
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

  private static IntProgram reduce(Lowered lowered, PointsTo first, boolean hasCallbacks) {
    StepProgram program = lowered.program();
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
    Periods.mark(program);
    List<String> assumptions =
        Assumptions.of(program.largest(), hasCallbacks, lowered.assumptions());
    return Assembly.assemble(program, aliases::isRecursive, assumptions);
  }
}
