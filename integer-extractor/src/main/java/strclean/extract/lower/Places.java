package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.Optional;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.OwnBounds;
import strclean.c.Qualifiers;
import strclean.c.Struct;
import strclean.c.Symbol;
import strclean.c.Type;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;

/** Lowers lvalues to places, and takes their addresses. */
final class Places {
  private final Frame frame;

  Places(Frame frame) {
    this.frame = frame;
  }

  Place of(Expr expr) {
    if (expr instanceof Expr.Name name) {
      Place register = frame.register(name.symbol());
      if (register != null) {
        return register;
      }
    } else if (expr instanceof Expr.Opaque part) {
      // A write to part of a vector or complex number changes no value that is followed, but
      // the bytes may be read as something else.
      Place whole = part.operands().isEmpty() ? new Place.Nowhere() : of(part.operands().get(0));
      part.operands().stream().skip(1).forEach(frame.expressions::value);
      frame.values.write(whole, Value.NONE);
      return new Place.Nowhere();
    }
    Qualifiers qualifiers = Qualifiers.of(expr);
    return new Place.Memory(
        address(expr),
        expr.type(),
        qualifiers.isVolatile() || qualifiers.isAtomic(),
        expr instanceof Expr.Index || expr instanceof Expr.Deref,
        expr instanceof Expr.Member access && access.member().bitWidth() > 0
            ? access.member()
            : null);
  }

  Place ofLocal(Symbol symbol) {
    Place register = frame.register(symbol);
    return register != null ? register : new Place.Memory(start(symbol), symbol.type());
  }

  /** The standard stream that the name is, if the program neither defines nor sets it. */
  Optional<Value> stream(Symbol symbol) {
    return Habits.STANDARD_STREAMS.contains(symbol.name())
            && symbol.storage() == Symbol.Storage.EXTERNAL
            && frame.lowering.linker.variable(symbol) == null
            && !frame.lowering.linker.habits().mayChange(symbol)
        ? Optional.of(handed("stream", Block.Kind.LIBRARY, -1))
        : Optional.empty();
  }

  Value handed(String name, Block.Kind kind, long size) {
    Block block = frame.lowering.blocks.ofLibrary(name, kind, size);
    return new Value.Ptr(frame.values.point(new Origin.Handed(block)));
  }

  /** A string of the library's that the program may not write. */
  Value handedToRead() {
    Block block =
        frame.lowering.blocks.ofLibrary(
            "libraryConstants", Block.Kind.STRINGS, -1, Block.Trait.LENT_TO_READ);
    return new Value.Ptr(frame.values.point(new Origin.Handed(block)));
  }

  Address address(Expr expr) {
    if (expr instanceof Expr.Name name) {
      return start(name.symbol());
    } else if (expr instanceof Expr.Deref deref) {
      return frame.expressions.pointer(deref.pointer());
    } else if (expr instanceof Expr.Index element) {
      return moved(element.pointer(), element.index(), element.type(), 1);
    } else if (expr instanceof Expr.Member access) {
      return address(access.owner()).plus(access.member().offset());
    } else if (expr instanceof Expr.Literal literal) {
      return literal(literal);
    } else if (expr instanceof Expr.CompoundLiteral literal) {
      Block block =
          frame.scopes.local("compound", literal.type().size(), Blocks.traitsOf(literal.object()));
      block.showAs("a compound literal");
      return frame.initializers.literal(block, literal);
    }
    return frame.expressions.pointer(expr);
  }

  Address addressOf(Expr.AddressOf expr) {
    Expr operand = expr.operand();
    if (OwnBounds.isStartOfTable(expr)) {
      while (operand instanceof Expr.Index element
          && Constants.isZero(element.index())
          && element.pointer() instanceof Expr.Convert decay
          && decay.operand() instanceof Expr.Index row
          && row.type() instanceof Type.Array) {
        operand = row;
      }
    }
    return address(operand);
  }

  /** The pointer that an array decays to. */
  Address decay(Expr array) {
    Address start = address(array);
    return switch (OwnBounds.of(array)) {
      case EXACT -> frame.values.point(new Origin.Narrowed(start, array.type().size()));
      case TO_END ->
          frame.lowering.linker.habits().goesBackFrom((Expr.Member) array) && isHandedOn(array)
              ? start
              : counted(array, start, frame.values.point(new Origin.Narrowed(start, -1)));
      case NONE -> start;
    };
  }

  private boolean isHandedOn(Expr array) {
    return frame.isOutsideFunctions() || !frame.function().survey.isUsedInPlace(array);
  }

  /** A flexible member of a struct from outside has the elements that {@code counted_by} counts. */
  private Address counted(Expr array, Address start, Address elements) {
    if (array instanceof Expr.Member access
        && access.owner().type() instanceof Struct owner
        && array.type() instanceof Type.Array type) {
      Struct.Member counter = owner.counterOf(access.member()).orElse(null);
      if (counter != null
          && counter.bitWidth() == 0
          && !frame.lowering.linker.habits().changes(counter)) {
        frame.lowering.assumptions.add(
            "a struct from outside has the elements that counted_by counts, whoever set the count");
        Values values = frame.values;
        Place count =
            new Place.Memory(
                start.plus(counter.offset() - access.member().offset()), counter.type());
        frame.code.when(
            Exprs.eq(
                values.ask(Step.Question.BUFFER, start),
                Exprs.constant(Block.OUTSIDE, IntType.INT)),
            () -> {
              IntExpr most =
                  Exprs.min(
                      values.integer(values.read(count), IntType.LONG),
                      number(frame.lowering.largest));
              frame.code.assume(
                  Exprs.le(
                      Exprs.times(most, number(type.element().size())),
                      values.ask(Step.Question.ALLOC, elements)));
            });
      }
    }
    return elements;
  }

  /** The pointer moved by {@code sign} times {@code count} elements. */
  Address moved(Expr pointer, Expr count, Type element, int sign) {
    // No check guards a move of the constant 0, after which it need not be null.
    Address start =
        Constants.isZero(pointer) && !Constants.isZero(count)
            ? frame.values.point(new Origin.Unknown("an integer made a pointer"))
            : frame.expressions.pointer(pointer);
    var bytes =
        Exprs.times(frame.expressions.integer(count, IntType.LONG), frame.sizes.of(element));
    return sign > 0
        ? start.plus(bytes)
        : new Address(start.base(), Exprs.minus(start.delta(), bytes));
  }

  private Address start(Symbol symbol) {
    if (frame.lowering.linker.leadsToOtherFiles(symbol, frame.unit)) {
      frame.lowering.noteOtherFiles();
    }
    if (frame.lowering.linker.isMisdeclared(symbol)) {
      frame.lowering.assumptions.add(
          symbol.name()
              + " is used only as its definition allows, though a declaration allows more");
    }
    if (frame.lowering.linker.mayBeMissing(symbol)) {
      // A cell holds the address, so that a test of it still counts at the call.
      Type pointer =
          new Type.Pointer(symbol.type(), Qualifiers.NONE, frame.lowering.target.pointerSize());
      Address cell = frame.values.start(frame.lowering.blocks.ofAddress(symbol, pointer));
      return frame.values.address(frame.values.read(new Place.Memory(cell, pointer)));
    }
    if (frame.lowering.linker.hasUnknownAddress(symbol)) {
      return frame.values.point(new Origin.Unknown("what the linker makes of " + symbol.name()));
    }
    boolean local =
        symbol.storage() == Symbol.Storage.AUTOMATIC && !(symbol.type() instanceof Type.Signature);
    return frame.values.start(
        local ? frame.scopes.blockOf(symbol) : frame.lowering.blocks.of(symbol));
  }

  private Address literal(Expr.Literal literal) {
    int unit = (int) literal.type().element().size();
    long length = literal.units().stream().takeWhile(each -> each != 0).count() * unit;
    return frame.values.point(
        new Origin.Literal(frame.lowering.blocks.literal(literal), length, unit));
  }
}
