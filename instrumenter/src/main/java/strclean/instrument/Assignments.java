package strclean.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Struct;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.instrument.Places.Place;

/** Assignments, increments and decrements: checks the store, and keeps buffers with pointers. */
final class Assignments {
  private final Context c;

  Assignments(Context context) {
    c = context;
  }

  /** Gives the buffer of the result, if that is a pointer. */
  Buffer assign(Expr expr) {
    Expr target = Objects.requireNonNull(Syntax.target(expr));
    Symbol variable = Syntax.variable(target);
    if (variable != null && c.variables.hasCompanion(variable)) {
      if (expr instanceof Expr.Assign assign) {
        bind(variable, assign.value(), () -> c.steps.canFollow(expr));
      } else {
        move(expr, count(expr), c.pointers.named(target));
        c.facts.moved(variable, Syntax.isOnward(expr));
      }
      return new Buffer.Early(() -> c.variables.companion(variable));
    } else if (Syntax.isDataPointer(target.type())) {
      return expr instanceof Expr.Assign assign ? storePointer(assign) : moveInMemory(expr, target);
    } else if (expr instanceof Expr.Assign assign && isCarrier(target)) {
      storeStruct(assign);
    } else {
      storeScalar(expr, target);
    }
    return c.unknownBuffer();
  }

  /** Whether the expression is a struct with pointers in it, whose buffers travel with it. */
  static boolean isCarrier(Expr expr) {
    return expr.type() instanceof Struct && Syntax.holdsPointers(expr.type());
  }

  /**
   * Gives a variable's companion the buffer of the value that the variable is about to get.
   *
   * @param canFollow whether that can wait until after the statement, asked once the value has its
   *     steps
   */
  void bind(Symbol variable, Expr value, BooleanSupplier canFollow) {
    Buffer buffer = c.pointers.buffer(value);
    String companion = c.variables.companion(variable);
    boolean late = buffer instanceof Buffer.Late;
    boolean bound = true;
    if (late && canFollow.getAsBoolean() && !countsFrom(variable, value)) {
      c.steps.follow(c.names.call("BIND", companion, buffer.of(variable.name())));
    } else {
      boolean spill = late || Syntax.any(value, Assignments::branches);
      String text =
          spill ? c.pointers.spilled(Trees.uncast(value), buffer).buffer().get() : buffer.of("");
      bound = !text.equals(companion);
      if (bound) {
        c.steps.add(c.names.call("BIND", companion, text));
      }
    }
    Set<Facts.Fact> inherited = c.shortcuts.inherited(value);
    c.facts.assigned(variable);
    inherited.forEach(fact -> c.facts.learn(variable, fact));
    if (bound) {
      c.facts.bound(variable);
    }
  }

  /** Whether a size in the value, as in {@code p = malloc(end - p)}, changes with the variable. */
  private static boolean countsFrom(Symbol variable, Expr value) {
    return Syntax.any(
        value,
        part ->
            part.type() instanceof Type.Int
                && Syntax.any(part, inner -> variable.equals(Syntax.variable(inner))));
  }

  /** A branch keeps its checks to itself, and they must see the companion as it was. */
  private static boolean branches(Expr expr) {
    return expr instanceof Expr.Conditional || Syntax.isLogical(expr);
  }

  private Num count(Expr change) {
    return change instanceof Expr.Update update
        ? c.temporaries.integer(update.value()).signed()
        : Num.ONE;
  }

  private static boolean isForwards(Expr change) {
    return change instanceof Expr.Step step
        ? step.delta() > 0
        : ((Expr.Update) change).op() == Expr.BinaryOp.ADD;
  }

  private void move(Expr change, Num count, Shadows pointer) {
    Num size = c.checks.elementSize(Objects.requireNonNull(Syntax.target(change)), pointer.code());
    c.checks.move(pointer, count, isForwards(change), size, change.span());
  }

  private Buffer moveInMemory(Expr change, Expr target) {
    Place early = c.expressions.disturbs(target) ? c.places.locate(target) : null;
    Num count = count(change);
    Place place = early != null ? early : c.places.locate(target);
    c.places.access(place, target, true);
    Optional<String> slot = c.places.slot(place, target);
    if (slot.isEmpty()) {
      c.steps.add(
          c.checks.unknown(change.span(), "moves " + c.shown(target) + ", which is not followed"));
      return c.unknownBuffer();
    }
    Shadows old =
        target instanceof Expr.Name && c.temporaries.isRepeatable(target, false)
            ? c.pointers.named(target)
            : c.pointers.copied(target, slot.get(), c.pointers.loaded(place, target));
    move(change, count, old);
    Num start = Num.named(old.code());
    Num moved = isForwards(change) ? start.plus(count) : start.minus(count);
    c.steps.add(c.names.call(storeFor(target), slot.get(), moved, old.buffer().get()));
    return new Buffer.Early(old.buffer());
  }

  private String storeFor(Expr target) {
    return c.unit.ownStatics.includes(target) ? "STORE_OWN" : "STORE";
  }

  private Buffer storePointer(Expr.Assign assign) {
    List<String> described = new ArrayList<>();
    Place place =
        store(
            assign.target(),
            assign.value(),
            value -> {
              if (!Constants.isZero(value)) {
                described.add(c.pointers.described(value));
              }
            });
    Optional<String> slot = c.places.slot(place, assign.target());
    if (described.isEmpty() || slot.isEmpty()) {
      return c.unknownBuffer();
    }
    c.steps.add(c.names.call(storeFor(assign.target()), slot.get(), described.get(0)));
    if (place instanceof Places.Through through && through.steps()) {
      return c.unknownBuffer();
    }
    return new Buffer.Late(value -> c.names.call("BUFFER_AT", slot.get()));
  }

  private void storeStruct(Expr.Assign assign) {
    List<String> original = new ArrayList<>();
    Place place = store(assign.target(), assign.value(), value -> original.add(original(value)));
    Optional<String> slot = c.places.slot(place, assign.target());
    if (slot.isPresent()) {
      c.steps.add(c.names.call("COPY_BUFFERS", slot.get(), original.get(0)));
    }
  }

  /**
   * Makes the checks of a struct with pointers in it, and gives an lvalue under whose address the
   * table has their buffers.
   */
  String original(Expr struct) {
    if (struct instanceof Expr.Name || Places.isAccess(struct)) {
      Optional<String> slot = c.places.slot(c.places.read(struct), struct);
      return slot.isPresent() ? slot.get() : c.temporaries.spill(struct);
    } else if (struct instanceof Expr.CompoundLiteral literal) {
      Function<String, List<String>> stores = c.declarations.parts(literal.initializer());
      String name = c.temporaries.spill(struct);
      stores.apply(name).forEach(c.steps::add);
      return name;
    } else if (struct instanceof Expr.Call call) {
      Buffer returned = c.calls.call(call);
      String name = c.temporaries.spill(struct);
      c.steps.add(c.names.call("ADOPT", name, returned.of("0")));
      return name;
    } else if (struct instanceof Expr.Conditional choice) {
      return chosen(choice);
    }
    c.expressions.value(struct);
    String name = c.temporaries.spill(struct);
    Symbol assigned = Syntax.variable(Syntax.target(struct));
    return assigned == null || assigned.has("register") ? name : assigned.name();
  }

  private String chosen(Expr.Conditional choice) {
    String place = c.variables.fresh("chosen_place");
    c.steps.declare(c.names.call("COMPANION", place, c.names.unknownBuffer()));
    c.expressions.choose(
        choice,
        arm -> c.steps.add(c.names.call("BIND", place, c.names.call("PLACE_OF", original(arm)))));
    String name = c.temporaries.spill(choice);
    c.steps.add(c.names.call("ADOPT", name, place));
    return name;
  }

  private void storeScalar(Expr expr, Expr target) {
    Place place;
    if (expr instanceof Expr.Step) {
      place = c.places.locate(target);
      c.places.access(place, target, true);
    } else {
      Expr value =
          expr instanceof Expr.Assign assign ? assign.value() : ((Expr.Update) expr).value();
      place = store(target, value, c.expressions::value);
    }
    if (place instanceof Places.Through through
        && Syntax.isCharacter(target.type())
        && !(target instanceof Expr.Member)) {
      c.updates.stored(
          expr, through.pointer(), Objects.requireNonNullElse(through.index(), Num.ZERO));
    }
  }

  /** Evaluates both sides, whichever may change memory first, and then checks the write. */
  private Place store(Expr target, Expr value, Consumer<Expr> visit) {
    boolean valueDisturbs = c.expressions.disturbs(value);
    Place early = !valueDisturbs && c.expressions.disturbs(target) ? c.places.locate(target) : null;
    visit.accept(value);
    if (valueDisturbs
        && !(Syntax.owner(target) instanceof Expr.Name)
        && !c.temporaries.isRepeatable(value, false)) {
      c.temporaries.spill(value);
    }
    Place place = early != null ? early : c.places.locate(target);
    c.places.access(place, target, true);
    return place;
  }
}
