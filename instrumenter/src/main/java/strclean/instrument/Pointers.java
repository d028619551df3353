package strclean.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.OwnBounds;
import strclean.c.Span;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.instrument.Names.Stem;

/** Follows each pointer expression to its buffer, making the expression's checks on the way. */
final class Pointers {
  private static final Pattern LAST_NAME = Pattern.compile("(\\w+)[ )]*$");

  private final Context c;

  Pointers(Context context) {
    c = context;
  }

  /** Whether the expression makes a new pointer, rather than reading or passing one on. */
  static boolean isComputed(Expr expr) {
    return expr instanceof Expr.AddressOf
        || Syntax.decayed(expr) != null
        || (expr instanceof Expr.Binary && !Syntax.isComma(expr));
  }

  Buffer buffer(Expr pointer) {
    Expr expr = Trees.uncast(pointer);
    Expr array = Syntax.decayed(expr);
    Symbol variable = Syntax.variable(expr);
    if (!Syntax.isDataPointer(expr.type())) {
      c.expressions.value(expr);
      return c.unknownBuffer();
    } else if (variable != null && c.variables.hasCompanion(variable)) {
      return new Buffer.Early(() -> c.variables.companion(variable));
    } else if (variable != null || Places.isAccess(expr)) {
      return loaded(c.places.read(expr), expr);
    } else if (array != null) {
      return c.places.decay(array, false);
    } else if (expr instanceof Expr.AddressOf address) {
      return c.places.address(address);
    } else if (Syntax.target(expr) != null) {
      return c.assignments.assign(expr);
    } else if (expr instanceof Expr.Call call) {
      return c.calls.call(call);
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary);
    } else if (expr instanceof Expr.Conditional choice) {
      return chosen(choice, Objects.requireNonNullElse(choice.then(), choice.test()));
    } else if (expr instanceof Expr.Statements inner) {
      return passedOut(visit -> c.statements.nested(inner, visit));
    }
    c.expressions.value(expr);
    return expr instanceof Expr.NextArgument
        ? new Buffer.Late(value -> c.names.call("EXTRA_ARGUMENT", value))
        : c.unknownBuffer();
  }

  /** The buffer of the pointer that is stored in a place. */
  Buffer loaded(Places.Place place, Expr lvalue) {
    return c.places
        .slot(place, lvalue)
        .<Buffer>map(slot -> new Buffer.Early(() -> c.names.call("BUFFER_AT", slot), slot))
        .orElseGet(c::unknownBuffer);
  }

  private Buffer binary(Expr.Binary binary) {
    if (Syntax.isComma(binary)) {
      c.expressions.value(binary.left());
      List<Buffer> right = new ArrayList<>();
      c.expressions.dropLeft(binary, () -> right.add(buffer(binary.right())));
      return right.get(0);
    }
    boolean first = binary.left().type() instanceof Type.Pointer;
    return moved(
        first ? binary.left() : binary.right(),
        first ? binary.right() : binary.left(),
        binary.op() == Expr.BinaryOp.ADD,
        binary.span());
  }

  Buffer moved(Expr pointer, Expr count, boolean forwards, Span at) {
    if (Constants.isZero(pointer)) {
      c.expressions.value(count); // An integer dressed as a pointer.
      return c.unknownBuffer();
    }
    Places.Through sum = c.places.indexed(pointer, count);
    Num index = Objects.requireNonNull(sum.index());
    String written = forwards ? "" : c.unit.source.expanded(count.span());
    if (written.contains("__builtin_offsetof")) {
      Matcher member = LAST_NAME.matcher(written);
      return member.find() && c.unit.structs.isBoundedMember(member.group(1))
          ? containerOfArray(pointer, sum, at)
          : container(sum.pointer(), index, sum.size(), at);
    }
    c.checks.move(sum.pointer(), index, forwards, sum.size(), at);
    if (sum.size().is(1) && !index.is(0)) {
      c.updates.moved(sum.pointer(), forwards ? index : index.negated());
    }
    return new Buffer.Early(sum.pointer().buffer());
  }

  /** A move back from a member to its struct, which leaves the bounds of a member array behind. */
  private Buffer container(Shadows member, Num offset, Num size, Span at) {
    Buffer around =
        new Buffer.Early(
            () -> c.names.call("CONTAINER", member.code(), offset, member.buffer().get()));
    Shadows inside = copied("member", member.shown(), member.code(), around);
    c.checks.move(inside, offset, false, size, at);
    return new Buffer.Early(inside.buffer());
  }

  /**
   * The same from an array with bounds of its own. Its shadows know nothing of the struct, so the
   * pointer goes through an integer, by which the extractor takes it for unknown.
   */
  private Buffer containerOfArray(Expr pointer, Places.Through sum, Span at) {
    Shadows member = sum.pointer();
    Buffer around =
        new Buffer.Early(() -> c.names.call("CONTAINER", member.code(), 1, member.buffer().get()));
    String unknown =
        "(__typeof__((%1$s) + 0))(unsigned long)(%1$s)".formatted(c.edits.plain(pointer.span()));
    Shadows inside = copied("member", member.shown(), unknown, around);
    c.edits.replace(pointer.span(), inside.code());
    c.checks.move(inside, Objects.requireNonNull(sum.index()), false, sum.size(), at);
    return new Buffer.Early(inside.buffer());
  }

  private Buffer chosen(Expr.Conditional choice, Expr then) {
    Expr.Literal literal = Syntax.literal(then);
    if (literal != null && isText(then) && isText(choice.otherwise())) {
      c.expressions.value(choice);
      return new Buffer.Late(value -> c.names.call("TEXT_BUFFER", value, c.unit.origin(literal)));
    }
    return passedOut(visit -> c.expressions.choose(choice, visit));
  }

  private static boolean isText(Expr pointer) {
    Expr.Literal literal = Syntax.literal(pointer);
    return literal != null && literal.type().element().size() == 1 && !literal.units().contains(0);
  }

  /** The buffer of an expression whose value is that of one of its parts, which the walk visits. */
  private Buffer passedOut(Consumer<Consumer<Expr>> walk) {
    String result = c.variables.fresh("chosen_buffer");
    c.steps.declare(c.names.call("COMPANION", result, c.names.unknownBuffer()));
    walk.accept(part -> bind(result, part));
    return new Buffer.Late(value -> result);
  }

  private void bind(String companion, Expr pointer) {
    if (!Constants.isZero(pointer)) {
      Buffer buffer = buffer(pointer);
      String text =
          buffer instanceof Buffer.Late
              ? buffer.of(c.temporaries.spill(Trees.uncast(pointer)))
              : buffer.of("");
      c.steps.add(c.names.call("BIND", companion, text));
    }
  }

  /**
   * The pointer's value and buffer, as two arguments of a macro whose reader checks the value. A
   * literal may therefore be spelled again: if it is not merged, its buffer is only unknown.
   */
  String described(Expr pointer) {
    Expr expr = Trees.uncast(pointer);
    Expr.Literal literal = Syntax.literal(expr);
    if (literal != null) {
      return c.names.call("LITERAL", c.edits.plain(literal.span()), c.unit.origin(literal));
    }
    Buffer buffer = buffer(expr);
    if (buffer instanceof Buffer.Early && c.temporaries.isRepeatable(expr, true)) {
      String value = c.edits.plain(expr.span());
      return value + ", " + buffer.of(value);
    }
    Shadows temporary = spilled(expr, buffer);
    return temporary.code() + ", " + temporary.buffer().get();
  }

  /** The pointer as a variable with shadows, which is a temporary unless it is one already. */
  Shadows named(Expr pointer) {
    Expr expr = Trees.uncast(pointer);
    Symbol variable = Syntax.variable(expr);
    if (variable != null && c.temporaries.isRepeatable(expr, false)) {
      return variable(variable, buffer(expr));
    } else if (Syntax.decayed(expr) instanceof Expr.Name array
        && array.type() instanceof Type.Array
        && Syntax.isSized(array.type())) {
      return array(array.symbol());
    }
    Symbol changed = Syntax.variable(Syntax.target(expr));
    Expr decayed = Syntax.decayed(expr);
    Buffer buffer =
        decayed != null && Syntax.isDataPointer(expr.type())
            ? c.places.decay(decayed, true)
            : buffer(expr);
    if (expr instanceof Expr.AddressOf address && address.isImplied()) {
      c.edits.replace(expr.span(), "&" + c.edits.moved(expr.span()));
    }
    if (changed != null
        && c.variables.hasCompanion(changed)
        && !(expr instanceof Expr.Step step && step.postfix())) {
      c.temporaries.hoist(expr, changed.name());
      return variable(changed, buffer);
    }
    boolean flexible = decayed != null && OwnBounds.of(decayed) == OwnBounds.TO_END;
    return spilled(
        expr,
        buffer,
        flexible ? c.temporaries::spillFlexible : c.temporaries::spill,
        companion(buffer));
  }

  /**
   * The same for a pointer that serves one access. If it is read from memory, its companion is the
   * table's entry as it is, which only a quick test that fails needs to verify.
   */
  Shadows accessed(Expr pointer) {
    Expr expr = Trees.uncast(pointer);
    long size = Syntax.pointee(pointer).size();
    if (!Places.isAccess(expr) || size <= 0 || !Access.fits(size)) {
      return named(pointer);
    }
    Buffer buffer = buffer(expr);
    if (!(buffer instanceof Buffer.Early early) || early.slot() == null) {
      return spilled(expr, buffer);
    }
    return spilled(
        expr,
        buffer,
        c.temporaries::spill,
        stem -> {
          c.shortcuts.unverified(stem.companion());
          return c.names.call(
              "COMPANION_AT", stem.companion(), Objects.requireNonNull(early.slot()));
        });
  }

  private Shadows variable(Symbol variable, Buffer buffer) {
    String companion = c.variables.companion(variable);
    if (!c.variables.hasCompanion(variable)) {
      c.steps.add(c.names.call("BIND", companion, buffer.of(variable.name())));
    }
    Shadows.Source source = new Shadows.Named(c.names, c.variables.stem(variable), variable, false);
    return new Shadows(
        variable.name(), CText.decoded(variable.name()), source, () -> companion, () -> companion);
  }

  private Shadows array(Symbol array) {
    Stem stem = c.variables.stem(array);
    Supplier<String> reported =
        () -> "STRCLEAN_STATIC_BUFFER(" + array.name() + ", " + c.unit.origin(array) + ")";
    if (!stem.array()) {
      String bounds = c.names.call("STATIC_BUFFER", array.name(), c.unit.origin(array));
      c.steps.add(c.names.call("BIND", c.variables.companion(array), bounds));
    }
    Shadows.Source source = new Shadows.Named(c.names, stem, array, true);
    return new Shadows(
        array.name(),
        CText.decoded(array.name()),
        source,
        () -> c.variables.buffer(array),
        reported);
  }

  /** Puts a pointer whose checks are made into a temporary with a companion. */
  Shadows spilled(Expr expr, Buffer buffer) {
    return spilled(expr, buffer, c.temporaries::spill, companion(buffer));
  }

  private Function<Stem, String> companion(Buffer buffer) {
    return stem -> c.names.call("COMPANION", stem.companion(), buffer.of(stem.variable()));
  }

  private Shadows spilled(
      Expr expr, Buffer buffer, Function<Expr, String> spill, Function<Stem, String> declare) {
    String shown = c.shown(expr);
    List<String> name = new ArrayList<>();
    List<Steps.Step> evaluation = c.steps.collect(() -> name.add(spill.apply(expr)));
    return temporary(
        name.get(0),
        shown,
        evaluation,
        declare,
        buffer instanceof Buffer.Early && Syntax.hasEffects(expr));
  }

  /** A copy of the pointer in a slot, as it is before the expression at hand changes it. */
  Shadows copied(Expr lvalue, String slot, Buffer buffer) {
    return copied("before", c.shown(lvalue), slot, buffer);
  }

  Shadows copied(String wanted, String shown, String slot, Buffer buffer) {
    String name = c.variables.fresh(wanted);
    Steps.Step copy = new Steps.Step("__auto_type " + name + " = " + slot, true);
    return temporary(name, shown, List.of(copy), companion(buffer), false);
  }

  private Shadows temporary(
      String name,
      String shown,
      List<Steps.Step> evaluation,
      Function<Stem, String> declare,
      boolean bufferFirst) {
    Stem stem = c.names.stem(name, false, 0);
    String companion = declare.apply(stem);
    if (bufferFirst) {
      c.steps.declare(companion);
      c.steps.addAll(evaluation);
    } else {
      c.steps.addAll(evaluation);
      c.steps.declare(companion);
    }
    return new Shadows(
        name,
        shown,
        new Shadows.Named(c.names, stem, null, false),
        stem::companion,
        stem::companion);
  }
}
