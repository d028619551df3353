package strclean.instrument;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.SourceMap;
import strclean.c.Span;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Target;
import strclean.c.TranslationUnit;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.models.Library;
import strclean.models.Model;

/** One file while it is instrumented: what is known of it as a whole, and the output so far. */
final class Unit {
  final SourceMap source;
  final Target target;
  final Edits edits;
  final Names names;
  final Sites sites;
  final FreeingFunctions freeing;
  final Loans loans;
  final Handovers handovers;
  final ExternalArrays externalArrays;
  final OwnStatics ownStatics;
  final Library library;
  final StructUses structs = new StructUses();

  private final Set<Symbol> defined = new HashSet<>();
  private final Set<Symbol> undeclared = new HashSet<>();
  private final Set<Symbol> addressTaken = new HashSet<>();
  private final Set<Symbol> changed = new HashSet<>();
  private final Set<Span> callees = new HashSet<>();
  private final Set<String> pointerNames = new HashSet<>();

  Unit(TranslationUnit unit, Library library) {
    this.library = library;
    source = unit.source();
    target = unit.target();
    edits = new Edits(source);
    names = new Names(source);
    sites = new Sites();
    List<Stmt> code = new ArrayList<>(unit.declarations());
    for (FunctionDefinition function : unit.functions()) {
      defined.add(function.symbol());
      requireFit(function.symbol(), function.asCall());
      code.add(function.body());
    }
    code.forEach(stmt -> Trees.forEachExpr(stmt, this::noteCall));
    code.forEach(stmt -> Trees.forEachExpr(stmt, this::noteName));
    ownStatics = new OwnStatics(code);
    externalArrays = new ExternalArrays(this, unit.declarations());
    freeing = new FreeingFunctions(this, unit.functions());
    loans = new Loans(this, unit.functions());
    handovers = new Handovers(this, unit.functions());
  }

  private void noteCall(Expr expr) {
    if (expr instanceof Expr.Call call && call.directCallee().isPresent()) {
      Symbol callee = call.directCallee().get();
      callees.add(call.callee().span());
      requireFit(callee, call);
      if (callee.span().equals(call.callee().span())) {
        undeclared.add(callee);
      }
    }
  }

  private void requireFit(Symbol function, Expr.Call call) {
    library
        .findUsers(function.name())
        .ifPresent(model -> model.requireFit(call.arguments().stream().map(Expr::type).toList()));
  }

  private void noteName(Expr expr) {
    structs.note(expr);
    if ((expr instanceof Expr.AddressOf address ? address.operand() : Syntax.target(expr))
        instanceof Expr.Name target) {
      changed.add(target.symbol());
    }
    if (expr instanceof Expr.Name name) {
      if (Syntax.isDataPointer(name.type())) {
        pointerNames.add(name.symbol().name());
      } else if (name.type() instanceof Type.Signature && !callees.contains(name.span())) {
        addressTaken.add(name.symbol());
      }
    }
  }

  /**
   * Whether its name is no expression of its own: it is built in, or a call is what declares it.
   */
  boolean isOnlyCallable(Symbol function) {
    return undeclared.contains(function);
  }

  /** Whether the file assigns to the variable, or takes its address. */
  boolean mayChange(Symbol variable) {
    return changed.contains(variable);
  }

  boolean isAddressTaken(Symbol function) {
    return addressTaken.contains(function);
  }

  boolean defines(Symbol function) {
    return defined.contains(function);
  }

  /** Whether another body may be linked in place of the one that this file gives the function. */
  static boolean isReplaceable(Symbol function) {
    return function.has("weak")
        || (function.has("inline") && function.storage() != Symbol.Storage.STATIC);
  }

  /** Whether the function's address is null unless some other file defines it. */
  boolean mayBeMissing(Symbol function) {
    return (function.has("weak") || function.has("weakref"))
        && !defines(function)
        && !undeclared.contains(function)
        && !source.inSystemHeader(function.span());
  }

  /** Whether some pointer in the file has this name, so that its shadows need a companion. */
  boolean namesPointer(String name) {
    return pointerNames.contains(name);
  }

  /** The model of the function that is called, unless the file has its own or uses it otherwise. */
  Optional<Model> model(Expr.Call call) {
    return call.directCallee()
        .filter(callee -> !defines(callee))
        .filter(callee -> library.findBuiltIn(callee, source).isPresent())
        .flatMap(callee -> library.find(callee.name()))
        .filter(model -> ModelChecks.suits(model, call));
  }

  /**
   * What a function and its callers both know it by, so that it takes no buffer meant for another.
   * That is its address, unless taking it would cost an optimisation or fail to link. Empty for a
   * function that cannot be an instrumented one.
   */
  Optional<String> tag(Symbol function) {
    String name = function.name();
    if (defines(function)) {
      boolean hidden = function.storage() == Symbol.Storage.STATIC;
      if (undeclared.contains(function)
          || (hidden ? !addressTaken.contains(function) : function.has("inline"))) {
        return Optional.of(names.define(name + "Tag", numberOf(function)));
      }
      return Optional.of(name);
    }
    boolean foreign =
        undeclared.contains(function)
            || name.startsWith("__")
            || function.has("inline")
            || (name.startsWith("_") && source.inSystemHeader(function.span()));
    return foreign ? Optional.empty() : Optional.of(name);
  }

  /** Puts into a function's tag the slots, as bits, whose buffers its callers are to hand it. */
  void takes(Symbol function, int slots) {
    if (handovers.suits(function)) {
      names.redefine(
          tag(function).orElseThrow(),
          "STRCLEAN_TAKER(%s, 0x%x)".formatted(numberOf(function), slots));
    }
  }

  private static String numberOf(Symbol function) {
    return Integer.toUnsignedString(function.name().hashCode()) + "U";
  }

  /** The buffer of a variable with static storage. */
  String staticBuffer(Symbol variable) {
    String macro = variable.qualifiers().isConst() ? "CONSTANT_BUFFER" : "STATIC_BUFFER";
    return names.call(macro, variable.name(), origin(variable));
  }

  int origin(Symbol variable) {
    return sites.origin(
        CText.decoded(variable.name()) + ", declared", source.position(variable.span()));
  }

  int origin(Expr.Literal literal) {
    return sites.origin("a literal", source.position(literal.span()));
  }
}
