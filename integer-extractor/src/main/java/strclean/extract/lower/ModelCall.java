package strclean.extract.lower;

import static strclean.integer.Exprs.number;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Qualifiers;
import strclean.c.Struct;
import strclean.c.Type;
import strclean.extract.steps.Address;
import strclean.extract.steps.Code;
import strclean.extract.steps.Names;
import strclean.extract.steps.Pointer;
import strclean.extract.steps.Step;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.models.Model;
import strclean.models.Term;
import strclean.source.InputException;

/** One call of a library function, and the values that the terms of its model have there. */
final class ModelCall {
  private final Frame frame;
  private final Code code;
  private final Values values;
  private final Expr.Call call;
  private final Model model;
  private final List<Value> arguments;
  private final Map<String, Value> parameters = new HashMap<>();
  private final Map<String, Place> locals = new HashMap<>();
  private final ModelFunctions functions;
  private final ModelEffects effects;

  ModelCall(Frame frame, Expr.Call call, Model model, List<Value> arguments) {
    this.frame = frame;
    this.code = frame.code;
    this.values = frame.values;
    this.call = call;
    this.model = model;
    this.arguments = arguments;
    this.functions = new ModelFunctions(this, frame, model.name(), call.type());
    this.effects = new ModelEffects(this, frame, call, model, arguments);
    for (int i = 0; i < model.parameters().size(); i++) {
      Value argument = arguments.get(i);
      parameters.put(
          model.parameters().get(i),
          argument instanceof Value.Int integer
              ? new Value.Int(asParameter(integer.expr()))
              : argument);
    }
  }

  /** A transparent union may stand where a need has a pointer, and is not what that points to. */
  static boolean fits(Model model, Expr.Call call) {
    return model.takes(call.arguments().size())
        && model.needs().stream()
            .flatMap(need -> need.pointers().stream())
            .filter(Term.Name.class::isInstance)
            .map(pointer -> call.arguments().get(model.parameters().indexOf(pointer.text())))
            .noneMatch(argument -> argument.type() instanceof Struct);
  }

  /**
   * A converted character stays an expression, so that a test of {@code (unsigned char)c} tells of
   * {@code c}. No effect can assign the caller's variable.
   */
  private IntExpr asParameter(IntExpr argument) {
    IntExpr inner = argument;
    boolean character = false;
    while (inner instanceof IntExpr.Cast cast) {
      character |= cast.type().bits() == 8;
      inner = cast.operands().get(0);
    }
    return character && inner instanceof IntExpr.Read && IntType.LONG.covers(argument.type())
        ? Exprs.cast(IntType.LONG, argument)
        : asSize(argument);
  }

  /** Adds the model's effects, and gives the result. */
  Value lower() {
    return effects.lower();
  }

  /** Ends the lives of what lasts only for the call. */
  void leave() {
    functions.leave();
  }

  /** Sets a variable of the model. */
  void let(String name, Value value) {
    Type type = value instanceof Value.Ptr ? pointerType() : new Type.Int("long", 8, true);
    values.write(
        locals.computeIfAbsent(name, key -> values.register("t", type, Names.Role.TEMPORARY)),
        value);
  }

  /** As a {@code long}. A size too large for any object stays so, and stays small enough to add. */
  IntExpr asSize(IntExpr value) {
    if (IntType.LONG.covers(value.type())) {
      return code.snapshot(Exprs.cast(IntType.LONG, value));
    }
    IntExpr huge = Exprs.constant(Math.max(frame.lowering.largest + 1, 1L << 31), value.type());
    return code.snapshot(Exprs.cast(IntType.LONG, Exprs.min(value, huge)));
  }

  /** Whether an argument is a struct, or a pointer to data other than the constant null. */
  boolean passesBuffer() {
    return call.arguments().stream()
        .anyMatch(
            argument ->
                argument.type() instanceof Struct
                    || (argument.type() instanceof Type.Pointer pointer
                        && !(pointer.target() instanceof Type.Signature)
                        && !Constants.isZero(argument)));
  }

  PrintCall printing(Term format) {
    int next = position(format) + 1;
    return model.variadic()
        ? new PrintCall(frame, source(format), arguments.subList(next, arguments.size()))
        : PrintCall.ofList(frame, source(format), call.arguments().get(next));
  }

  Value callOnce(List<Term> terms, Type type) {
    List<Value> passed = terms.stream().skip(1).map(this::value).toList();
    Term callee = terms.get(0);
    CallSite site = new CallSite(call, callee.text());
    return frame.calls.throughPointer(site, address(callee), passed, type);
  }

  Value value(Term term) {
    if (term instanceof Term.Literal number) {
      return new Value.Int(number(number.value()));
    } else if (term instanceof Term.Name name) {
      return named(name.name());
    } else if (term instanceof Term.ShadowOf shadow) {
      return new Value.Int(shadow(values.address(named(shadow.pointer())), shadow.shadow()));
    } else if (term instanceof Term.Member member) {
      Place.Memory place = member(member);
      Value value =
          place.type() instanceof Type.Array ? new Value.Ptr(place.address()) : values.read(place);
      return value instanceof Value.Int integer ? new Value.Int(asSize(integer.expr())) : value;
    } else if (term instanceof Term.Binary binary) {
      return binary(binary);
    }
    Term.Apply apply = (Term.Apply) term;
    return functions.apply(apply.function(), apply.arguments());
  }

  Place.Memory member(Term.Member term) {
    Term owner = new Term.Name(term.pointer());
    Type type = parameters.containsKey(term.pointer()) ? source(owner).type() : call.type();
    Struct.Member member = term.in(type).orElseThrow(() -> unknown("member", term.member()));
    return new Place.Memory(address(owner).plus(member.offset()), member.type());
  }

  private Value named(String name) {
    Place local = locals.get(name);
    return switch (name) {
      case "WCHAR" -> new Value.Int(number(frame.lowering.target.wcharType().size()));
      case "POINTER" -> new Value.Int(number(frame.lowering.target.pointerSize()));
      case "LARGEST" -> new Value.Int(number(frame.lowering.largest));
      default -> local != null ? values.read(local) : parameters.getOrDefault(name, Value.NONE);
    };
  }

  private IntExpr shadow(Address address, Term.Shadow shadow) {
    return shadow == Term.Shadow.IS_NULL
        ? Exprs.lt(shadow(address, Term.Shadow.LEN), shadow(address, Term.Shadow.ALLOC))
        : values.ask(Step.Question.valueOf(shadow.name()), address);
  }

  private Value binary(Term.Binary binary) {
    Operator operator =
        Arrays.stream(Operator.values())
            .filter(each -> each.symbol().equals(binary.operator()))
            .findFirst()
            .orElseThrow();
    Value left = value(binary.left());
    IntExpr right = values.test(value(binary.right()));
    if (left instanceof Value.Ptr pointer && operator == Operator.ADD) {
      return new Value.Ptr(pointer.address().plus(right));
    }
    return new Value.Int(
        Exprs.binary(operator, values.test(left), Exprs.isZero(right) ? Exprs.FALSE : right));
  }

  /** Calls the first term with the others, and gives its integer result. */
  IntExpr resultOfCall(List<Term> terms) {
    return asSize(values.test(callOnce(terms, resultOf(terms.get(0)))));
  }

  IntExpr scan(Term format, @Nullable Address text) {
    return new Scanning(frame, text).scan(call, arguments, position(format));
  }

  /** The integer type that a function returns, as the parameter or member is declared. */
  private Type resultOf(Term function) {
    boolean declared =
        function instanceof Term.Member
            || (function instanceof Term.Name name && parameters.containsKey(name.name()));
    if (declared
        && typeOf(function) instanceof Type.Pointer pointer
        && pointer.target() instanceof Type.Signature signature
        && signature.result() instanceof Type.Int integer) {
      return integer;
    }
    return frame.lowering.target.longType();
  }

  IntExpr integer(Term term) {
    return values.integer(value(term), IntType.LONG);
  }

  Address address(Term term) {
    return values.address(value(term));
  }

  Pointer pointer(Term term) {
    return values.pointer(address(term));
  }

  private int position(Term parameter) {
    return model.parameters().indexOf(((Term.Name) parameter).name());
  }

  Expr source(Term parameter) {
    return call.arguments().get(position(parameter));
  }

  Type pointerType() {
    return new Type.Pointer(new Type.None(), Qualifiers.NONE, frame.lowering.target.pointerSize());
  }

  /** The type of a parameter or a member. */
  Type typeOf(Term term) {
    return term instanceof Term.Member member ? member(member).type() : source(term).type();
  }

  long pointeeSize(Term pointer) {
    return pointeeSize(typeOf(pointer));
  }

  static long pointeeSize(Type type) {
    return type instanceof Type.Pointer pointer && !(pointer.target() instanceof Type.None)
        ? pointer.target().size()
        : -1;
  }

  InputException unknown(String what, String name) {
    return new InputException(
        "the model of " + model.name() + " uses the unknown " + what + " " + name);
  }
}
