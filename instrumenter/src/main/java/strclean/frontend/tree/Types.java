package strclean.frontend.tree;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.cdt.core.dom.ast.IASTArrayDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTArrayModifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTParameterDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTPointerOperator;
import org.eclipse.cdt.core.dom.ast.IASTStandardFunctionDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTTypeId;
import org.eclipse.cdt.core.dom.ast.c.ICASTArrayModifier;
import org.eclipse.cdt.internal.core.dom.parser.IASTAmbiguousDeclarator;
import org.jspecify.annotations.Nullable;
import strclean.c.Claim;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Qualifiers;
import strclean.c.Span;
import strclean.c.Symbol;
import strclean.c.Trees;
import strclean.c.Type;

/** Builds types from specifiers and declarators. */
final class Types {
  /**
   * What one declarator declares.
   *
   * @param name the index of its name; -1 if it has none
   * @param parameters those of the function that the name is, if it is one
   */
  record Declared(int name, Qualified type, Attributes attributes, List<Symbol> parameters) {}

  /** A type name, and those of its array counts that have an effect or go through a pointer. */
  record Operand(Qualified type, List<Expr> activeCounts) {}

  private final Context context;
  private List<Expr> variableCounts = new ArrayList<>();

  Types(Context context) {
    this.context = context;
  }

  /** From now on adds the counts of variable-length arrays to this list; gives the previous one. */
  List<Expr> collectCountsIn(List<Expr> counts) {
    List<Expr> previous = variableCounts;
    variableCounts = counts;
    return previous;
  }

  Specifiers specifiers(IASTDeclSpecifier node) {
    return new SpecifierReader(context).read(Parser.start(node), Parser.end(node));
  }

  Qualified typeName(Span span) {
    return typeName(context.parser.typeNameIn(span));
  }

  Qualified typeName(IASTTypeId node) {
    return aligned(
        withoutEffects(
            () -> declare(specifiers(node.getDeclSpecifier()), node.getAbstractDeclarator())));
  }

  /** Reads a type whose array counts no later stage evaluates, so they must change no variable. */
  private Declared withoutEffects(Supplier<Declared> reading) {
    int before = variableCounts.size();
    Declared declared = reading.get();
    variableCounts
        .subList(before, variableCounts.size())
        .forEach(count -> refuseEffects(count, "this array size"));
    return declared;
  }

  /**
   * The type of an operand of {@code typeof}, which is evaluated if that has a size that varies.
   */
  Qualified typeOf(Expr operand) {
    if (isVariablyModified(operand.type())) {
      refuseEffects(operand, "typeof of a variable-length array");
    }
    return new Qualified(operand.type(), Qualifiers.of(operand), 0);
  }

  private static boolean isVariablyModified(Type type) {
    return type instanceof Type.Array array
        ? array.variableCount() != null || isVariablyModified(array.element())
        : type instanceof Type.Pointer pointer && isVariablyModified(pointer.target());
  }

  private void refuseEffects(Expr expr, String place) {
    Trees.forEachExpr(
        expr,
        part -> {
          if (hasEffect(part)) {
            throw context.tokens.error(
                part.span().start(), "an assignment or a call in " + place + " is not supported");
          }
        });
  }

  private static boolean hasEffect(Expr part) {
    return part instanceof Expr.Assign
        || part instanceof Expr.Update
        || part instanceof Expr.Step
        || (part instanceof Expr.Call call
            && call.directCallee().filter(callee -> callee.name().equals("strlen")).isEmpty());
  }

  /** Reads the type of a cast or of {@code sizeof}, whose array counts are evaluated with it. */
  Operand operand(IASTTypeId node) {
    List<Expr> counts = new ArrayList<>();
    List<Expr> outer = collectCountsIn(counts);
    Declared declared = declare(specifiers(node.getDeclSpecifier()), node.getAbstractDeclarator());
    collectCountsIn(outer);
    return new Operand(aligned(declared), counts.stream().filter(Types::isActive).toList());
  }

  private static boolean isActive(Expr expr) {
    return hasEffect(expr)
        || expr instanceof Expr.Call
        || expr instanceof Expr.Deref
        || expr instanceof Expr.Index
        || expr instanceof Expr.Statements
        || expr instanceof Expr.NextArgument
        || Trees.children(expr).stream().anyMatch(Types::isActive);
  }

  /** The type with the alignment that its attributes ask for, as a typedef has it. */
  static Qualified aligned(Declared declared) {
    Qualified type = declared.type();
    long alignment = declared.attributes().alignment();
    return alignment == 0 ? type : new Qualified(type.type(), type.qualifiers(), alignment);
  }

  Declared declare(Specifiers specifiers, @Nullable IASTDeclarator outermost) {
    Attributes attributes = specifiers.attributes().copy();
    if (outermost != null && Parser.end(outermost) > Parser.start(outermost)) {
      readAttributes(specifiers, outermost, attributes);
    }
    Qualified type = specifiers.type().withType(attributes.reshape(specifiers.type().type()));
    List<Symbol> parameters = List.of();
    int name = -1;
    for (IASTDeclarator at = outermost; at != null; at = at.getNestedDeclarator()) {
      // In a parameter, "(T)" is a list of parameters if T names a type.
      if (at instanceof IASTAmbiguousDeclarator ambiguous) {
        boolean isList = startsWithType(ambiguous.getDeclarators()[0]);
        at = ambiguous.getDeclarators()[isList ? 0 : 1];
      }
      for (IASTPointerOperator pointer : at.getPointerOperators()) {
        context.descend(pointer);
        type = pointer(type, Parser.start(pointer));
      }
      context.ascend(at.getPointerOperators().length);
      if (at instanceof IASTArrayDeclarator array) {
        type = arrays(type, array.getArrayModifiers());
        if (array.getArrayModifiers()[0] instanceof ICASTArrayModifier first && first.isStatic()) {
          attributes.add("static");
        }
      } else if (at instanceof IASTStandardFunctionDeclarator function) {
        parameters = new ArrayList<>();
        type = Qualified.plain(signature(type.type(), function, parameters));
      }
      if (at.getName() != null && at.getName().getSimpleID().length > 0) {
        name = Parser.start(at.getName());
      }
    }
    return new Declared(name, type, attributes, parameters);
  }

  private boolean startsWithType(IASTDeclarator declarator) {
    return declarator instanceof IASTStandardFunctionDeclarator function
        && (function.getParameters().length == 0
            || context.parser.startsType(Parser.start(function.getParameters()[0])));
  }

  private void readAttributes(Specifiers specifiers, IASTDeclarator node, Attributes attributes) {
    Tokens tokens = context.tokens;
    int end = Parser.end(node);
    int at = attributes.read(Math.max(context.span(node).start(), specifiers.end()));
    while (at < end && !tokens.is(at, "=")) {
      boolean nested = tokens.is(at, "(") && !tokens.is(at - 1, ")") && !tokens.isName(at - 1);
      boolean enters = nested && !context.parser.startsType(at + 1);
      int inner = tokens.afterAnnotations(at + 1);
      // In "(attribute *f(void))(int)" the attribute is that of the function pointed to.
      boolean ofTarget = enters && tokens.is(inner, "*") && tokens.is(tokens.after(at), "(");
      at = ofTarget ? inner : attributes.read(enters ? at + 1 : tokens.after(at));
    }
  }

  private Qualified pointer(Qualified target, int star) {
    Tokens tokens = context.tokens;
    Qualified type = Qualified.plain(context.machine.pointerTo(target.type(), target.qualifiers()));
    for (int at = tokens.afterAnnotations(star + 1);
        Keywords.MODIFIERS.contains(tokens.word(at));
        at = tokens.afterAnnotations(at + 1)) {
      type = type.with(qualifier(tokens.word(at)));
    }
    return type;
  }

  static Qualifiers qualifier(String word) {
    return new Qualifiers(word.equals("const"), word.equals("volatile"), word.equals("_Atomic"));
  }

  /** CDT takes the star of {@code [*p]} for that of {@code [*]}, and leaves it out of the count. */
  private IASTExpression countOf(IASTArrayModifier modifier) {
    IASTExpression count = modifier.getConstantExpression();
    int start = Parser.start(count);
    while (context.tokens.is(start - 1, "*")) {
      start--;
    }
    return start == Parser.start(count)
        ? count
        : context.parser.expressionIn(new Span(start, Parser.end(count)));
  }

  private Qualified arrays(Qualified element, IASTArrayModifier[] modifiers) {
    long[] counts = new long[modifiers.length];
    @Nullable Expr[] variable = new Expr[modifiers.length];
    for (int i = 0; i < modifiers.length; i++) {
      counts[i] = -1;
      if (modifiers[i].getConstantExpression() != null) {
        Expr count = context.expressions.arrayCount(countOf(modifiers[i]));
        Optional<BigInteger> value = Constants.evaluate(count);
        if (value.isEmpty()) {
          variable[i] = count;
          variableCounts.add(count);
        } else if (value.get().signum() < 0 || value.get().bitLength() >= Long.SIZE) {
          throw context.tokens.error(count.span().start(), "an array cannot have this size");
        } else {
          counts[i] = value.get().longValue();
        }
      }
    }
    Type type = element.type();
    for (int i = modifiers.length - 1; i >= 0; i--) {
      if (type.size() > 0 && counts[i] > Long.MAX_VALUE / type.size()) {
        throw context.tokens.error(Parser.start(modifiers[i]), "the array is too large");
      }
      type = new Type.Array(type, counts[i], variable[i]);
    }
    return element.withType(type);
  }

  private Type signature(Type result, IASTStandardFunctionDeclarator node, List<Symbol> symbols) {
    IASTParameterDeclaration[] parameters = node.getParameters();
    boolean prototyped = parameters.length > 0 ? startsWithType(node) : node.takesVarArgs();
    List<Type> types = new ArrayList<>();
    List<Expr> outer = collectCountsIn(new ArrayList<>());
    // Tags stay visible, so that a definition's body sees those among its parameters.
    context.scopes.ordinary.enter();
    for (IASTParameterDeclaration parameter : parameters) {
      Declared declared =
          withoutEffects(
              () -> declare(specifiers(parameter.getDeclSpecifier()), parameter.getDeclarator()));
      if (!(declared.type().type() instanceof Type.None)) {
        Symbol symbol = parameter(declared, context.span(parameter));
        symbol.addClaims(claims(declared, symbols, context.span(parameter)));
        symbols.add(symbol);
        types.add(symbol.type());
      }
    }
    context.scopes.ordinary.leave();
    collectCountsIn(outer);
    return new Type.Signature(
        result, prototyped ? List.copyOf(types) : List.of(), node.takesVarArgs(), prototyped);
  }

  /** What a parameter's own declaration says of its argument. */
  private List<Claim> claims(Declared parameter, List<Symbol> earlier, Span span) {
    if (parameter.attributes().has("static")
        && parameter.type().type() instanceof Type.Array array) {
      Expr count =
          array.variableCount() != null
              ? array.variableCount()
              : new Expr.Constant(
                  BigInteger.valueOf(array.count()), context.machine.target().longType(), span);
      return List.of(new Claim.Elements(earlier.size(), count, List.copyOf(earlier)));
    }
    return parameter.attributes().has("nonnull")
        ? List.of(new Claim.NonNull(List.of(earlier.size())))
        : List.of();
  }

  /** Declares a parameter, whose type is a pointer if it is written as an array or a function. */
  Symbol parameter(Declared declared, Span whole) {
    Qualified type = declared.type();
    if (type.type() instanceof Type.Array array) {
      type = Qualified.plain(context.machine.pointerTo(array.element(), type.qualifiers()));
    } else if (type.type() instanceof Type.Signature) {
      type = Qualified.plain(context.machine.pointerTo(type.type()));
    }
    int name = declared.name();
    Symbol symbol =
        new Symbol(
            context.tokens.word(name),
            type.type(),
            type.qualifiers(),
            Symbol.Storage.AUTOMATIC,
            name < 0 ? whole : new Span(name, name + 1));
    for (String attribute : declared.attributes().names()) {
      symbol.addAttribute(attribute);
    }
    context.scopes.ordinary.declare(symbol.name(), new Scopes.Entity(symbol));
    return symbol;
  }

  /** Whether C lets two declarations of one thing have these types. */
  static boolean compatible(Type a, Type b) {
    if (a instanceof Type.Pointer p && b instanceof Type.Pointer q) {
      return p.targetQualifiers().equals(q.targetQualifiers())
          && compatible(p.target(), q.target());
    } else if (a instanceof Type.Array p && b instanceof Type.Array q) {
      return compatible(p.element(), q.element())
          && (p.count() < 0 || q.count() < 0 || p.count() == q.count());
    } else if (a instanceof Type.Signature f && b instanceof Type.Signature g) {
      return compatible(f.result(), g.result())
          && (!f.prototyped() || !g.prototyped() || sameParameters(f, g));
    }
    return a.equals(b);
  }

  private static boolean sameParameters(Type.Signature f, Type.Signature g) {
    boolean same = f.variadic() == g.variadic() && f.parameters().size() == g.parameters().size();
    for (int i = 0; same && i < f.parameters().size(); i++) {
      same = compatible(f.parameters().get(i), g.parameters().get(i));
    }
    return same;
  }

  /** The type that has all that either of two compatible types says. */
  static Type composite(Type earlier, Type later) {
    if (earlier instanceof Type.Array a && later instanceof Type.Array b) {
      Type.Array sized = b.count() < 0 && b.variableCount() == null ? a : b;
      Type element = composite(a.element(), b.element());
      return new Type.Array(element, sized.count(), sized.variableCount());
    } else if (earlier instanceof Type.Pointer a && later instanceof Type.Pointer b) {
      return new Type.Pointer(composite(a.target(), b.target()), b.targetQualifiers(), b.size());
    }
    return earlier instanceof Type.Signature f
            && later instanceof Type.Signature g
            && f.prototyped()
            && !g.prototyped()
        ? earlier
        : later;
  }

  /** Whether the size of the type is computed at run time. */
  static boolean varies(Type type) {
    return type instanceof Type.Array array
        && (array.variableCount() != null || varies(array.element()));
  }
}
