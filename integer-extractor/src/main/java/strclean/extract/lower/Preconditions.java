package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import strclean.c.Expr;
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
import strclean.models.DeclaredModel;
import strclean.models.Model;
import strclean.models.Need;
import strclean.models.Term;

/**
 * The arguments with which unknown code calls a function: any that meet its needs. A pointer that
 * the user's contract speaks of gets a buffer of its own; one that only attributes speak of stays a
 * pointer from outside, which may share its buffer with any other. So does one that another piece
 * of the program passes.
 */
final class Preconditions {
  private final Frame frame;
  private final Code code;
  private final Values values;
  private final Linker.Function function;
  private final Expr.Call call;
  private final String reason;

  Preconditions(Frame frame, Linker.Function function) {
    this.frame = frame;
    this.function = function;
    code = frame.code;
    values = frame.values;
    call = function.definition.asCall();
    reason = "what the caller of " + function.name() + " passes";
  }

  List<Value> arguments() {
    Lowering lowering = frame.lowering;
    if (lowering.isCalledUnchecked(function)) {
      return unknownArguments();
    }
    Optional<Model> contract =
        lowering
            .library
            .findUsers(function.name())
            .filter(model -> model.takes(call.arguments().size()));
    if (contract.isPresent() && !lowering.isCalledAcrossPieces(function)) {
      return byContract(contract.get().withoutFormats());
    }
    List<Value> arguments = unknownArguments();
    contract
        .or(
            () ->
                DeclaredModel.of(function.definition.symbol(), function.unit.source())
                    .map(DeclaredModel::model))
        .map(Model::withoutFormats)
        .filter(model -> model.takes(arguments.size()) && !model.needs().isEmpty())
        .ifPresent(
            model -> {
              lowering.assumptions.add(
                  "callers outside the checked files, and calls through unknown pointers, pass what a function's "
                      + (contract.isPresent() ? "contract" : "declaration")
                      + " asks");
              ModelCall terms = new ModelCall(frame, call, model, arguments);
              model.needs().forEach(need -> assume(need, terms));
            });
    return arguments;
  }

  private List<Value> unknownArguments() {
    return call.arguments().stream().map(each -> values.unknown(each.type(), reason)).toList();
  }

  private List<Value> byContract(Model model) {
    frame.lowering.assumptions.add(
        "callers outside the checked files, and calls through unknown pointers, meet a contract's needs, with buffers that are separate"
            + " from each other and from the program's objects");
    List<Value> arguments = new ArrayList<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      Term name = new Term.Name(model.parameters().get(i));
      arguments.add(given(model, name, call.arguments().get(i).type()));
    }
    ModelCall terms = new ModelCall(frame, call, model, arguments);
    List<Term.Member> members =
        model.needs().stream()
            .flatMap(Need::terms)
            .flatMap(Term::parts)
            .filter(Term.Member.class::isInstance)
            .map(Term.Member.class::cast)
            .distinct()
            .toList();
    for (Term.Member member : members) {
      Place.Memory place = terms.member(member);
      values.write(place, given(model, member, place.type()));
    }
    model.needs().forEach(need -> assume(need, terms));
    return arguments;
  }

  /** Any value for a parameter or member, before the needs narrow it down. */
  private Value given(Model model, Term name, Type type) {
    List<Need> needs =
        model.needs().stream()
            .filter(need -> need.kind() != Need.Kind.HOLDS && need.kind() != Need.Kind.NONNULL)
            .filter(need -> need.pointers().contains(name))
            .toList();
    if (!(type instanceof Type.Pointer pointer) || needs.isEmpty()) {
      return values.unknown(type, type instanceof Type.Int ? null : reason);
    }
    Pointer result = new Pointer("given", Names.Role.TEMPORARY);
    boolean alwaysValid =
        needs.stream().anyMatch(need -> need.guard() == null && need.kind() != Need.Kind.FREEABLE);
    code.when(
        alwaysValid ? Exprs.TRUE : Code.maybe(null),
        () -> code.add(new Step.Point(result, new Origin.Moved(buffer(name, pointer, needs)))),
        () -> code.add(new Step.Point(result, new Origin.Unset())));
    return new Value.Ptr(Address.of(result));
  }

  private Address buffer(Term name, Type.Pointer type, List<Need> needs) {
    Set<Need.Kind> kinds = EnumSet.noneOf(Need.Kind.class);
    needs.forEach(need -> kinds.add(need.kind()));
    Set<Block.Trait> traits = EnumSet.of(Block.Trait.GIVEN, Block.Trait.REPEATED);
    if (!kinds.contains(Need.Kind.FREEABLE)) {
      traits.add(Block.Trait.LENT);
      boolean object = kinds.contains(Need.Kind.OBJECT) && !type.targetQualifiers().isConst();
      if (!kinds.contains(Need.Kind.WRITABLE) && !object) {
        traits.add(Block.Trait.LENT_TO_READ);
      }
    }
    String label = name.text().replace("->", "_") + "Given";
    Block block = frame.lowering.blocks.make(label, Block.Kind.HEAP, -1, traits, null);
    block.showAs("the caller");
    IntExpr size = code.any(null, number(0), number(frame.lowering.largest));
    Pointer pointer = values.temporaryPointer();
    code.add(new Step.Allocate(pointer, block, size, null));
    Address start = Address.of(pointer);

    code.add(new Step.Escape(pointer));
    code.add(new Step.Write(start, size, Step.Content.INPUT, 1));
    if (type.target() instanceof Struct struct && struct.size() > 0) {
      code.when(Exprs.le(number(struct.size()), size), () -> forgetMembers(start, struct));
    }
    if (needs.contains(new Need(Need.Kind.STRING, List.of(name), null))) {
      code.add(new Step.Write(start, code.any(null, number(1), size), Step.Content.TEXT, 1));
    }
    return start;
  }

  /** Members that the contract leaves open are unknown, which is no evidence for a warning. */
  private void forgetMembers(Address start, Struct struct) {
    for (Struct.Member member : struct.members()) {
      if (member.type() instanceof Type.Int && member.bitWidth() == 0 && !struct.isUnion()) {
        values.write(
            new Place.Memory(start.plus(member.offset()), member.type()),
            values.unknown(member.type(), reason));
      }
    }
  }

  private void assume(Need need, ModelCall terms) {
    boolean searches =
        need.terms()
            .flatMap(Term::parts)
            .anyMatch(part -> part instanceof Term.Apply apply && !apply.function().equals("min"));
    if (!searches && need.kind() != Need.Kind.DISJOINT) {
      code.when(
          need.guard() == null ? Exprs.TRUE : values.test(terms.value(need.guard())),
          () -> assumeMet(need, terms));
    }
  }

  private void assumeMet(Need need, ModelCall terms) {
    Term first = need.arguments().get(0);
    Value subject = terms.value(first);
    if (need.kind() != Need.Kind.FREEABLE) {
      code.assume(values.test(subject));
    }
    if (need.kind() == Need.Kind.HOLDS || need.kind() == Need.Kind.NONNULL) {
      return;
    }
    Address pointer = values.address(subject);
    code.assume(values.isLive(pointer));
    IntExpr room = values.ask(Step.Question.ALLOC, pointer);
    IntExpr fits =
        need.arguments().size() > 1
            ? Exprs.le(terms.integer(need.arguments().get(1)), room)
            : Exprs.FALSE;
    code.assume(
        switch (need.kind()) {
          case READABLE, WRITABLE, ROOM -> fits;
          case OBJECT -> Exprs.le(number(Math.max(terms.pointeeSize(first), 1)), room);
          case STRING -> Exprs.or(fits, Exprs.lt(values.ask(Step.Question.LEN, pointer), room));
          case WIDE_STRING ->
              Exprs.or(fits, Exprs.lt(values.ask(Step.Question.WIDE_LEN, pointer), room));
          default -> Exprs.TRUE;
        });
  }
}
