package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Struct;
import strclean.c.Type;
import strclean.extract.steps.Address;
import strclean.extract.steps.Code;
import strclean.extract.steps.Names;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.models.Effect;
import strclean.models.Model;
import strclean.models.Need;
import strclean.models.Term;

/** Turns the effects of a model into steps, for one call. */
final class ModelEffects {
  private final ModelCall owner;
  private final Frame frame;
  private final Code code;
  private final Values values;
  private final Expr.Call call;
  private final Model model;
  private final List<Value> arguments;
  private final Place result;

  /** Taken before a callback can add checks of its own. */
  private final Consumer<IntExpr> requirement;

  private @Nullable String end;

  ModelEffects(ModelCall owner, Frame frame, Expr.Call call, Model model, List<Value> arguments) {
    this.owner = owner;
    this.frame = frame;
    this.code = frame.code;
    this.values = frame.values;
    this.call = call;
    this.model = model;
    this.arguments = arguments;
    this.requirement = frame.lowering.requirement();
    this.result = values.register("t", call.type(), Names.Role.TEMPORARY);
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
    owner.leave();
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
        need.guard() == null ? Exprs.TRUE : values.test(owner.value(need.guard())),
        () -> {
          if (need.kind() == Need.Kind.WRITABLE) {
            Term size = need.arguments().get(1);
            boolean computable = size.parts().noneMatch(Term.Apply.class::isInstance);
            IntExpr bytes =
                computable
                    ? Exprs.max(owner.integer(size), number(0))
                    : values.ask(Step.Question.ALLOC, owner.address(pointer));
            code.add(new Step.Write(owner.address(pointer), bytes, Step.Content.INPUT, 1));
          } else if (need.kind() == Need.Kind.FREEABLE) {
            act("release", List.of(pointer));
          } else if (need.kind() == Need.Kind.OBJECT
              && owner.typeOf(pointer) instanceof Type.Pointer type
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

  private void apply(Effect effect, boolean last) {
    if (effect instanceof Effect.Let let) {
      owner.let(let.name(), owner.value(let.value()));
    } else if (effect instanceof Effect.Store store) {
      Place.Memory member = owner.member(store.target());
      values.write(member, valueAs(store.value(), member.type()));
    } else if (effect instanceof Effect.If branch) {
      code.when(
          values.test(owner.value(branch.test())),
          () -> applyAll(branch.then(), last),
          () -> applyAll(branch.otherwise(), last));
    } else if (effect instanceof Effect.While loop) {
      repeat(() -> values.test(owner.value(loop.test())), () -> applyAll(loop.body(), false));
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
        : values.convert(owner.value(term), type);
  }

  private void act(String action, List<Term> terms) {
    int wide = (int) frame.lowering.target.wcharType().size();
    switch (action) {
      case "text" -> write(terms, 1, Step.Content.TEXT, 1);
      case "wide_text" -> write(terms, wide, Step.Content.TEXT, wide);
      case "letters" -> write(terms, 0, Step.Content.LETTERS, 1);
      case "wide_letters" -> write(terms, 0, Step.Content.LETTERS, wide);
      case "scramble" -> write(terms, 0, Step.Content.INPUT, 1);
      case "fill" ->
          fill(
              owner.address(terms.get(0)),
              owner.integer(terms.get(1)),
              owner.integer(terms.get(2)));
      case "copy" ->
          code.add(
              new Step.Copy(
                  owner.address(terms.get(0)),
                  owner.pointer(terms.get(1)),
                  owner.integer(terms.get(2))));
      case "overwrite" ->
          values.overwrite(owner.address(terms.get(0)), owner.pointeeSize(terms.get(0)));
      case "store" -> store(owner.address(terms.get(0)), owner.value(terms.get(1)));
      case "store_int" -> storeInt(owner.address(terms.get(0)), owner.value(terms.get(1)));
      case "shuffle" ->
          code.add(
              new Step.Shuffle(
                  owner.pointer(terms.get(0)),
                  owner.integer(terms.get(1)),
                  owner.integer(terms.get(2))));
      case "release" -> code.add(new Step.Release(owner.pointer(terms.get(0)), null));
      case "keep" -> values.escape(owner.value(terms.get(0)));
      case "keep_arguments" -> arguments.forEach(values::escape);
      case "expose" -> code.add(new Step.Expose(owner.address(terms.get(0)), number(-1)));
      case "assume" -> code.assume(values.test(owner.value(terms.get(0))));
      case "require" -> requirement.accept(values.test(owner.value(terms.get(0))));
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
      case "start_arguments" -> frame.knowns.startArguments(code, owner.source(terms.get(0)), null);
      case "copy_arguments" ->
          frame.knowns.startArguments(code, owner.source(terms.get(0)), owner.source(terms.get(1)));
      default -> throw owner.unknown("action", action);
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
    IntExpr size = Exprs.plus(owner.integer(terms.get(1)), number(extra));
    code.add(new Step.Write(owner.address(terms.get(0)), size, content, unit));
  }

  private void fill(Address to, IntExpr value, IntExpr size) {
    code.when(
        value,
        () -> code.add(new Step.Write(to, size, Step.Content.LETTERS, 1)),
        () -> code.add(new Step.Write(to, size, Step.Content.ZEROS, 1)));
  }

  private void store(Address to, Value value) {
    Type type = value instanceof Value.Ptr ? owner.pointerType() : frame.lowering.target.sizeType();
    values.write(new Place.Memory(to, type), value);
  }

  private void storeInt(Address to, Value value) {
    Type type = frame.lowering.target.intType();
    values.write(new Place.Memory(to, type), values.convert(value, type));
  }

  private void print(List<Term> terms) {
    owner
        .printing(terms.get(0))
        .run(
            printing -> {
              printing.storeCounts();
              if (terms.size() > 1) {
                printing.write(owner.address(terms.get(1)), owner.integer(terms.get(2)));
              }
            });
  }

  private void callBack(List<Term> terms) {
    repeat(() -> Code.maybe(null), () -> owner.callOnce(terms, new Type.None()));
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
}
