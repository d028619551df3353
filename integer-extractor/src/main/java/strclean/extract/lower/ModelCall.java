package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Qualifiers;
import strclean.c.Struct;
import strclean.c.Type;
import strclean.extract.steps.Address;
import strclean.extract.steps.Code;
import strclean.extract.steps.Names;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.models.Effect;
import strclean.models.Model;
import strclean.models.Need;
import strclean.models.Term;
import strclean.source.InputException;

/** Lowers one call of a library function by the effects of its model. */
final class ModelCall {
  private final Frame frame;
  private final Code code;
  private final Values values;
  private final Expr.Call call;
  private final Model model;
  private final List<Value> arguments;
  private final Map<String, Value> parameters = new HashMap<>();
  private final Map<String, Place> locals = new HashMap<>();
  private final Place result;
  private final ModelFunctions functions;

  /** Taken before a callback can add checks of its own. */
  private final Consumer<IntExpr> requirement;

  private @Nullable String end;

  ModelCall(Frame frame, Expr.Call call, Model model, List<Value> arguments) {
    this.frame = frame;
    this.code = frame.code;
    this.values = frame.values;
    this.call = call;
    this.model = model;
    this.arguments = arguments;
    this.functions = new ModelFunctions(this, frame, model.name(), call.type());
    this.requirement = frame.lowering.requirement();
    this.result = values.register("t", call.type(), Names.Role.TEMPORARY);
    for (int i = 0; i < model.parameters().size(); i++) {
      Value argument = arguments.get(i);
      parameters.put(
          model.parameters().get(i),
          argument instanceof Value.Int integer
              ? new Value.Int(asParameter(integer.expr()))
              : argument);
    }
  }

  /**
   * A converted character stays an expression, so that a test of {@code (unsigned char)c} tells of
   * {@code c}. No effect can assign the caller's variable.
   */
  private IntExpr asParameter(IntExpr argument) {
    IntExpr inner = argument;
    boolean character = false;
    while (inner instanceof IntExpr.Cast cast) {
      character |= cast.type().bits() == 8;
      inner = cast.operands().get(0);
    }
    return character && inner instanceof IntExpr.Read && IntType.LONG.covers(argument.type())
        ? Exprs.cast(IntType.LONG, argument)
        : asSize(argument);
  }

  Value lower() {
    if (!returns(model.effects())) {
      values.write(result, values.unknown(call.type(), null));
    }
    applyAll(model.effects(), true);
    if (end != null) {
      code.add(new Step.Label(end));
    }
    Searches.found(frame.lowering, model, call, arguments, result).ifPresent(code::add);
    functions.leave();
    if (mayUseOwnStream()) {
      act("run_outside", List.of());
    }
    if (frame.lowering.library.findUsers(model.name()).isPresent()) {
      model.needs().forEach(this::imply);
      if (frame.lowering.linker.habits().usesLibraryDates()) {
        // The function may ask for the date itself, which its model need not say.
        new Dates(frame).forget();
      }
    }
    return values.read(result);
  }

  private boolean mayUseOwnStream() {
    Habits habits = frame.lowering.linker.habits();
    return (habits.hasOwnStreams() && takesStream())
        || (habits.hasOwnStandardStreams()
            && frame.lowering.library.anyModel(model.name(), Model::usesStandardStream));
  }

  private boolean takesStream() {
    return call.arguments().stream()
        .anyMatch(
            argument ->
                argument.type() instanceof Type.Pointer pointer
                    && pointer.target() instanceof Struct struct
                    && struct.toString().endsWith("FILE"));
  }

  /** Where a user's model asks leave to write or free and says no more, it does the worst. */
  private void imply(Need need) {
    Term pointer = need.arguments().get(0);
    if (model.saysFateOf(pointer)) {
      return;
    }
    code.when(
        need.guard() == null ? Exprs.TRUE : values.test(value(need.guard())),
        () -> {
          if (need.kind() == Need.Kind.WRITABLE) {
            Term size = need.arguments().get(1);
            boolean computable = size.parts().noneMatch(Term.Apply.class::isInstance);
            IntExpr bytes =
                computable
                    ? Exprs.max(integer(size), number(0))
                    : values.ask(Step.Question.ALLOC, address(pointer));
            code.add(new Step.Write(address(pointer), bytes, Step.Content.INPUT, 1));
          } else if (need.kind() == Need.Kind.FREEABLE) {
            act("release", List.of(pointer));
          } else if (need.kind() == Need.Kind.OBJECT
              && typeOf(pointer) instanceof Type.Pointer type
              && !type.targetQualifiers().isConst()) {
            act("expose", List.of(pointer));
            act("overwrite", List.of(pointer));
          }
        });
  }

  /** Only a {@code return} that is not the last step of the model takes a jump. */
  private void applyAll(List<Effect> effects, boolean last) {
    for (int i = 0; i < effects.size(); i++) {
      apply(effects.get(i), last && i == effects.size() - 1);
    }
  }

  private static boolean returns(List<Effect> effects) {
    return effects.stream()
        .anyMatch(
            effect ->
                effect instanceof Effect.Return
                    || (effect instanceof Effect.If branch
                        && returns(branch.then())
                        && returns(branch.otherwise())));
  }

  /** As a {@code long}. A size too large for any object stays so, and stays small enough to add. */
  IntExpr asSize(IntExpr value) {
    if (IntType.LONG.covers(value.type())) {
      return code.snapshot(Exprs.cast(IntType.LONG, value));
    }
    IntExpr huge = Exprs.constant(Math.max(frame.lowering.largest + 1, 1L << 31), value.type());
    return code.snapshot(Exprs.cast(IntType.LONG, Exprs.min(value, huge)));
  }

  private void apply(Effect effect, boolean last) {
    if (effect instanceof Effect.Let let) {
      Value value = value(let.value());
      Type type = value instanceof Value.Ptr ? pointerType() : new Type.Int("long", 8, true);
      values.write(
          locals.computeIfAbsent(
              let.name(), key -> values.register("t", type, Names.Role.TEMPORARY)),
          value);
    } else if (effect instanceof Effect.Store store) {
      Place.Memory member = member(store.target());
      values.write(member, valueAs(store.value(), member.type()));
    } else if (effect instanceof Effect.If branch) {
      code.when(
          values.test(value(branch.test())),
          () -> applyAll(branch.then(), last),
          () -> applyAll(branch.otherwise(), last));
    } else if (effect instanceof Effect.While loop) {
      repeat(() -> values.test(value(loop.test())), () -> applyAll(loop.body(), false));
    } else if (effect instanceof Effect.Return exit) {
      values.write(result, valueAs(exit.value(), call.type()));
      if (!last) {
        end = end == null ? code.names().unique("modelled") : end;
        code.add(new Step.Goto(end));
      }
    } else if (effect instanceof Effect.Do action) {
      act(action.action(), action.arguments());
    }
  }

  /** Converting {@code anything()} would split the solver's states where it wraps. */
  private Value valueAs(Term term, Type type) {
    return type instanceof Type.Int && term.equals(new Term.Apply("anything", List.of()))
        ? values.unknown(type, "the call to " + model.name())
        : values.convert(value(term), type);
  }

  private void act(String action, List<Term> terms) {
    int wide = (int) frame.lowering.target.wcharType().size();
    switch (action) {
      case "text" -> write(terms, 1, Step.Content.TEXT, 1);
      case "wide_text" -> write(terms, wide, Step.Content.TEXT, wide);
      case "letters" -> write(terms, 0, Step.Content.LETTERS, 1);
      case "wide_letters" -> write(terms, 0, Step.Content.LETTERS, wide);
      case "scramble" -> write(terms, 0, Step.Content.INPUT, 1);
      case "fill" -> fill(address(terms.get(0)), integer(terms.get(1)), integer(terms.get(2)));
      case "copy" ->
          code.add(
              new Step.Copy(address(terms.get(0)), pointer(terms.get(1)), integer(terms.get(2))));
      case "overwrite" -> values.overwrite(address(terms.get(0)), pointeeSize(terms.get(0)));
      case "store" -> store(address(terms.get(0)), value(terms.get(1)));
      case "shuffle" ->
          code.add(
              new Step.Shuffle(
                  pointer(terms.get(0)), integer(terms.get(1)), integer(terms.get(2))));
      case "release" -> code.add(new Step.Release(pointer(terms.get(0)), null));
      case "keep" -> values.escape(value(terms.get(0)));
      case "expose" -> code.add(new Step.Expose(address(terms.get(0)), number(-1)));
      case "assume" -> code.assume(values.test(value(terms.get(0))));
      case "require" -> requirement.accept(values.test(value(terms.get(0))));
      case "forget_dates" -> new Dates(frame).forget();
      case "run_outside" -> runOutside();
      case "change_environment" -> changeEnvironment();
      // These describe the whole call, wherever they stand.
      case "make_own_stream",
          "use_standard_stream",
          "search",
          "search_environment",
          "change_locale" -> {}
      case "stop" -> code.assume(Exprs.FALSE);
      case "print" -> print(terms);
      case "call_back" -> callBack(terms);
      case "start_arguments" -> frame.knowns.startArguments(source(terms.get(0)), null);
      case "copy_arguments" ->
          frame.knowns.startArguments(source(terms.get(0)), source(terms.get(1)));
      default -> throw unknown("action", action);
    }
  }

  private void runOutside() {
    // Unlike the library's code, the user's knows the program's functions and variables by name.
    if (frame.lowering.library.findUsers(model.name()).isPresent()) {
      frame.lowering.noteOtherFiles();
    }
    code.add(new Step.Outside("the call to " + model.name(), false));
  }

  /** The list of the environment's variables is memory from outside, which may change or move. */
  private void changeEnvironment() {
    if (frame.lowering.linker.habits().listsEnvironment()) {
      code.add(new Step.Outside("the call to " + model.name(), false));
    }
  }

  private void write(List<Term> terms, int extra, Step.Content content, int unit) {
    IntExpr size = Exprs.plus(integer(terms.get(1)), number(extra));
    code.add(new Step.Write(address(terms.get(0)), size, content, unit));
  }

  private void fill(Address to, IntExpr value, IntExpr size) {
    code.when(
        value,
        () -> code.add(new Step.Write(to, size, Step.Content.LETTERS, 1)),
        () -> code.add(new Step.Write(to, size, Step.Content.ZEROS, 1)));
  }

  private void store(Address to, Value value) {
    Type type = value instanceof Value.Ptr ? pointerType() : frame.lowering.target.sizeType();
    values.write(new Place.Memory(to, type), value);
  }

  private void print(List<Term> terms) {
    printing(terms.get(0))
        .run(
            printing -> {
              printing.storeCounts();
              if (terms.size() > 1) {
                printing.write(address(terms.get(1)), integer(terms.get(2)));
              }
            });
  }

  PrintCall printing(Term format) {
    int next = position(format) + 1;
    return model.variadic()
        ? new PrintCall(frame, source(format), arguments.subList(next, arguments.size()))
        : PrintCall.ofList(frame, source(format), call.arguments().get(next));
  }

  private void callBack(List<Term> terms) {
    repeat(() -> Code.maybe(null), () -> callOnce(terms, new Type.None()));
  }

  private Value callOnce(List<Term> terms, Type type) {
    List<Value> passed = terms.stream().skip(1).map(this::value).toList();
    Term callee = terms.get(0);
    CallSite site = new CallSite(call, callee.text());
    return frame.calls.throughPointer(site, address(callee), passed, type);
  }

  private void repeat(Supplier<IntExpr> test, Runnable body) {
    String done = code.names().unique("done");
    frame.loop(
        () -> {
          code.when(test.get(), () -> {}, () -> code.add(new Step.Goto(done)));
          body.run();
        });
    code.add(new Step.Label(done));
  }

  Value value(Term term) {
    if (term instanceof Term.Literal number) {
      return new Value.Int(number(number.value()));
    } else if (term instanceof Term.Name name) {
      return named(name.name());
    } else if (term instanceof Term.ShadowOf shadow) {
      return new Value.Int(shadow(values.address(named(shadow.pointer())), shadow.shadow()));
    } else if (term instanceof Term.Member member) {
      Place.Memory place = member(member);
      Value value =
          place.type() instanceof Type.Array ? new Value.Ptr(place.address()) : values.read(place);
      return value instanceof Value.Int integer ? new Value.Int(asSize(integer.expr())) : value;
    } else if (term instanceof Term.Binary binary) {
      return binary(binary);
    }
    Term.Apply apply = (Term.Apply) term;
    return functions.apply(apply.function(), apply.arguments());
  }

  Place.Memory member(Term.Member term) {
    Term owner = new Term.Name(term.pointer());
    Type type = parameters.containsKey(term.pointer()) ? source(owner).type() : call.type();
    Struct.Member member = term.in(type).orElseThrow(() -> unknown("member", term.member()));
    return new Place.Memory(address(owner).plus(member.offset()), member.type());
  }

  private Value named(String name) {
    Place local = locals.get(name);
    return switch (name) {
      case "WCHAR" -> new Value.Int(number(frame.lowering.target.wcharType().size()));
      case "POINTER" -> new Value.Int(number(frame.lowering.target.pointerSize()));
      case "LARGEST" -> new Value.Int(number(frame.lowering.largest));
      default -> local != null ? values.read(local) : parameters.getOrDefault(name, Value.NONE);
    };
  }

  private IntExpr shadow(Address address, Term.Shadow shadow) {
    return shadow == Term.Shadow.IS_NULL
        ? Exprs.lt(shadow(address, Term.Shadow.LEN), shadow(address, Term.Shadow.ALLOC))
        : values.ask(Step.Question.valueOf(shadow.name()), address);
  }

  private Value binary(Term.Binary binary) {
    Operator operator =
        Arrays.stream(Operator.values())
            .filter(each -> each.symbol().equals(binary.operator()))
            .findFirst()
            .orElseThrow();
    Value left = value(binary.left());
    IntExpr right = values.test(value(binary.right()));
    if (left instanceof Value.Ptr pointer && operator == Operator.ADD) {
      return new Value.Ptr(pointer.address().plus(right));
    }
    return new Value.Int(
        Exprs.binary(operator, values.test(left), Exprs.isZero(right) ? Exprs.FALSE : right));
  }

  /** Calls the first term with the others, and gives its integer result. */
  IntExpr resultOfCall(List<Term> terms) {
    return asSize(values.test(callOnce(terms, resultOf(terms.get(0)))));
  }

  IntExpr scan(Term format, @Nullable Address text) {
    return new Scanning(frame, text).scan(call, arguments, position(format));
  }

  /** The integer type that a function returns, as the parameter or member is declared. */
  private Type resultOf(Term function) {
    boolean declared =
        function instanceof Term.Member
            || (function instanceof Term.Name name && parameters.containsKey(name.name()));
    if (declared
        && typeOf(function) instanceof Type.Pointer pointer
        && pointer.target() instanceof Type.Signature signature
        && signature.result() instanceof Type.Int integer) {
      return integer;
    }
    return frame.lowering.target.longType();
  }

  IntExpr integer(Term term) {
    return values.integer(value(term), IntType.LONG);
  }

  Address address(Term term) {
    return values.address(value(term));
  }

  Pointer pointer(Term term) {
    return values.pointer(address(term));
  }

  private int position(Term parameter) {
    return model.parameters().indexOf(((Term.Name) parameter).name());
  }

  Expr source(Term parameter) {
    return call.arguments().get(position(parameter));
  }

  Type pointerType() {
    return new Type.Pointer(new Type.None(), Qualifiers.NONE, frame.lowering.target.pointerSize());
  }

  /** The type of a parameter or a member. */
  private Type typeOf(Term term) {
    return term instanceof Term.Member member ? member(member).type() : source(term).type();
  }

  long pointeeSize(Term pointer) {
    return pointeeSize(typeOf(pointer));
  }

  static long pointeeSize(Type type) {
    return type instanceof Type.Pointer pointer && !(pointer.target() instanceof Type.None)
        ? pointer.target().size()
        : -1;
  }

  InputException unknown(String what, String name) {
    return new InputException(
        "the model of " + model.name() + " uses the unknown " + what + " " + name);
  }
}
