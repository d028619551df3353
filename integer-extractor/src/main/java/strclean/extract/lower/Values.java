package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import org.jspecify.annotations.Nullable;
import strclean.c.Struct;
import strclean.c.Type;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Names;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** Makes, converts, reads and writes values. */
final class Values {
  /** A struct with more scalar members than this is copied as bytes. */
  private static final int MOST_MEMBERS_COPIED = 32;

  private final Code code;
  private final int pointerSize;

  Values(Code code, int pointerSize) {
    this.code = code;
    this.pointerSize = pointerSize;
  }

  static IntType intType(Type.Int type) {
    return new IntType((int) type.size() * 8, type.signed());
  }

  /** A place outside memory for values of the type. That of a struct holds its address. */
  Place register(String name, Type type, Names.Role role) {
    if (type instanceof Type.Int integer) {
      return new Place.IntRegister(code.names().variable(name, intType(integer), role));
    }
    return type instanceof Type.Pointer || type instanceof Struct
        ? new Place.PointerRegister(new Pointer(name, role))
        : new Place.Nowhere();
  }

  Pointer temporaryPointer() {
    return new Pointer("t", Names.Role.TEMPORARY);
  }

  Address point(Origin origin) {
    Pointer pointer = temporaryPointer();
    code.add(new Step.Point(pointer, origin));
    return Address.of(pointer);
  }

  Address start(Block block) {
    return point(new Origin.Start(block));
  }

  /** A pointer to just that address. */
  Pointer pointer(Address address) {
    return Exprs.isZero(address.delta()) ? address.base() : point(new Origin.Moved(address)).base();
  }

  IntExpr ask(Step.Question question, Address address) {
    boolean moves =
        switch (question) {
          case BUFFER, WRITABLE, LASTING, FOLLOWED -> false;
          default -> true;
        };
    boolean isSize = moves && question != Step.Question.FREEABLE;
    Variable answer = code.temporary(isSize ? IntType.LONG : IntType.INT);
    code.add(new Step.Ask(answer, question, moves ? pointer(address) : address.base()));
    return Exprs.read(answer);
  }

  IntExpr compare(Step.Relation relation, Address left, Address right) {
    Variable answer =
        code.temporary(relation == Step.Relation.DIFFERENCE ? IntType.LONG : IntType.INT);
    code.add(new Step.Compare(answer, relation, left, right));
    return Exprs.read(answer);
  }

  IntExpr isLive(Address address) {
    return Exprs.le(Exprs.FALSE, ask(Step.Question.BUFFER, address));
  }

  /** An expression that is 0 exactly when the value is. */
  IntExpr test(Value value) {
    return value instanceof Value.Ptr pointer
        ? Exprs.truth(ask(Step.Question.BUFFER, pointer.address()))
        : value instanceof Value.Int integer ? integer.expr() : Code.maybe(null);
  }

  IntExpr integer(Value value, IntType type) {
    if (value instanceof Value.Int integer) {
      return Exprs.cast(type, integer.expr());
    }
    escape(value);
    String reason = value instanceof Value.Ptr ? "a pointer made an integer" : "floating point";
    return code.snapshot(new IntExpr.Any(type, reason));
  }

  Address address(Value value) {
    if (value instanceof Value.Ptr pointer) {
      return pointer.address();
    }
    if (value instanceof Value.Aggregate aggregate) {
      return aggregate.address();
    }
    boolean zero = value instanceof Value.Int integer && Exprs.isZero(integer.expr());
    return point(zero ? new Origin.Null() : new Origin.Unknown("an integer made a pointer"));
  }

  Value convert(Value value, Type type) {
    if (type instanceof Type.Int integer) {
      IntType result = intType(integer);
      return new Value.Int(
          integer.isBool()
              ? Exprs.cast(result, Exprs.truth(code.snapshot(test(value))))
              : integer(value, result));
    }
    if (type instanceof Type.Pointer) {
      return new Value.Ptr(address(value));
    }
    if (type instanceof Struct && !(value instanceof Value.Aggregate)) {
      escape(value);
      return unknown(type, "a cast to a union");
    }
    return type instanceof Struct ? value : Value.NONE;
  }

  /** Any value of the type; the reason is null where input decides it. */
  Value unknown(Type type, @Nullable String reason) {
    if (type instanceof Type.Int integer) {
      IntExpr any = new IntExpr.Any(intType(integer), reason);
      return new Value.Int(
          code.snapshot(integer.isBool() ? Exprs.cast(any.type(), Exprs.truth(any)) : any));
    }
    if (type instanceof Type.Pointer || type instanceof Struct) {
      Address address = point(new Origin.Unknown(reason == null ? "a library call" : reason));
      return type instanceof Struct ? new Value.Aggregate(address) : new Value.Ptr(address);
    }
    return Value.NONE;
  }

  /** The value as it is now, whatever is assigned later. */
  Value snapshot(Value value) {
    if (value instanceof Value.Int integer) {
      return new Value.Int(code.snapshot(integer.expr()));
    }
    return value instanceof Value.Ptr pointer
        ? new Value.Ptr(point(new Origin.Moved(pointer.address())))
        : value;
  }

  void escape(Value value) {
    if (value instanceof Value.Ptr pointer) {
      code.add(new Step.Escape(pointer.address().base()));
    } else if (value instanceof Value.Aggregate aggregate) {
      code.add(new Step.Expose(aggregate.address(), number(-1)));
    }
  }

  /** Gives a register what it holds before it is set. */
  void unset(Place place, String name) {
    if (place instanceof Place.IntRegister register) {
      Variable variable = register.variable();
      code.assign(variable, new IntExpr.Any(variable.type(), name + ", which may not be set"));
    } else if (place instanceof Place.PointerRegister register) {
      code.add(new Step.Point(register.pointer(), new Origin.Unset()));
    }
  }

  Value read(Place place) {
    if (place instanceof Place.IntRegister register) {
      return new Value.Int(Exprs.read(register.variable()));
    }
    if (place instanceof Place.PointerRegister register) {
      return new Value.Ptr(Address.of(register.pointer()));
    }
    return place instanceof Place.Memory memory ? load(memory) : Value.NONE;
  }

  private Value load(Place.Memory memory) {
    Type type = memory.type();
    if (type instanceof Struct && !memory.unstable()) {
      return new Value.Aggregate(memory.address());
    }
    if (memory.unstable() || !(type instanceof Type.Int || type instanceof Type.Pointer)) {
      code.add(new Step.Expose(memory.address(), number(type.size())));
      return unknown(type, "a volatile or atomic object");
    }
    if (!(type instanceof Type.Int integer)) {
      Pointer loaded = temporaryPointer();
      code.add(new Step.LoadPointer(loaded, memory.address(), pointerSize));
      return new Value.Ptr(Address.of(loaded));
    }
    Variable loaded = code.temporary(intType(integer));
    if (memory.bitField() != null) {
      IntType field = new IntType(memory.bitField().bitWidth(), integer.signed());
      code.choose(
          loaded,
          "a bit-field",
          Exprs.constant(field.min(), loaded.type()),
          Exprs.constant(field.max(), loaded.type()));
    } else {
      boolean character = memory.element() && integer.spelling().equals("char");
      code.add(new Step.Load(loaded, memory.address(), character, null));
    }
    return new Value.Int(Exprs.read(loaded));
  }

  /** Writes the value, and gives what the place holds afterwards. */
  Value write(Place place, Value value) {
    if (place instanceof Place.IntRegister register) {
      code.assign(register.variable(), integer(value, register.variable().type()));
    } else if (place instanceof Place.PointerRegister register) {
      code.add(new Step.Point(register.pointer(), new Origin.Moved(address(value))));
    } else if (place instanceof Place.Memory memory) {
      return store(memory, value);
    }
    return read(place);
  }

  private Value store(Place.Memory memory, Value value) {
    Address to = memory.address();
    Struct.Member field = memory.bitField();
    if (field != null) {
      overwrite(to, (field.bitOffset() + field.bitWidth() + 7) / 8);
      return load(memory);
    }
    if (memory.type() instanceof Type.Int integer) {
      IntExpr stored = code.snapshot(integer(value, intType(integer)));
      code.add(new Step.Store(to, stored));
      return new Value.Int(stored);
    }
    if (memory.type() instanceof Type.Pointer) {
      Value stored = new Value.Ptr(Address.of(pointer(address(value))));
      code.add(new Step.StorePointer(to, pointer(address(stored)), pointerSize, null));
      return stored;
    }
    if (memory.type() instanceof Struct struct) {
      copy(to, address(value), struct);
      return new Value.Aggregate(to);
    }
    overwrite(to, memory.type().size());
    return Value.NONE;
  }

  void overwrite(Address to, long size) {
    IntExpr bytes = size < 0 ? ask(Step.Question.ALLOC, to) : number(size);
    code.add(new Step.Write(to, bytes, Step.Content.INPUT, 1));
  }

  /** Copies member by member, so that each keeps what is known of it. */
  private void copy(Address to, Address from, Type type) {
    if (type instanceof Struct struct && countScalars(struct) <= MOST_MEMBERS_COPIED) {
      long end = 0;
      for (Struct.Member member : struct.members()) {
        Address target = to.plus(member.offset());
        pad(to, end, member.offset());
        end = member.offset() + Math.max(member.type().size(), 0);
        if (isUnstable(member)) {
          copyUnstable(target, from.plus(member.offset()), member.type());
        } else {
          copy(target, from.plus(member.offset()), member.type());
        }
      }
      pad(to, end, struct.size());
    } else if (hasUnstablePart(type)) {
      copyUnstable(to, from, type);
    } else if (type instanceof Type.Array && type.size() > 1) {
      Address target = point(new Origin.Narrowed(to, type.size()));
      Address source = point(new Origin.Narrowed(from, type.size()));
      code.add(new Step.Copy(target, source.base(), number(type.size())));
    } else if (type instanceof Type.Int || type instanceof Type.Pointer) {
      store(new Place.Memory(to, type), load(new Place.Memory(from, type)));
    } else if (type.size() > 0) {
      code.add(new Step.Copy(to, pointer(from), number(type.size())));
    }
  }

  private void copyUnstable(Address to, Address from, Type type) {
    code.add(new Step.Expose(from, number(type.size())));
    overwrite(to, Math.max(type.size(), 0));
  }

  private static boolean isUnstable(Struct.Member member) {
    return member.qualifiers().isVolatile() || member.qualifiers().isAtomic();
  }

  private static boolean hasUnstablePart(Type type) {
    if (type instanceof Type.Array array) {
      return hasUnstablePart(array.element());
    }
    return type instanceof Struct struct
        && struct.members().stream()
            .anyMatch(member -> isUnstable(member) || hasUnstablePart(member.type()));
  }

  /** A compiler may copy padding or leave it, so it holds anything. */
  private void pad(Address struct, long start, long end) {
    if (start < end) {
      overwrite(struct.plus(start), end - start);
    }
  }

  private static int countScalars(Type type) {
    if (!(type instanceof Struct struct)) {
      return 1;
    }
    return struct.isUnion() || struct.members().stream().anyMatch(member -> member.bitWidth() > 0)
        ? MOST_MEMBERS_COPIED + 1
        : struct.members().stream().mapToInt(member -> countScalars(member.type())).sum();
  }
}
