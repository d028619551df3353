package strclean.extract.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import strclean.c.Expr;
import strclean.c.Struct;
import strclean.c.Symbol;
import strclean.c.Type;
import strclean.extract.steps.Address;
import strclean.extract.steps.Code;
import strclean.extract.steps.Names;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.models.DeclaredModel;
import strclean.models.Model;

/** Lowers calls: of the program's functions, through pointers, and of what cannot be followed. */
final class Calls {
  /** These bring in code, or find the program's own, by name. */
  private static final Set<String> LOADERS = Set.of("dlopen", "dlmopen", "dlsym", "dlvsym");

  private final Frame frame;
  private final Lowering lowering;
  private final Code code;
  private final Values values;

  Calls(Frame frame) {
    this.frame = frame;
    this.lowering = frame.lowering;
    this.code = frame.code;
    this.values = frame.values;
  }

  Value call(Expr.Call call) {
    Symbol symbol = call.directCallee().orElse(null);
    if (symbol == null) {
      Address callee = frame.expressions.pointer(call.callee());
      return throughPointer(new CallSite(call, ""), callee, arguments(call), call.type());
    }
    if (symbol.name().startsWith(Intrinsics.PREFIX)) {
      return new Intrinsics(frame, call).lower(symbol.name());
    }
    Linker.Function function = lowering.linker.function(symbol);
    List<Value> arguments = arguments(call);
    if (function != null && lowering.isElsewhere(function)) {
      return unknown(symbol, arguments, call.type());
    }
    if (function != null && !Passing.structsAgree(call, function.definition)) {
      frame.mark(call.span());
      return enterMisdeclared(function, arguments, call.type());
    }
    if (function != null) {
      if (!function.definition.symbol().equals(symbol)
          && lowering.library.findBuiltIn(symbol, frame.unit.source()).isPresent()) {
        // The caller's file was instrumented by the model, and does not test again what that keeps
        // alive.
        lowering.assumptions.add(
            "the program's own " + symbol.name() + " frees nothing that the library's would not");
      }
      frame.mark(call.span());
      Frame callee = frameFor(function, false);
      for (int i = 0; i < Math.min(arguments.size(), callee.parameters.size()); i++) {
        if (!callee.routine.isRoot()) {
          callee.knowns.set(
              function.definition.parameters().get(i), frame.knowns.of(call.arguments().get(i)));
        }
      }
      return received(enter(callee, arguments), call.type());
    }
    Optional<Model> model =
        lowering
            .library
            .findUsers(symbol.name())
            .or(() -> lowering.library.findBuiltIn(symbol, frame.unit.source()))
            .filter(found -> ModelCall.fits(found, call));
    if (model.isPresent() && !lowering.linker.isRenamed(symbol)) {
      if (LibraryNames.runsOwnAllocator(symbol.name(), lowering.linker)) {
        code.add(new Step.Outside("the program's own allocator", false));
      }
      return new ModelCall(frame, call, model.get(), arguments).lower();
    }
    if (model.filter(Model::requires).isPresent()) {
      lowering.requirement().accept(Code.maybe("the call to " + symbol.name()));
    }
    return Survey.returnsTwice(symbol)
        ? returnTwice(symbol, call.type())
        : declared(call, symbol, arguments);
  }

  void callMain(Linker.Function main, List<Value> arguments) {
    enter(frameFor(main, false), arguments);
  }

  void callFromOutside(Linker.Function function) {
    List<Value> arguments = new Preconditions(frame, function).arguments();
    Frame callee = frameFor(function, true);
    callee.isEntry = true;
    values.escape(enter(callee, arguments));
  }

  Value throughPointer(CallSite site, Address callee, List<Value> arguments, Type type) {
    Consumer<IntExpr> requirement = lowering.requirement();
    code.add(new Step.Dispatch(callee.base(), site));
    IntExpr id = values.ask(Step.Question.BUFFER, callee);
    Place result = values.register("t", type, Names.Role.TEMPORARY);
    String end = code.names().unique("called");
    for (Linker.Function target : lowering.discoveries.targets(site)) {
      code.when(
          Exprs.eq(id, Exprs.constant(lowering.blocks.of(target).id(), IntType.INT)),
          () -> {
            frame.mark(site.call().span());
            values.write(
                result,
                Passing.structsAgree(site.call(), target.definition)
                    ? received(enter(frameFor(target, false), arguments), type)
                    : enterMisdeclared(target, arguments, type));
            code.add(new Step.Goto(end));
          });
    }
    for (String hook : lowering.discoveries.hooks(site)) {
      code.when(
          Exprs.eq(id, Exprs.constant(lowering.blocks.ofHook(hook).id(), IntType.INT)),
          () -> {
            Value given =
                Hooks.call(frame, site.call(), hook, arguments, requirement)
                    .orElseGet(() -> leave("the call to " + hook, arguments, type));
            values.write(result, given);
            code.add(new Step.Goto(end));
          });
    }
    if (lowering.discoveries.mayLeave(site)) {
      values.write(result, leave("a call through a pointer", arguments, type));
    } else {
      code.assume(Exprs.FALSE);
    }
    code.add(new Step.Label(end));
    Value value = values.read(result);
    return type instanceof Struct ? new Value.Aggregate(values.address(value)) : value;
  }

  /** The body runs, but neither side finds what the other passes. */
  private Value enterMisdeclared(Linker.Function function, List<Value> arguments, Type type) {
    arguments.forEach(values::escape);
    values.escape(enter(frameFor(function, false), List.of()));
    return values.unknown(type, "a struct of another size than " + function.name() + " expects");
  }

  private Value received(Value result, Type expected) {
    return Passing.fills(result, expected)
        ? values.convert(result, expected)
        : values.unknown(expected, "a result of another type than its caller expects");
  }

  private List<Value> arguments(Expr.Call call) {
    List<Value> arguments = new ArrayList<>();
    lowering.aside(
        () ->
            call.arguments().forEach(argument -> arguments.add(frame.expressions.value(argument))));
    arguments.replaceAll(frame.constants::folded);
    return arguments;
  }

  private Frame frameFor(Linker.Function function, boolean fromOutside) {
    if (lowering.plan.isShared(function)) {
      return lowering.sharedFrame(function);
    }
    boolean outside = fromOutside || frame.routine.isEnteredFromOutside();
    Routine routine =
        new Routine(code.names().unique(function.name()), function.name(), frame.routine, outside);
    return new Frame(lowering, function.unit, function, routine, outside || frame.isRepeated());
  }

  private Value enter(Frame callee, List<Value> arguments) {
    List<Symbol> symbols = callee.function().definition.parameters();
    boolean inPlace = true;
    for (int i = 0; i < symbols.size(); i++) {
      Type type = symbols.get(i).type();
      Value argument =
          i < arguments.size() ? arguments.get(i) : values.unknown(type, "a missing argument");
      inPlace &= Passing.isInPlace(argument, type);
      if (!inPlace || !Passing.fills(argument, type)) {
        values.escape(argument);
        argument = values.unknown(type, "an argument of another type than its parameter");
      }
      Value passed = values.convert(argument, type);
      values.write(callee.parameters.get(i), passed);
      if (!callee.routine.isRoot()) {
        callee.constants.pass(symbols.get(i), callee.parameters.get(i), passed);
      }
    }
    List<Value> rest = arguments.stream().skip(symbols.size()).map(values::snapshot).toList();
    rest.forEach(values::escape);
    Type type = callee.function().definition.signature().result();
    Address room = null;
    if (type instanceof Struct) {
      room = frame.scopes.temporary(callee.function().name() + "Result", type.size());
      values.write(callee.result, new Value.Ptr(room));
    }
    if (!callee.routine.isRoot()) {
      callee.knowns.setVariadic(rest);
      callee.lowerBody();
    }
    code.add(new Step.Call(callee.routine));
    return room != null ? new Value.Aggregate(room) : values.snapshot(values.read(callee.result));
  }

  /** A call that cannot be followed, but for what the callee's attributes say. */
  private Value declared(Expr.Call call, Symbol symbol, List<Value> given) {
    DeclaredModel declared =
        DeclaredModel.of(symbol, frame.unit.source())
            .filter(found -> found.model().takes(given.size()))
            .orElse(null);
    if (declared == null) {
      return unknown(symbol, given, call.type());
    }
    List<Value> arguments = given.stream().map(values::snapshot).toList();
    ModelCall described = new ModelCall(frame, call, declared.model(), arguments);
    described.lower();
    // A result may point into any argument, so then all of them escape.
    boolean plain = call.type() instanceof Type.Int || call.type() instanceof Type.None;
    List<Value> kept =
        IntStream.range(0, arguments.size())
            .filter(i -> !plain || !declared.describes(i))
            .mapToObj(arguments::get)
            .toList();
    if (kept.size() < arguments.size()) {
      lowering.assumptions.add(
          "functions do as their access and format attributes say, and keep no pointer that those describe");
    }
    Value result = unknown(symbol, kept, call.type());
    declared.resultSize().ifPresent(size -> assumeSize(symbol, result, described.integer(size)));
    return result;
  }

  private void assumeSize(Symbol allocator, Value result, IntExpr size) {
    lowering.assumptions.add("functions give the room that their alloc_size attributes say");
    Address block = values.address(result);
    if (allocator.has("returns_nonnull")) {
      code.assume(values.test(result));
    }
    code.when(
        values.test(result),
        () -> {
          code.assume(values.isLive(block));
          code.assume(Exprs.eq(size, values.ask(Step.Question.ALLOC, block)));
          code.assume(Exprs.eq(Exprs.number(0), values.ask(Step.Question.OFFSET, block)));
        });
  }

  private Value unknown(Symbol symbol, List<Value> arguments, Type type) {
    String reason = "the call to " + symbol.name();
    if (Linker.isUsers(symbol, frame.unit)
        || lowering.linker.exports(symbol.name())
        || LOADERS.contains(symbol.name())) {
      lowering.noteOtherFiles();
    }
    boolean takesAddress =
        arguments.stream()
            .anyMatch(each -> each instanceof Value.Ptr || each instanceof Value.Aggregate);
    if (symbol.has("const")
        && !takesAddress
        && !(type instanceof Type.Pointer || type instanceof Struct)) {
      return values.unknown(type, reason);
    }
    Value result = leave(reason, arguments, type);
    if (symbol.has("noreturn")) {
      code.assume(Exprs.FALSE);
    }
    return result;
  }

  private Value leave(String reason, List<Value> arguments, Type type) {
    arguments.forEach(values::escape);
    code.add(new Step.Outside(reason, false));
    return values.unknown(type, reason);
  }

  /** {@code setjmp}, which may also return after any part of the program has run. */
  private Value returnTwice(Symbol symbol, Type type) {
    String reason = "the second return of " + symbol.name();
    Value result = values.unknown(type, null);
    boolean zeroAtFirst = symbol.name().endsWith("setjmp");
    code.when(
        zeroAtFirst ? values.test(result) : Exprs.TRUE,
        () -> {
          code.add(new Step.Outside(reason, true));
          for (Symbol local : frame.function().survey.locals()) {
            Place register = frame.register(local);
            if (register instanceof Place.PointerRegister pointer) {
              code.add(new Step.Point(pointer.pointer(), new Origin.Earlier(reason)));
            } else if (register != null) {
              values.write(register, values.unknown(local.type(), reason));
            }
          }
        });
    return result;
  }
}
