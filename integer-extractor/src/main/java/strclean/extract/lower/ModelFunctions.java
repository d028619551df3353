package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.c.Type;
import strclean.extract.steps.Address;
import strclean.extract.steps.Block;
import strclean.extract.steps.Code;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.Variable;
import strclean.models.Term;

/** The functions that the effects of a model may use, for one call. */
final class ModelFunctions {
  private final ModelCall owner;
  private final Frame frame;
  private final Code code;
  private final Values values;
  private final String name;
  private final Type resultType;
  private final List<Block> slots = new ArrayList<>();

  ModelFunctions(ModelCall owner, Frame frame, String name, Type resultType) {
    this.owner = owner;
    this.frame = frame;
    this.code = frame.code;
    this.values = frame.values;
    this.name = name;
    this.resultType = resultType;
  }

  /** Ends the lives of what lasts only for the call. */
  void leave() {
    slots.forEach(slot -> code.add(new Step.Expire(slot)));
  }

  Value apply(String function, List<Term> terms) {
    return switch (function) {
      case "allocate" -> allocate(Block.Kind.HEAP, owner.integer(terms.get(0)), null);
      case "reallocate" ->
          allocate(Block.Kind.HEAP, owner.integer(terms.get(1)), owner.pointer(terms.get(0)));
      case "allocate_on_stack" -> allocate(Block.Kind.ALLOCA, owner.integer(terms.get(0)), null);
      case "lend" -> lend(owner.integer(terms.get(0)));
      case "null" -> new Value.Ptr(values.point(new Origin.Null()));
      case "load_pointer" ->
          values.read(new Place.Memory(owner.address(terms.get(0)), owner.pointerType()));
      case "memory" ->
          new Value.Ptr(
              values.start(
                  frame.lowering.blocks.ofLibrary(
                      name, Block.Kind.STATIC, owner.pointerType().size())));
      case "library_date" -> new Dates(frame).first(ModelCall.pointeeSize(resultType));
      case "any_library_date" -> new Dates(frame).either(ModelCall.pointeeSize(resultType));
      case "slot" -> slot();
      case "library_string" -> frame.places.handed("libraryStrings", Block.Kind.STRINGS, -1);
      case "library_constant" -> frame.places.handedToRead();
      case "library_object" ->
          frame.places.handed("library", Block.Kind.LIBRARY, ModelCall.pointeeSize(resultType));
      case "handle" -> frame.places.handed("stream", Block.Kind.LIBRARY, -1);
      default -> new Value.Int(compute(function, terms));
    };
  }

  private IntExpr compute(String function, List<Term> terms) {
    return switch (function) {
      case "min" ->
          code.snapshot(Exprs.min(owner.integer(terms.get(0)), owner.integer(terms.get(1))));
      case "max" ->
          code.snapshot(Exprs.max(owner.integer(terms.get(0)), owner.integer(terms.get(1))));
      case "any" -> code.any(null, owner.integer(terms.get(0)), owner.integer(terms.get(1)));
      case "maybe" -> Code.maybe(null);
      case "in_c_locale" -> frame.lowering.staysInCLocale() ? Exprs.TRUE : Exprs.FALSE;
      case "has_fork_handlers" ->
          frame.lowering.linker.habits().hasForkHandlers() ? Exprs.TRUE : Exprs.FALSE;
      case "passes_buffer" -> owner.passesBuffer() ? Exprs.TRUE : Exprs.FALSE;
      case "size_of" -> sizeOf(terms.get(0));
      case "anything" -> code.snapshot(new IntExpr.Any(IntType.LONG, "the call to " + name));
      case "unknown_up_to" ->
          code.any("the call to " + name, number(0), owner.integer(terms.get(0)));
      case "unknown_of" -> unknownOf(owner.integer(terms.get(0)), owner.integer(terms.get(1)));
      case "power_of_two" ->
          Exprs.binary(Operator.SHIFT_LEFT, number(1), owner.integer(terms.get(0)));
      case "nonzero" -> nonzero();
      case "byte" -> Exprs.cast(new IntType(8, false), owner.integer(terms.get(0)));
      case "load" -> loadSize(owner.address(terms.get(0)));
      case "load_int" ->
          owner.asSize(load(owner.address(terms.get(0)), frame.lowering.target.intType()));
      case "load_long" ->
          Exprs.cast(
              IntType.LONG, load(owner.address(terms.get(0)), frame.lowering.target.longType()));
      case "tag_of" -> tagOf(owner.address(terms.get(0)), owner.address(terms.get(1)));
      case "seen_at" -> seenAt(owner.address(terms.get(0)), owner.integer(terms.get(1)));
      case "call" -> owner.resultOfCall(terms);
      case "foreign" -> isForeign(owner.address(terms.get(0)));
      case "live" ->
          Exprs.lt(Exprs.FALSE, values.ask(Step.Question.BUFFER, owner.address(terms.get(0))));
      case "changeable" -> values.ask(Step.Question.WRITABLE, owner.address(terms.get(0)));
      case "lasting" -> values.ask(Step.Question.LASTING, owner.address(terms.get(0)));
      case "freeable" -> values.ask(Step.Question.FREEABLE, owner.address(terms.get(0)));
      case "printed" -> owner.printing(terms.get(0)).ask(Printing::length);
      case "option" ->
          new Options(frame)
              .next(
                  owner.source(terms.get(0)),
                  owner.address(terms.get(1)),
                  owner.integer(terms.get(2)));
      case "long_option" ->
          new Options(frame)
              .nextLong(
                  owner.source(terms.get(0)),
                  owner.source(terms.get(1)),
                  owner.value(terms.get(1)),
                  owner.address(terms.get(2)),
                  owner.address(terms.get(3)),
                  owner.integer(terms.get(4)));
      case "scanned" ->
          owner.scan(terms.get(0), terms.size() > 1 ? owner.address(terms.get(1)) : null);
      default -> throw owner.unknown("function", function);
    };
  }

  private IntExpr sizeOf(Term pointer) {
    long size = owner.pointeeSize(pointer);
    return size >= 0 ? number(size) : compute("anything", List.of());
  }

  private IntExpr loadSize(Address from) {
    return owner.asSize(load(from, frame.lowering.target.sizeType()));
  }

  private IntExpr load(Address from, Type.Int type) {
    return values.test(values.read(new Place.Memory(from, type)));
  }

  private IntExpr tagOf(Address state, Address holder) {
    Variable tag = code.temporary(IntType.LONG);
    code.assign(tag, number(0));
    code.when(
        Exprs.lt(Exprs.FALSE, values.ask(Step.Question.BUFFER, state)),
        () -> {
          Address stored =
              values.address(values.read(new Place.Memory(state, owner.pointerType())));
          code.when(
              values.compare(Step.Relation.EQUAL, stored, holder),
              () -> code.assign(tag, loadSize(state.plus(owner.pointerType().size()))));
        });
    return Exprs.read(tag);
  }

  private IntExpr seenAt(Address address, IntExpr character) {
    Variable seen = code.temporary(IntType.INT);
    code.assign(seen, Exprs.FALSE);
    code.add(new Step.SeenByte(seen, address, character));
    return Exprs.read(seen);
  }

  private IntExpr isForeign(Address pointer) {
    IntExpr buffer = values.ask(Step.Question.BUFFER, pointer);
    IntExpr handles = values.ask(Step.Question.BUFFER, values.address(apply("handle", List.of())));
    return Exprs.and(buffer, Exprs.ne(buffer, handles));
  }

  private Value slot() {
    Block block = frame.scopes.local(name + "Slot", owner.pointerType().size(), Set.of());
    block.showAs("a variable of " + name);
    code.add(new Step.Declare(block, number(block.size())));
    slots.add(block);
    return new Value.Ptr(values.start(block));
  }

  private IntExpr unknownOf(IntExpr first, IntExpr second) {
    Variable chosen = code.temporary(IntType.LONG);
    IntExpr value = Exprs.read(chosen);
    IntExpr either = Exprs.or(Exprs.eq(value, first), Exprs.eq(value, second));
    code.add(new Step.Choose(chosen, "the call to " + name, either));
    return value;
  }

  private IntExpr nonzero() {
    var chosen = code.temporary(IntType.INT);
    code.add(new Step.Choose(chosen, null, Exprs.truth(Exprs.read(chosen))));
    return Exprs.read(chosen);
  }

  private Value allocate(Block.Kind kind, IntExpr size, @Nullable Pointer resized) {
    Set<Block.Trait> traits = frame.isRepeated() ? Set.of(Block.Trait.REPEATED) : Set.of();
    Block block =
        kind == Block.Kind.ALLOCA
            ? frame.scopes.allocated(traits)
            : frame.lowering.blocks.make(
                name, kind, resized == null ? fixed(size) : -1, traits, null);
    Pointer pointer = values.temporaryPointer();
    code.add(new Step.Allocate(pointer, block, size, resized));
    return new Value.Ptr(Address.of(pointer));
  }

  private Value lend(IntExpr size) {
    Set<Block.Trait> traits = Set.of(Block.Trait.GIVEN, Block.Trait.LENT, Block.Trait.REPEATED);
    Block block = frame.lowering.blocks.make(name, Block.Kind.HEAP, fixed(size), traits, null);
    Pointer pointer = values.temporaryPointer();
    code.add(new Step.Allocate(pointer, block, size, null));
    code.add(new Step.Write(Address.of(pointer), size, Step.Content.INPUT, 1));
    code.add(new Step.Escape(pointer));
    return new Value.Ptr(Address.of(pointer));
  }

  /** The size of a block whose objects all have one; otherwise -1. */
  private long fixed(IntExpr size) {
    return size instanceof IntExpr.Constant constant
            && constant.value().signum() > 0
            && constant.value().compareTo(BigInteger.valueOf(frame.lowering.largest)) <= 0
        ? constant.value().longValue()
        : -1;
  }
}
