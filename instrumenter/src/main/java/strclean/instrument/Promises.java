package strclean.instrument;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Span;
import strclean.c.Stmt;
import strclean.c.Type;
import strclean.check.CheckKind;
import strclean.instrument.Names.Shadow;
import strclean.models.Model;
import strclean.models.Promise;
import strclean.models.Term;

/** Holds a function's body to the user's contract: checks its promise wherever it returns. */
final class Promises {
  private final Context c;
  private final Map<Term, Num> numbers = new HashMap<>();
  private final Map<String, Shadows> pointers = new HashMap<>();
  private @Nullable Term promise;

  Promises(Context context) {
    c = context;
  }

  /** The steps at the top of the body, which keep what the promise says of the call. */
  List<String> atEntry() {
    Optional<Model> contract = c.unit.library.findUsers(c.function.symbol().name());
    return c.steps.collect(() -> contract.ifPresent(this::enter)).stream()
        .map(Steps.Step::text)
        .toList();
  }

  private void enter(Model model) {
    Expr.Call call = c.function.asCall();
    if (c.unit.isAddressTaken(c.function.symbol())) {
      // A call through a pointer has no checks of its own.
      new LibraryCall(c, call, model.withoutFormats()).checkAll();
    }
    promise = Promise.of(model, call.type() instanceof Type.Pointer).orElse(null);
    if (promise == null) {
      return;
    }
    for (Term part : promise.parts().toList()) {
      String name =
          part instanceof Term.ShadowOf shadow
              ? shadow.pointer()
              : part instanceof Term.Name plain ? plain.name() : "";
      int index = model.parameters().indexOf(name.replace(Promise.NOW, ""));
      if (index >= 0 && !numbers.containsKey(part)) {
        keep(part, name, call.arguments().get(index));
      }
    }
  }

  private void keep(Term part, String name, Expr parameter) {
    if (!Syntax.isDataPointer(parameter.type())) {
      Num value =
          parameter.type() instanceof Type.Int
              ? c.temporaries.integer(parameter)
              : Num.named(c.edits.plain(parameter.span())).compare("!=", Num.ZERO);
      numbers.put(part, kept(name + "_given", value));
      return;
    }
    Shadows pointer =
        pointers.computeIfAbsent(
            name.replace(Promise.NOW, ""),
            key -> {
              Shadows now = c.pointers.named(parameter);
              return c.pointers.copied(
                  key + "_given", now.shown(), now.code(), new Buffer.Early(now.buffer()));
            });
    if (part instanceof Term.ShadowOf shadow && !name.endsWith(Promise.NOW)) {
      String value = isValid(pointer) + " ? " + shadow(pointer, shadow.shadow()) + " : 0";
      numbers.put(part, kept(shadow.text() + "_given", new Num(value, Num.Level.ANY, false, null)));
    }
  }

  private Num kept(String wanted, Num value) {
    String name = c.variables.fresh(wanted);
    c.steps.declare("long " + name + " = " + LibraryCall.whole(c, value));
    return Num.named(name);
  }

  boolean exist() {
    return promise != null;
  }

  /** Makes the checks of a {@code return} in a function that has a promise. */
  void atReturn(Stmt.Return exit) {
    Expr value = exit.value();
    Term result = new Term.Name(Promise.RESULT);
    numbers.remove(result);
    pointers.remove(Promise.RESULT);
    if (value != null && (value.type() instanceof Type.Int || Constants.isZero(value))) {
      numbers.put(
          result,
          Constants.isZero(value) ? Num.ZERO : LibraryCall.whole(c, c.temporaries.integer(value)));
    } else if (value != null && Syntax.isDataPointer(value.type())) {
      Shadows pointer = c.pointers.named(value);
      pointers.put(Promise.RESULT, pointer);
      c.steps.add(
          c.names.call("RETURN_BUFFER", c.ownTag(), pointer.code(), pointer.buffer().get()));
    } else if (value != null && value.type() instanceof Type.None) {
      c.expressions.value(value);
      c.temporaries.hoist(value, "(void)0");
    } else if (value != null) {
      c.statements.giveBack(value);
      c.temporaries.spill(value);
    }
    check(exit.span(), value != null && value.type() instanceof Type.Int);
  }

  /** Checks the promise at the closing brace of a function without a result. */
  void atEnd() {
    if (promise != null && c.function.signature().result() instanceof Type.None) {
      int end = c.function.body().span().end();
      Span brace = new Span(end - 1, end);
      List<Steps.Step> steps = c.steps.collect(() -> check(brace, false));
      c.edits.surround(brace, steps.stream().map(step -> step.text() + ";").toList(), List.of());
    }
  }

  private void check(Span at, boolean showsResult) {
    List<Num> shown = new ArrayList<>();
    if (showsResult) {
      shown.add(number(new Term.Name(Promise.RESULT)));
    }
    String message =
        CText.decoded(c.function.symbol().name())
            + (showsResult ? " returns {0}" : " returns")
            + " without having done what its contract says";
    Num holds = number(Objects.requireNonNull(promise));
    c.checks.add(CheckKind.ASSERT, at, holds, null, message, shown.toArray(Num[]::new));
  }

  private Num number(Term term) {
    Num known = numbers.get(term);
    if (known != null) {
      return known;
    } else if (term instanceof Term.Literal number) {
      return Num.of(number.value());
    } else if (term instanceof Term.Binary binary) {
      return LibraryCall.binary(
          c, binary.operator(), number(binary.left()), number(binary.right()));
    } else if (term instanceof Term.ShadowOf of) {
      Shadows pointer = pointer(of.pointer());
      return pointer == null
          ? Num.ZERO
          : of.shadow() == Term.Shadow.IS_NULL
              ? isValid(pointer).and(shadow(pointer, of.shadow()))
              : shadow(pointer, of.shadow());
    } else if (term instanceof Term.Apply apply) {
      return apply(apply.function(), apply.arguments());
    }
    String name = ((Term.Name) term).name();
    Shadows pointer = pointer(name);
    if (pointer != null) {
      return pointer.isObject() ? Num.ONE : Num.named(pointer.code()).compare("!=", Num.ZERO);
    }
    return name.equals("WCHAR") ? Num.of(c.unit.target.wcharType().size()) : Num.ZERO;
  }

  private Num apply(String function, List<Term> arguments) {
    if (function.equals("min") || function.equals("max")) {
      Num first = number(arguments.get(0));
      Num second = number(arguments.get(1));
      Num test = first.compare(function.equals("min") ? "<" : ">", second);
      return new Num(test + " ? " + first + " : " + second, Num.Level.ANY, false, null);
    }
    Shadows start = pointer(((Term.Name) arguments.get(0)).name());
    Shadows result = pointer(Promise.RESULT);
    if (start == null || result == null) {
      boolean passesNullOn = function.equals("within");
      return passesNullOn ? number(arguments.get(0)).not() : Num.ZERO;
    } else if (function.equals("distance")) {
      return Num.named(c.names.call("DIFF", result.code(), start.code()));
    }
    String overlaps =
        c.names.call(
            "OVERLAPS",
            result.code(),
            result.offset(),
            result.alloc(),
            start.code(),
            start.offset(),
            start.alloc());
    return Num.named(overlaps).or(number(arguments.get(0)).not());
  }

  private @Nullable Shadows pointer(String name) {
    return pointers.get(name.equals(Promise.RESULT) ? name : name.replace(Promise.NOW, ""));
  }

  private static Num shadow(Shadows pointer, Term.Shadow shadow) {
    return pointer.get(Shadow.valueOf(shadow.name()));
  }

  private static Num isValid(Shadows pointer) {
    return pointer.isObject()
        ? Num.ONE
        : Num.named(pointer.code()).compare("!=", Num.ZERO).and(pointer.get(Shadow.IS_LIVE));
  }
}
