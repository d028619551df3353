package strclean.models;

import static strclean.models.Term.Literal.ZERO;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strclean.c.Claim;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.SourceMap;
import strclean.c.Symbol;
import strclean.c.Type;

/**
 * What a function's attributes and {@code [static n]} say, as a model. Unlike a written model it is
 * partial: of the arguments that it does not describe, the function may still do anything.
 */
public final class DeclaredModel {
  private final Type.Signature signature;
  private final List<Type> types;
  private final Set<Need> needs = new LinkedHashSet<>();
  private final Set<Effect> effects = new LinkedHashSet<>();
  private final Set<Integer> described = new LinkedHashSet<>();
  private final Model model;
  private boolean printsRest;
  private @Nullable Term resultSize;

  private DeclaredModel(Symbol function, Type.Signature signature, SourceMap source) {
    this.signature = signature;
    types = signature.parameters();
    function.claims().forEach(this::add);
    model =
        new Model(
            function.name(),
            IntStream.range(0, types.size()).mapToObj(i -> name(i).name()).toList(),
            signature.variadic(),
            List.copyOf(needs),
            List.copyOf(effects),
            source.line(function.span()));
  }

  /** Empty if the function's declarations claim nothing. */
  public static Optional<DeclaredModel> of(Symbol function, SourceMap source) {
    return !function.claims().isEmpty()
            && function.type() instanceof Type.Signature signature
            && signature.prototyped()
        ? Optional.of(new DeclaredModel(function, signature, source))
        : Optional.empty();
  }

  public Model model() {
    return model;
  }

  /** Whether the model says all that the function reads and writes through this argument. */
  public boolean describes(int argument) {
    return described.contains(argument) || (printsRest && argument >= types.size());
  }

  /** How many bytes the result points to, unless it is null. */
  public Optional<Term> resultSize() {
    return Optional.ofNullable(resultSize);
  }

  private void add(Claim claim) {
    if (claim instanceof Claim.NonNull listed) {
      IntStream.range(0, types.size())
          .filter(i -> listed.parameters().isEmpty() || listed.parameters().contains(i))
          .filter(this::isPointer)
          .forEach(i -> need(Need.Kind.NONNULL, null, name(i)));
    } else if (claim instanceof Claim.Access access && isPointer(access.pointer())) {
      access(access);
    } else if (claim instanceof Claim.Format format && isPointer(format.format())) {
      format(format);
    } else if (claim instanceof Claim.Elements array && isPointer(array.pointer())) {
      need(Need.Kind.VALID, null, name(array.pointer()));
      count(array.count(), array.earlier())
          .flatMap(count -> bytes(array.pointer(), count))
          .ifPresent(bytes -> need(Need.Kind.ROOM, null, name(array.pointer()), bytes));
    } else if (claim instanceof Claim.AllocSize size
        && signature.result() instanceof Type.Pointer
        && size.factors().stream().allMatch(this::isInteger)) {
      resultSize =
          size.factors().stream()
              .<Term>map(DeclaredModel::name)
              .reduce((left, right) -> new Term.Binary("*", left, right))
              .orElse(null);
    }
  }

  private void access(Claim.Access access) {
    Term pointer = name(access.pointer());
    boolean counted = isInteger(access.count());
    boolean unused = access.mode().equals("none");
    boolean writes = !unused && !access.mode().equals("read_only");
    Term count = counted ? name(access.count()) : new Term.Literal(1);
    Optional<Term> bytes = bytes(access.pointer(), count);
    if (bytes.isEmpty()
        || (!counted && (unused || target(access.pointer()) instanceof Type.None))) {
      return;
    }
    Term used = counted && !unused ? new Term.Binary(">", count, ZERO) : isSet(pointer);
    if (counted && ((Type.Int) types.get(access.count())).signed()) {
      need(Need.Kind.HOLDS, null, new Term.Binary(">=", count, ZERO));
    }
    need(
        writes ? Need.Kind.WRITABLE : unused ? Need.Kind.ROOM : Need.Kind.READABLE,
        used,
        pointer,
        bytes.get());
    // Without a count, the attribute gives only the least that the function touches.
    if (counted && !unused) {
      described.add(access.pointer());
      List<Effect> steps = new ArrayList<>(List.of(new Effect.Do("expose", List.of(pointer))));
      if (writes) {
        steps.add(new Effect.Do("scramble", List.of(pointer, bytes.get())));
      }
      effects.add(new Effect.If(used, steps, List.of()));
    }
  }

  private void format(Claim.Format claim) {
    Term format = name(claim.format());
    int next = claim.format() + 1;
    boolean direct = signature.variadic() && claim.first() == next && types.size() == next;
    if (direct && claim.archetype().matches("(gnu_)?printf")) {
      need(Need.Kind.PRINTS, isSet(format), format);
      effects.add(new Effect.Do("print", List.of(format)));
      printsRest = true;
      described.add(claim.format());
    } else if (direct && claim.archetype().matches("(gnu_)?scanf")) {
      need(Need.Kind.SCANS, isSet(format), format);
      described.add(claim.format());
    } else if (target(claim.format()).size() == 1) {
      need(Need.Kind.STRING, isSet(format), format);
    }
  }

  /** A count made of constants and parameters by adding, subtracting and multiplying. */
  private Optional<Term> count(Expr count, List<Symbol> parameters) {
    Optional<Term> constant =
        Constants.evaluate(count).map(value -> new Term.Literal(value.longValue()));
    if (constant.isPresent()) {
      return constant;
    } else if (count instanceof Expr.Convert convert && !convert.explicit()) {
      return count(convert.operand(), parameters);
    } else if (count instanceof Expr.Name name && isInteger(parameters.indexOf(name.symbol()))) {
      return Optional.of(name(parameters.indexOf(name.symbol())));
    } else if (count instanceof Expr.Binary binary) {
      String operator =
          switch (binary.op()) {
            case ADD -> "+";
            case SUBTRACT -> "-";
            case MULTIPLY -> "*";
            default -> "";
          };
      return count(binary.left(), parameters)
          .filter(left -> !operator.isEmpty())
          .flatMap(
              left ->
                  count(binary.right(), parameters)
                      .map(right -> new Term.Binary(operator, left, right)));
    }
    return Optional.empty();
  }

  private Optional<Term> bytes(int pointer, Term count) {
    long size = target(pointer).size();
    return size <= 0
        ? Optional.empty()
        : Optional.of(size == 1 ? count : new Term.Binary("*", count, new Term.Literal(size)));
  }

  private void need(Need.Kind kind, @Nullable Term guard, Term... arguments) {
    needs.add(new Need(kind, List.of(arguments), guard));
  }

  private boolean isPointer(int index) {
    return index >= 0
        && index < types.size()
        && types.get(index) instanceof Type.Pointer pointer
        && !(pointer.target() instanceof Type.Signature);
  }

  private boolean isInteger(int index) {
    return index >= 0 && index < types.size() && types.get(index) instanceof Type.Int;
  }

  private Type target(int pointer) {
    return ((Type.Pointer) types.get(pointer)).target();
  }

  private static Term isSet(Term pointer) {
    return new Term.Binary("!=", pointer, ZERO);
  }

  private static Term.Name name(int index) {
    return new Term.Name("argument" + (index + 1));
  }
}
