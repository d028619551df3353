package strclean.instrument;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.OwnBounds;
import strclean.c.Qualifiers;
import strclean.c.Struct;
import strclean.c.Symbol;
import strclean.c.Type;
import strclean.check.CheckKind;
import strclean.instrument.Facts.Sides;

/** Lvalues: the checks for reading one, writing one and taking its address. */
final class Places {
  /** How an lvalue is reached. Its parts are evaluated, but the access is not yet checked. */
  sealed interface Place {}

  /** A variable, a literal or a temporary, or a member of one. */
  record Direct() implements Place {}

  /**
   * {@code *pointer} or {@code pointer[index]}, or a member of either.
   *
   * @param steps whether it is {@code *pointer++}, whose access also shows the step to be safe
   */
  record Through(Shadows pointer, @Nullable Num index, Num size, boolean steps) implements Place {}

  private final Context c;

  Places(Context context) {
    c = context;
  }

  static boolean isAccess(Expr expr) {
    return (expr instanceof Expr.Deref || expr instanceof Expr.Index || expr instanceof Expr.Member)
        && !(expr.type() instanceof Type.Signature)
        && !(expr.type() instanceof Type.None);
  }

  Place read(Expr lvalue) {
    Place place = locate(lvalue);
    access(place, lvalue, false);
    return place;
  }

  Place locate(Expr lvalue) {
    Expr owner = Syntax.owner(lvalue);
    if (owner instanceof Expr.Index element) {
      return indexed(element.pointer(), element.index(), c.pointers::accessed);
    } else if (owner instanceof Expr.Deref deref) {
      return pointedTo(
          deref.pointer(),
          !(owner.type() instanceof Struct || owner.type() instanceof Type.Array),
          c.pointers::accessed);
    } else if (owner instanceof Expr.Call && Syntax.holdsPointers(lvalue.type())) {
      c.assignments.original(owner);
    } else if (!(owner instanceof Expr.Name || owner instanceof Expr.Literal)) {
      c.expressions.value(owner);
    }
    return new Direct();
  }

  private Place pointedTo(Expr pointer, boolean scalar, Function<Expr, Shadows> name) {
    if (pointer instanceof Expr.Binary sum && sum.op() == Expr.BinaryOp.ADD) {
      boolean first = sum.left().type() instanceof Type.Pointer;
      return indexed(first ? sum.left() : sum.right(), first ? sum.right() : sum.left(), name);
    }
    if (scalar
        && pointer instanceof Expr.Step step
        && step.postfix()
        && step.delta() > 0
        && c.variables.hasCompanion(Syntax.variable(step.target()))) {
      return new Through(c.pointers.named(step.target()), null, Num.ONE, true);
    }
    return new Through(name.apply(pointer), null, Num.ONE, false);
  }

  /** Evaluates a pointer and a count of its elements. */
  Through indexed(Expr pointer, Expr index) {
    return indexed(pointer, index, c.pointers::named);
  }

  private Through indexed(Expr pointer, Expr index, Function<Expr, Shadows> name) {
    Num early = c.expressions.disturbs(index) ? c.temporaries.integer(index) : null;
    Shadows base = name.apply(pointer);
    Num count = early != null ? early : c.temporaries.integer(index);
    return new Through(
        base, count.signed(), c.checks.elementSize(pointer, c.edits.plain(pointer.span())), false);
  }

  void access(Place place, Expr lvalue, boolean writes) {
    if (!(place instanceof Through through)) {
      return;
    }
    Shadows p = through.pointer();
    String verb = writes ? "writes" : "reads";
    String action = verb + " " + c.shown(lvalue);
    int first = c.unit.sites.all().size();
    Set<CheckKind> implied = c.shortcuts.implied(p, lvalue);
    c.checks.valid(p, lvalue.span(), action, Num.ONE);
    if (writes) {
      c.checks.writable(p, lvalue.span(), action, Num.ONE);
    }
    // The update after a store to a string hangs on the check of its bounds.
    boolean always = writes && Syntax.isCharacter(lvalue.type());
    Num index = through.index();
    Access.Bytes bytes = null;
    if (index == null || (index.is(0) && lvalue instanceof Expr.Member)) {
      long low = Syntax.offsetOf(lvalue);
      long size = sizeOf(lvalue);
      Sides open = c.checks.open(p, low, low + size);
      Sides sides = always ? Sides.BOTH : open;
      c.checks.bytes(p, low, low + size, sides, lvalue.span(), action);
      bytes = Access.fits(low) ? new Access.Bytes(false, Num.of(low), size, sides) : null;
    } else if (!through.size().is(0)) {
      Sides open = openAround(p, index, through.size());
      Sides sides = always ? Sides.BOTH : open;
      c.checks.element(p, index, through.size(), sides, lvalue.span(), verb);
      Long size = through.size().constant();
      bytes = size != null ? new Access.Bytes(true, index, size, sides) : null;
    }
    // The checks of an array stay apart, as the compiler can fold them.
    if (bytes != null && Access.fits(bytes.size()) && !p.isObject()) {
      Access.Plan plan = c.shortcuts.plan(p, lvalue, bytes, writes, implied);
      c.unit.sites.group(first, new Access(p.code(), p.buffer().get(), bytes, plan));
    }
    if (index != null && Syntax.owner(lvalue) instanceof Expr.Index element) {
      counted(element, index, verb);
    }
    if (through.steps() && p.symbol() != null) {
      c.facts.moved(p.symbol(), true);
    }
  }

  /** Holds an index of a member to the count that its attribute {@code counted_by} names. */
  private void counted(Expr.Index element, Num index, String verb) {
    Expr base = Objects.requireNonNullElse(Syntax.decayed(element.pointer()), element.pointer());
    if (!(base instanceof Expr.Member array
        && array.owner().type() instanceof Struct struct
        && struct.counterOf(array.member()).isPresent())) {
      return;
    }
    Expr owner = array.owner() instanceof Expr.Deref deref ? deref.pointer() : array.owner();
    String member = (owner.type() instanceof Struct ? "." : "->") + array.member().countedBy();
    c.temporaries
        .nameOf(owner)
        .ifPresent(
            name -> {
              Num count = Num.named("(long)" + name + member);
              String message =
                  verb + " " + c.shown(base) + "[{0}], but " + c.shown(owner) + member + " is {1}";
              c.checks.add(
                  CheckKind.BOUNDS,
                  element.span(),
                  index.compare("<", count),
                  null,
                  message,
                  index,
                  count);
            });
  }

  private Sides openAround(Shadows p, Num index, Num size) {
    Long at = index.constant();
    Long each = size.constant();
    return at != null && each != null && Access.fits(at) && Access.fits(each)
        ? c.checks.open(p, at * each, (at + 1) * each)
        : Sides.BOTH;
  }

  /** The lvalue as text without effects, if the table can be asked about the pointers in it. */
  Optional<String> slot(Place place, Expr lvalue) {
    Qualifiers qualifiers = Qualifiers.of(lvalue);
    Expr owner = Syntax.owner(lvalue);
    Symbol variable = Syntax.variable(owner);
    boolean local = variable != null && variable.storage() == Symbol.Storage.AUTOMATIC;
    if (qualifiers.isAtomic() || (qualifiers.isVolatile() && !local)) {
      return Optional.empty();
    } else if (place instanceof Through through) {
      return Optional.of(
          through.steps() ? "*" + through.pointer().code() : c.edits.plain(lvalue.span()));
    }
    boolean addressable =
        variable != null ? !variable.has("register") : c.temporaries.nameOf(owner).isPresent();
    return addressable ? Optional.of(c.edits.plain(lvalue.span())) : Optional.empty();
  }

  /** {@code &lvalue}, which keeps the buffer around the lvalue. */
  Buffer address(Expr.AddressOf address) {
    Expr lvalue = address.operand();
    if (OwnBounds.isStartOfTable(address)) {
      return c.pointers.buffer(tableOf((Expr.Index) lvalue));
    }
    if (Syntax.owner(lvalue) instanceof Expr.Index element) {
      if (Syntax.offsetOf(lvalue) == 0 && Constants.isZero(element.index())) {
        return c.pointers.buffer(element.pointer());
      } else if (Syntax.offsetOf(lvalue) > 0 && !Constants.isZero(element.pointer())) {
        return memberOfElement(element, address);
      }
      return c.pointers.moved(element.pointer(), element.index(), true, address.span());
    }
    return around(lvalue);
  }

  /** {@code &p[i].member}: a move by 0 passes a null pointer, which the member would hide. */
  private Buffer memberOfElement(Expr.Index element, Expr.AddressOf address) {
    Through sum = indexed(element.pointer(), element.index());
    c.checks.notNull(sum.pointer(), address.span(), "uses " + c.shown(address.operand()), Num.ONE);
    c.checks.move(
        sum.pointer(), Objects.requireNonNull(sum.index()), true, sum.size(), address.span());
    return new Buffer.Early(sum.pointer().buffer());
  }

  private static Expr tableOf(Expr.Index element) {
    return Syntax.decayed(element.pointer()) instanceof Expr.Index row
            && Constants.isZero(row.index())
            && Syntax.decayed(row.pointer()) != null
        ? tableOf(row)
        : element.pointer();
  }

  /**
   * An array that turns into a pointer, which may get bounds of its own. A flexible member that is
   * handed on gets none, as programs go back from one to the header before it.
   */
  Buffer decay(Expr array, boolean usedHere) {
    Expr owner = Syntax.owner(array);
    Buffer around;
    if (owner instanceof Expr.Index element && !Constants.isZero(element.pointer())) {
      Through row = indexed(element.pointer(), element.index());
      c.checks.valid(row.pointer(), array.span(), "uses " + c.shown(array), Num.ONE);
      Num index = Objects.requireNonNull(row.index());
      if (!row.size().is(0) && !(index.is(0) && array instanceof Expr.Member)) {
        c.checks.element(row.pointer(), index, row.size(), Sides.BOTH, array.span(), "uses");
      }
      around = new Buffer.Early(row.pointer().buffer());
    } else if (array instanceof Expr.Deref row
        && OwnBounds.of(row) == OwnBounds.EXACT
        && !Constants.isZero(row.pointer())) {
      Through through = (Through) pointedTo(row.pointer(), false, c.pointers::named);
      c.checks.valid(through.pointer(), array.span(), "uses " + c.shown(array), Num.ONE);
      if (through.index() != null) {
        c.checks.element(
            through.pointer(), through.index(), through.size(), Sides.BOTH, array.span(), "uses");
      }
      around = new Buffer.Early(through.pointer().buffer());
    } else {
      around = around(array);
    }
    OwnBounds bounds = OwnBounds.of(array);
    if (bounds == OwnBounds.NONE || (bounds == OwnBounds.TO_END && !usedHere)) {
      return around;
    }
    if (!(around instanceof Buffer.Early enclosing)
        || !(Syntax.variable(owner) != null || isAccess(owner))) {
      return c.unknownBuffer();
    }
    String code = c.edits.plain(array.span());
    if (bounds == OwnBounds.EXACT
        && array instanceof Expr.Member
        && owner instanceof Expr.Deref
        && isLastPart(array)) {
      return new Buffer.Early(() -> lastPart(enclosing.text().get(), code, array, owner.type()));
    }
    String macro = bounds == OwnBounds.EXACT ? "PART" : "REST";
    return new Buffer.Early(() -> c.names.call(macro, enclosing.text().get(), code));
  }

  private String lastPart(String enclosing, String code, Expr array, Type struct) {
    int nests = c.unit.structs.isMember(struct) ? 1 : 0;
    int repeats = c.unit.structs.isElement(struct) ? 1 : 0;
    return c.names.call(
        "LAST_PART", enclosing, code, Syntax.offsetOf(array), struct.size(), nests, repeats);
  }

  /**
   * Whether the lvalue ends its outermost struct, which a program may allocate with room to spare.
   */
  private static boolean isLastPart(Expr lvalue) {
    return !(lvalue instanceof Expr.Member access)
        || (access.owner().type() instanceof Struct owner
            && (owner.isUnion()
                || owner.members().indexOf(access.member()) == owner.members().size() - 1)
            && isLastPart(access.owner()));
  }

  /** The buffer around an lvalue that is not accessed. */
  private Buffer around(Expr lvalue) {
    Expr owner = Syntax.owner(lvalue);
    if (owner instanceof Expr.Deref deref) {
      if (Constants.isZero(deref.pointer())) {
        return c.unknownBuffer();
      } else if (!(lvalue instanceof Expr.Member)
          || (Syntax.offsetOf(lvalue) == 0 && !(lvalue.type() instanceof Type.Array))) {
        return c.pointers.buffer(deref.pointer());
      }
      Shadows pointer = c.pointers.named(deref.pointer());
      c.checks.notNull(pointer, lvalue.span(), "uses " + c.shown(lvalue), Num.ONE);
      return new Buffer.Early(pointer.buffer());
    } else if (owner instanceof Expr.Name name) {
      return Syntax.isSized(name.type())
          ? new Buffer.Early(() -> c.variables.buffer(name))
          : new Buffer.Early(() -> c.unit.externalArrays.buffer(name.symbol()));
    } else if (owner instanceof Expr.Literal literal) {
      return new Buffer.Late(
          value ->
              c.names.call("LITERAL_BUFFER", value, literal.type().size(), c.unit.origin(literal)));
    }
    if (lvalue instanceof Expr.CompoundLiteral literal && !c.expressions.keepsLiterals()) {
      return c.declarations.literal(literal);
    }
    c.expressions.value(owner);
    if (!(owner instanceof Expr.CompoundLiteral) && owner.type() instanceof Struct) {
      c.temporaries.spillStruct(owner);
    }
    return c.unknownBuffer();
  }

  private static long sizeOf(Expr lvalue) {
    if (lvalue instanceof Expr.Member access && access.member().bitWidth() > 0) {
      return ((long) access.member().bitOffset() + access.member().bitWidth() + Byte.SIZE - 1)
          / Byte.SIZE;
    }
    return Math.max(lvalue.type().size(), 0);
  }
}
