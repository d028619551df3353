package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import strclean.c.Initializer;
import strclean.c.Symbol;
import strclean.c.TranslationUnit;
import strclean.c.Type;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Names;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntProgram;
import strclean.integer.IntType;

/**
 * The start of the program: static variables get their values, and then either {@code main} runs
 * or, in any state that the program can be in, one function that unknown code may call.
 */
final class Startup {
  private static final String ANY_TIME = "what ran before the call from outside";

  private final Lowering lowering;
  private final Code code;
  private final Routine routine;
  private final Frame frame;

  Startup(Lowering lowering, TranslationUnit unit) {
    this.lowering = lowering;
    code = lowering.code;
    routine = new Routine(IntProgram.ENTRY, IntProgram.ENTRY, null, false);
    lowering.names.unique(IntProgram.ENTRY);
    lowering.roots.add(routine);
    frame = new Frame(lowering, unit, null, routine, false);
  }

  void lower(List<Linker.Function> mains, boolean hasOtherFiles) {
    List<Step> run = code.capture(() -> run(mains));
    lowering.lowerShared();
    if (!lowering.blocks.isPiece) {
      export(hasOtherFiles);
    }
    noteLinkingAssumptions(hasOtherFiles);
    List<Step> declarations = new ArrayList<>();
    List<Step> values = new ArrayList<>();
    while (!lowering.blocks.pending.isEmpty()) {
      Blocks.Pending next = lowering.blocks.pending.remove();
      declarations.add(new Step.Declare(next.block(), number(next.block().size())));
      values.addAll(code.capture(() -> initialise(next)));
    }
    routine.setBody(Stream.of(declarations, values, run).flatMap(List::stream).toList());
  }

  /** Lists the variables that code elsewhere can reach, whether this code uses them or not. */
  private void export(boolean hasOtherFiles) {
    boolean hasAliases = lowering.linker.hasAliases();
    for (Linker.Definition definition : lowering.linker.variables()) {
      Symbol symbol = definition.declarator().symbol();
      // A library uses what its header declares, such as a hook for the program to define.
      if (definition.unit().source().inSystemHeader(symbol.span())) {
        lowering.blocks.exported.add(lowering.blocks.of(symbol));
      }
    }
    lowering.linker.variables().stream()
        .map(definition -> definition.declarator().symbol())
        .filter(
            symbol ->
                hasAliases
                    || lowering.linker.hasUnknownAddress(symbol)
                    || lowering.linker.has(symbol, "used")
                    || symbol.has("section")
                    || (hasOtherFiles && symbol.storage() == Symbol.Storage.EXTERNAL))
        .map(lowering.blocks::of)
        .forEach(lowering.blocks.exported::add);
    if (hasOtherFiles) {
      lowering.blocks.exported.addAll(lowering.blocks.libraryState);
    }
  }

  private void noteLinkingAssumptions(boolean hasOtherFiles) {
    if (lowering.linker.uses(Symbol.INLINE_ONLY)) {
      lowering.assumptions.add(
          "an inline body does what the linked definition of its function does");
    }
    if (hasOtherFiles) {
      lowering.assumptions.add(
          "code outside the checked files runs only when it is called, does not call main, and replaces only weak definitions");
    }
  }

  private void initialise(Blocks.Pending pending) {
    Block block = pending.block();
    if (block.kind() != Block.Kind.STATIC || block.is(Block.Trait.EXTERN)) {
      return;
    }
    Address start = lowering.values.start(block);
    Linker.Definition definition = pending.definition();
    Initializer initializer = definition == null ? null : definition.declarator().initializer();
    if (definition == null || initializer == null) {
      code.add(new Step.Write(start, number(block.size()), Step.Content.ZEROS, 1));
      if (definition == null) {
        new Options(frame).initialise(block.name());
      }
      return;
    }
    new Frame(lowering, definition.unit(), null, routine, false)
        .initializers.initialise(
            start, definition.declarator().symbol().type(), block.size(), initializer);
  }

  private void run(List<Linker.Function> mains) {
    List<Linker.Function> callbacks = List.copyOf(lowering.discoveries.escaped());
    IntExpr startsMain =
        callbacks.isEmpty() ? Exprs.TRUE : mains.isEmpty() ? Exprs.FALSE : Code.maybe(null);
    code.when(
        startsMain,
        () -> {
          if (lowering.linker.uses("section")
              || callbacks.stream().anyMatch(each -> each.definition.symbol().has("constructor"))) {
            code.add(new Step.Outside("a constructor", false));
          }
          if (!mains.isEmpty()) {
            code.oneOf(mains, this::runMain);
          }
        },
        () -> {
          code.add(new Step.Outside(ANY_TIME, true));
          code.oneOf(callbacks, frame.calls::callFromOutside);
        });
  }

  private void runMain(Linker.Function main) {
    List<Symbol> parameters = main.definition.parameters();
    List<Value> arguments = new ArrayList<>();
    if (!parameters.isEmpty()) {
      IntExpr count = count("argc", 1);
      arguments.add(new Value.Int(Exprs.cast(IntType.INT, count)));
      arguments.add(strings("argv", count));
    }
    if (parameters.size() > 2 && parameters.get(2).type() instanceof Type.Pointer) {
      Value environment = strings("envp", count("envc", 0));
      // It is the list that the library knows as environ.
      lowering.values.escape(environment);
      arguments.add(environment);
    }
    frame.calls.callMain(main, arguments);
  }

  private IntExpr count(String name, int least) {
    var count = lowering.names.variable(name + "Given", IntType.LONG, Names.Role.NAMED);
    long most = lowering.largest / lowering.target.pointerSize() - 1;
    code.choose(count, null, number(least), number(Math.min(most, Integer.MAX_VALUE)));
    return Exprs.read(count);
  }

  private Value strings(String name, IntExpr count) {
    Block table = lowering.blocks.make(name + "Table", Block.Kind.STATIC, -1, Set.of(), null);
    table.showAs(name);
    IntExpr size = Exprs.times(Exprs.plus(count, number(1)), number(lowering.target.pointerSize()));
    code.add(new Step.Declare(table, size));
    Address start = lowering.values.start(table);
    code.add(new Step.Write(start, size, Step.Content.ZEROS, 1));
    Block strings = lowering.blocks.ofLibrary(name + "Strings", Block.Kind.STRINGS, -1);
    code.add(new Step.ListStrings(start.base(), count, strings, lowering.target.pointerSize()));
    return new Value.Ptr(start);
  }
}
