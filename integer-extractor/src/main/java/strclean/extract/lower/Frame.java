package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import strclean.c.Span;
import strclean.c.Struct;
import strclean.c.Symbol;
import strclean.c.TranslationUnit;
import strclean.c.Type;
import strclean.extract.steps.Code;
import strclean.extract.steps.Names;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.source.Position;

/** One copy of a function while it is lowered: its variables and the parts that work on them. */
final class Frame {
  final Lowering lowering;
  final Code code;
  final Values values;
  final TranslationUnit unit;
  final Routine routine;
  final Scopes scopes;
  final Sizes sizes;
  final Knowns knowns;
  final ConstantArguments constants;
  final Places places;
  final Expressions expressions;
  final Conditions conditions;
  final Initializers initializers;
  final Calls calls;
  final Statements statements;

  /** Where a caller leaves each argument. */
  final List<Place> parameters = new ArrayList<>();

  /** Where the result is left. For a struct, the caller leaves there the address to copy it to. */
  final Place result;

  /** Whether the condition being lowered is that of a check on pointer arithmetic. */
  boolean checksMove;

  /** Whether unknown code calls this copy. */
  boolean isEntry;

  private final Linker.@Nullable Function function;
  private final boolean repeated;
  private final Map<Symbol, Place> registers = new LinkedHashMap<>();
  private int loopDepth;
  private @Nullable Position latest;

  /**
   * Prepares a copy.
   *
   * @param function null for code outside all functions
   * @param repeated whether it may be called more than once in a run
   */
  Frame(
      Lowering lowering,
      TranslationUnit unit,
      Linker.@Nullable Function function,
      Routine routine,
      boolean repeated) {
    this.lowering = lowering;
    this.unit = unit;
    this.function = function;
    this.routine = routine;
    this.repeated = repeated || (function != null && function.survey.mayGoBack());
    code = lowering.code;
    values = lowering.values;
    scopes = new Scopes(lowering, routine, function == null ? null : function.survey);
    sizes = new Sizes(code);
    knowns = new Knowns(lowering.linker, function == null ? null : function.survey);
    constants = new ConstantArguments(function == null ? null : function.survey);
    places = new Places(this);
    expressions = new Expressions(this);
    conditions = new Conditions(this);
    initializers = new Initializers(this);
    calls = new Calls(this);
    statements = new Statements(this);
    result = function == null ? new Place.Nowhere() : declareInterface(function);
  }

  private Place declareInterface(Linker.Function function) {
    Names.Role role = routine.isRoot() ? Names.Role.PERSISTENT : Names.Role.NAMED;
    for (Symbol parameter : function.definition.parameters()) {
      Place own = routine.isRoot() ? null : register(parameter);
      Place passed =
          own != null ? own : values.register(parameter.name() + "Passed", parameter.type(), role);
      parameters.add(passed);
      if (routine.isRoot() && passed instanceof Place.PointerRegister register) {
        routine.inputs().add(register.pointer());
      }
    }
    Type type = function.definition.signature().result();
    Place returned = values.register(function.name() + "Result", type, role);
    if (routine.isRoot() && returned instanceof Place.PointerRegister register) {
      (type instanceof Struct ? routine.inputs() : routine.outputs()).add(register.pointer());
    }
    return returned;
  }

  boolean isOutsideFunctions() {
    return function == null;
  }

  Linker.Function function() {
    return Objects.requireNonNull(function);
  }

  void lowerBody() {
    lowering.blocks.ids.within(unit, this::lowerSteps);
  }

  private void lowerSteps() {
    List<Step> body =
        code.capture(
            () -> {
              mark(function().definition.span());
              List<Symbol> symbols = function().definition.parameters();
              for (int i = 0; i < symbols.size(); i++) {
                Place place = places.ofLocal(symbols.get(i));
                if (!place.equals(parameters.get(i))) {
                  values.write(place, values.read(parameters.get(i)));
                }
              }
              statements.lowerFunction();
            });
    List<Step> steps = new ArrayList<>();
    // A jump may pass a declaration, so each local also begins to live with the call.
    scopes.fixedLocals().forEach(block -> steps.add(new Step.Declare(block, number(block.size()))));
    steps.addAll(body);
    routine.setBody(steps);
  }

  /** The register of a local, or null if it lives in memory. */
  @Nullable Place register(Symbol symbol) {
    boolean inMemory =
        symbol.storage() != Symbol.Storage.AUTOMATIC
            || symbol.type() instanceof Type.Array
            || symbol.type() instanceof Struct
            || symbol.has("cleanup")
            || function == null
            || function.survey.isAddressed(symbol);
    return inMemory
        ? null
        : registers.computeIfAbsent(
            symbol, key -> values.register(symbol.name(), symbol.type(), Names.Role.NAMED));
  }

  /** Whether the code being lowered may run more than once. */
  boolean isRepeated() {
    return repeated || loopDepth > 0;
  }

  void loop(Runnable body) {
    loopDepth++;
    List<Step> round = code.capture(body);
    code.addAll(Rehearsal.of(round, code.names()));
    code.add(new Step.Loop(round));
    loopDepth--;
  }

  /** Says which line the next steps come from. */
  void mark(Span span) {
    code.add(new Step.Line(earlier(unit.source().line(span), latest)));
  }

  /** The line of a statement that follows the one being lowered. */
  @Nullable Position latest() {
    return latest;
  }

  void setLatest(@Nullable Position position) {
    latest = position;
  }

  static Position earlier(Position position, @Nullable Position other) {
    return other != null && other.file().equals(position.file()) && other.line() < position.line()
        ? other
        : position;
  }
}
