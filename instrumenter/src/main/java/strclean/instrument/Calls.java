package strclean.instrument;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Symbol;
import strclean.c.Type;
import strclean.check.CheckKind;
import strclean.models.Model;
import strclean.models.Need;
import strclean.models.Term;

/** Calls: checks those that have a model, and hands buffers to and from all others. */
final class Calls {
  /** As many arguments as the runtime has slots for. */
  static final int SLOTS = 16;

  private final Context c;

  Calls(Context context) {
    c = context;
  }

  /** Whether the call is known to write no buffer and to free none. */
  boolean isQuiet(Expr.Call call) {
    Set<Need.Kind> changing =
        Set.of(Need.Kind.WRITABLE, Need.Kind.FREEABLE, Need.Kind.SCANS, Need.Kind.OBJECT);
    return c.unit
        .model(call)
        .filter(model -> model.needs().stream().noneMatch(need -> changing.contains(need.kind())))
        .filter(model -> !callsBack(call) && !model.runsOutside())
        .isPresent();
  }

  static boolean callsBack(Expr.Call call) {
    return call.arguments().stream()
        .anyMatch(
            each -> each.type() instanceof Type.Pointer && !Syntax.isDataPointer(each.type()));
  }

  /** Gives the buffer of the result, if that is a pointer. */
  Buffer call(Expr.Call call) {
    Optional<Model> model = c.unit.model(call);
    Buffer result =
        model.isPresent() ? new LibraryCall(c, call, model.get()).check() : unmodelled(call);
    c.unit.sites.branch();
    if (c.unit.freeing.mayFree(call)) {
      c.facts.buffersMayDie();
    }
    for (Symbol pointer : c.variables.lentTo(call)) {
      String buffer = c.names.call("BUFFER_AT", pointer.name());
      String bind = c.names.call("BIND", c.variables.companion(pointer), buffer);
      c.temporaries.after(call, value -> bind, false);
      c.facts.assigned(pointer);
      c.facts.bound(pointer);
    }
    return result;
  }

  private Buffer unmodelled(Expr.Call call) {
    Symbol direct = call.directCallee().orElse(null);
    Optional<String> directTag = direct == null ? Optional.empty() : c.unit.tag(direct);
    boolean passes = direct == null || directTag.isPresent();
    boolean pointers = call.arguments().stream().anyMatch(Calls::carriesBuffer);
    Expr callee = calledPointer(call.callee());
    List<Expr> operands = new ArrayList<>(call.arguments());
    if (direct == null) {
      operands.add(0, callee);
    }
    Optional<Contract> contract = Contract.of(c, call);
    LibraryCall checked =
        contract.map(found -> new LibraryCall(c, call, found.model())).orElse(null);
    List<Num> sizes = new ArrayList<>();
    Map<Expr, Function<String, String>> passed = new IdentityHashMap<>();
    c.expressions.operands(
        operands,
        pointers || direct == null || checked != null,
        operand -> {
          int slot = slotOf(operand, call);
          boolean handed =
              passes
                  && slot >= 0
                  && slot < SLOTS
                  && carriesBuffer(operand)
                  && !c.expressions.isKeptLiteral(operand);
          if (checked != null && (checked.speaksOf(slot) || contract.get().sizesResult(slot))) {
            checked.evaluate(slot, true);
            if (handed) {
              passed.put(operand, passChecked(operand, checked.pointer(slot), slot));
            }
          } else if (direct == null && slot >= 0 && isSize(call, slot)) {
            sizes.add(c.temporaries.integer(operand));
          } else if (handed) {
            passed.put(operand, pass(operand, slot));
          } else {
            c.expressions.value(operand);
          }
        });
    String code = direct != null ? direct.name() : c.temporaries.repeatable(callee);
    if (checked != null) {
      checked.checkNeeds();
    }
    checkCallee(
        call,
        code,
        IntStream.range(0, call.arguments().size())
            .anyMatch(
                i ->
                    carriesBuffer(call.arguments().get(i))
                        && contract.filter(found -> found.describes(i)).isEmpty()));
    if (checked != null && !hasBody(call)) {
      // The extractor gives the condition to the call's last check.
      Requirement.check(c, checked);
    }
    for (Symbol pointer : c.variables.lentTo(call)) {
      c.steps.add(c.names.call("LEND", pointer.name(), c.variables.companion(pointer)));
    }
    call.arguments().stream()
        .map(passed::get)
        .filter(Objects::nonNull)
        .forEach(line -> c.steps.add(line.apply(directTag.orElse(code))));
    if (!sizes.isEmpty()) {
      return allocated(call, code, sizes);
    }
    Buffer result =
        passes
            ? new Buffer.Late(value -> c.names.call("RETURNED", directTag.orElse(code), value))
            : c.unknownBuffer();
    Optional<Term> size = contract.flatMap(Contract::resultSize);
    if (checked == null || size.isEmpty()) {
      return result;
    }
    Num bytes = checked.number(size.get());
    int origin =
        c.unit.sites.origin(
            "a block allocated by " + checked.model.name(), c.unit.source.position(call.span()));
    return new Buffer.Late(value -> c.names.call("SIZED", result.of(value), value, bytes, origin));
  }

  /** Whether the callee has the type of malloc, calloc or realloc, and this is one of its sizes. */
  private boolean isSize(Expr.Call call, int slot) {
    List<Expr> arguments = call.arguments();
    return call.type() instanceof Type.Pointer result
        && result.target() instanceof Type.None
        && arguments.size() <= 2
        && isSizeType(arguments.get(slot))
        && isSizeType(arguments.get(arguments.size() - 1));
  }

  private boolean isSizeType(Expr argument) {
    return argument.type() instanceof Type.Int integer
        && !integer.signed()
        && integer.size() == c.unit.target.pointerSize();
  }

  private Buffer allocated(Expr.Call call, String callee, List<Num> sizes) {
    String shown = c.shown(calledPointer(call.callee()));
    int origin =
        c.unit.sites.origin("a block allocated by " + shown, c.unit.source.position(call.span()));
    Num count = sizes.size() > 1 ? sizes.get(1) : Num.ONE;
    return new Buffer.Late(
        value -> c.names.call("ALLOCATED_BY", callee, value, count, sizes.get(0), origin));
  }

  private Function<String, String> passChecked(Expr argument, Optional<Shadows> shadows, int slot) {
    if (shadows.isEmpty() || (shadows.get().stem() == null && Syntax.literal(argument) != null)) {
      return pass(argument, slot);
    }
    return tag ->
        c.names.call("PASS", tag, slot, shadows.get().code(), shadows.get().buffer().get());
  }

  private boolean hasBody(Expr.Call call) {
    return call.directCallee().filter(f -> c.unit.defines(f) && !f.has("weak")).isPresent();
  }

  private void checkCallee(Expr.Call call, String code, boolean pointers) {
    String shown = c.shown(calledPointer(call.callee()));
    if (call.directCallee().map(c.unit::mayBeMissing).orElse(true)) {
      Num holds =
          new Num(code, code.matches("\\w+") ? Num.Level.OPERAND : Num.Level.ANY, false, null)
              .compare("!=", Num.ZERO);
      c.checks.add(CheckKind.NULL, call.span(), holds, null, "calls " + shown + ", which is null");
    }
    if (pointers && !hasBody(call)) {
      String message = "passes a pointer to " + shown + ", whose use of it is not known";
      c.checks.add(
          CheckKind.CAPACITY,
          call.span(),
          Num.named(
              c.names.call(
                  "FOLLOWED",
                  call.directCallee().filter(c.unit::isOnlyCallable).isPresent()
                      ? CText.quoted(code)
                      : code)),
          null,
          message);
    }
  }

  private Function<String, String> pass(Expr argument, int slot) {
    if (Assignments.isCarrier(argument)) {
      String original = c.assignments.original(argument);
      return tag -> c.names.call("PASS_STRUCT", tag, slot, original);
    }
    String described = c.pointers.described(argument);
    return tag -> c.names.call("PASS", tag, slot, described);
  }

  @SuppressWarnings("ReferenceEquality") // This very node, not an equal one.
  private static int slotOf(Expr operand, Expr.Call call) {
    return IntStream.range(0, call.arguments().size())
        .filter(i -> call.arguments().get(i) == operand)
        .findFirst()
        .orElse(-1);
  }

  static boolean carriesBuffer(Expr value) {
    return (Syntax.isDataPointer(value.type()) && !Constants.isZero(value))
        || Assignments.isCarrier(value);
  }

  /** The pointer in {@code (*pointer)(...)}. */
  private static Expr calledPointer(Expr callee) {
    return Syntax.decayed(callee) instanceof Expr.Deref deref
        ? calledPointer(deref.pointer())
        : callee;
  }
}
