package strclean.extract.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strclean.c.Symbol;
import strclean.c.TranslationUnit;
import strclean.c.Type;
import strclean.check.CheckSite;
import strclean.extract.steps.Block;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.extract.steps.Steps;
import strclean.models.Library;

/**
 * Turns typed C into steps. Where calls through pointers go is not known at first, so the caller
 * follows the pointers of the result, reports what it finds, and lowers again until nothing is new.
 */
public final class Lowerer {
  /**
   * A program or a piece of one.
   *
   * @param assumptions what it assumes, beyond what all do
   */
  public record Lowered(StepProgram program, List<String> assumptions) {}

  private final List<TranslationUnit> units;
  private final long largest;
  private final Library library;
  private final Linker linker;
  private final List<Linker.Function> mains;
  private final Discoveries discoveries = new Discoveries();

  private Blocks blocks;
  private boolean hasOtherFiles;

  /** Prepares to lower at least one unit, whose objects are no larger than {@code largest}. */
  public Lowerer(List<TranslationUnit> units, Library library, long largest) {
    this.library = library;
    this.units = units;
    this.largest = largest;
    linker = new Linker(units, library);
    mains =
        linker.functions().stream()
            .filter(each -> each.name().equals("main"))
            .filter(each -> each.definition.symbol().storage() == Symbol.Storage.EXTERNAL)
            .toList();
    blocks = new Blocks(linker, false);
    boolean hasAliases = linker.hasAliases();
    boolean usesCleanup = linker.uses("cleanup");
    hasOtherFiles = !linker.hasFinalMain();
    linker.functions().stream()
        .filter(
            function -> hasAliases || hasContract(function) || runsUncalled(function, usesCleanup))
        .forEach(discoveries.escaped()::add);
  }

  public Lowered lower() {
    if (hasOtherFiles) {
      linker.functions().stream().filter(this::isExported).forEach(discoveries.escaped()::add);
    }
    List<Linker.Function> entries = new ArrayList<>(mains);
    entries.addAll(discoveries.escaped());
    CallPlan plan = new CallPlan(linker, discoveries, entries);
    Lowering lowering =
        new Lowering(linker, discoveries, plan, library, units.get(0).target(), largest, null);
    new Startup(lowering, units.get(0)).lower(mains, hasOtherFiles);
    if (lowering.hasOtherFiles() && !hasOtherFiles) {
      hasOtherFiles = true;
      return lower();
    }
    if (lowering.reliesOnCLocale() && runsOutside(lowering.roots)) {
      discoveries.noteOtherLocales();
      return lower();
    }
    blocks = lowering.blocks;
    return program(lowering, Intrinsics.checksIn(linker.functions()));
  }

  private static boolean runsOutside(List<Routine> roots) {
    List<Step> steps = new ArrayList<>();
    roots.forEach(root -> Steps.forEach(root.body(), steps::add));
    return steps.stream().anyMatch(Step.Outside.class::isInstance);
  }

  /** The number of expressions in all functions. */
  public long size() {
    return linker.functions().stream().mapToLong(function -> function.survey.size()).sum();
  }

  /**
   * Plans pieces that between them cover every run: a section for each file. Several threads may
   * lower them.
   */
  public List<Section<Lowered>> sections() {
    Pieces pieces =
        new Pieces(
            linker,
            each ->
                mains.contains(each) || isExported(each) || discoveries.escaped().contains(each));
    String common = List.of(hasOtherFiles, PieceInputs.common(linker)).toString();
    List<Section<Lowered>> sections = new ArrayList<>();
    for (TranslationUnit unit : units) {
      List<Supplier<Lowered>> work = new ArrayList<>();
      // A check that nothing can reach is in no piece, but must still be listed.
      work.add(() -> lowerPiece(pieces, unit, null));
      pieces.headsIn(unit).forEach(head -> work.add(() -> lowerPiece(pieces, unit, head)));
      PieceInputs inputs = new PieceInputs(linker, pieces, unit);
      sections.add(new Section<>(List.copyOf(inputs.files), common + inputs.facts, work));
    }
    return sections;
  }

  /** Without a head, the piece that runs nothing and lists the file's checks. */
  @SuppressWarnings("ReferenceEquality") // Comparing trees takes long.
  private Lowered lowerPiece(Pieces pieces, TranslationUnit unit, Linker.@Nullable Function head) {
    Discoveries own = head == null ? new Discoveries() : Discoveries.ofPiece(head);
    CallPlan plan = new CallPlan(linker, own, List.of());
    Lowering lowering =
        new Lowering(linker, own, plan, library, units.get(0).target(), largest, pieces);
    new Startup(lowering, unit).lower(List.of(), hasOtherFiles || linker.isPartial());
    return program(
        lowering,
        head == null
            ? Intrinsics.checksIn(
                linker.functions().stream().filter(each -> each.unit == unit).toList())
            : List.of());
  }

  private Lowered program(Lowering lowering, List<CheckSite> listed) {
    if (linker.habits().hasOwnStreams() && (units.size() > 1 || linker.isPartial())) {
      // A file that makes no such stream does not test again what it saw alive before using one.
      lowering.assumptions.add("the use of a stream that another file made frees no buffer");
    }
    StepProgram program =
        new StepProgram(
            List.copyOf(lowering.roots),
            listed,
            lowering.names,
            lowering.blocks.outside,
            List.copyOf(lowering.blocks.exported),
            lowering.target.pointerSize(),
            (int) lowering.target.wcharType().size(),
            Math.max(largest, lowering.blocks.largest()));
    return new Lowered(program, List.copyOf(lowering.assumptions));
  }

  /** Notes that a call of the last program may go to the block, and says whether that is new. */
  public boolean noteTarget(Object site, Block block) {
    CallSite call = (CallSite) site;
    return (block.is(Block.Trait.MODELLED) && call.pointer().isEmpty())
        ? discoveries.hooks(call).add(block.name())
        : discoveries.addTarget(call, blocks.functionAt(block));
  }

  /** Notes that unknown code may get hold of the block, and says whether that adds a function. */
  public boolean noteEscape(Block block) {
    Linker.Function function = blocks.functionAt(block);
    return function != null && discoveries.escaped().add(function);
  }

  /** Whether code that cannot be followed may call into the program. */
  public boolean hasCallbacks() {
    return !discoveries.escaped().isEmpty();
  }

  /**
   * Such a body must be clean for all that its contract allows, not only for the calls in sight.
   */
  private boolean hasContract(Linker.Function function) {
    return library.findUsers(function.name()).isPresent() && !mains.contains(function);
  }

  private boolean isExported(Linker.Function function) {
    return function.definition.symbol().storage() == Symbol.Storage.EXTERNAL
        && !mains.contains(function);
  }

  /** Whether the compiler may arrange a call that the text does not show. */
  private boolean runsUncalled(Linker.Function function, boolean usesCleanup) {
    Symbol symbol = function.definition.symbol();
    List<Symbol> parameters = function.definition.parameters();
    return symbol.has("constructor")
        || symbol.has("destructor")
        || LibraryNames.isCalled(function, library)
        || linker.has(symbol, "used")
        || (parameters.size() == 1
            && parameters.get(0).type() instanceof Type.Pointer
            && usesCleanup);
  }
}
