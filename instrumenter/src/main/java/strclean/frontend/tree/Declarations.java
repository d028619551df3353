package strclean.frontend.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTEqualsInitializer;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.internal.core.dom.parser.DeclarationOptions;
import org.jspecify.annotations.Nullable;
import strclean.c.Declarator;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Initializer;
import strclean.c.Qualifiers;
import strclean.c.Span;
import strclean.c.Stmt;
import strclean.c.Symbol;
import strclean.c.Symbol.Storage;
import strclean.c.Type;
import strclean.frontend.lex.Preprocessed;

/** Reads declarations and function definitions, and makes their symbols. */
final class Declarations {
  private final Context context;
  private final Map<String, Symbol> linked = new HashMap<>();
  private final Map<Symbol, Long> alignments = new HashMap<>();
  private final LinkNotes notes;
  private @Nullable Symbol function;

  Declarations(Context context, Preprocessed output) {
    this.context = context;
    notes = new LinkNotes(context, output);
  }

  /** Completes the symbols, once the whole file is read. */
  void finish() {
    notes.finish(linked);
  }

  boolean inFunction() {
    return function != null;
  }

  /** The result type of the function being read. */
  Type result() {
    return function == null ? Machine.VOID : ((Type.Signature) function.type()).result();
  }

  /** What {@code __func__} and its GNU spellings stand for. */
  Expr functionName(String spelling, Span span) {
    if (spelling.equals("__PRETTY_FUNCTION__") && context.machine.defines("__clang__")) {
      // Clang spells out the whole prototype, so the text and its length are not known here.
      Type text = new Type.Array(context.machine.target().charType(), -1, null);
      Symbol symbol = new Symbol(spelling, text, Types.qualifier("const"), Storage.EXTERNAL, span);
      return new Expr.Name(symbol, text, span);
    }
    return context.literals.text(function == null ? "" : function.name(), span);
  }

  /** The type of an expression, with the alignment that a variable was declared with. */
  Qualified declaredType(Expr expr) {
    long alignment =
        expr instanceof Expr.Name name ? alignments.getOrDefault(name.symbol(), 0L) : 0;
    return new Qualified(expr.type(), Qualifiers.of(expr), alignment);
  }

  /** Checks a {@code _Static_assert}, and gives the index past it. */
  int staticAssertion(int keyword) {
    Tokens tokens = context.tokens;
    int end = tokens.expect(tokens.expect(keyword + 1, "("), ";");
    List<Span> parts = tokens.parts(keyword + 1, ",");
    if (parts.isEmpty()
        || context.expressions.constant(context.parser.expressionIn(parts.get(0))).signum() == 0) {
      throw tokens.error(keyword, "the static assertion does not hold by strclean's types");
    }
    return end;
  }

  Stmt.Declaration read(IASTDeclaration node, Span span) {
    if (node instanceof IASTFunctionDefinition) {
      throw context.tokens.error(span.start(), "nested functions are not supported");
    }
    if (!(node instanceof IASTSimpleDeclaration declaration)) {
      throw context.tokens.unexpected(span.start());
    }
    List<Expr> counts = new ArrayList<>();
    List<Expr> outer = context.types.collectCountsIn(counts);
    Specifiers specifiers = context.types.specifiers(declaration.getDeclSpecifier());
    List<Declarator> declarators = new ArrayList<>();
    for (IASTDeclarator declarator : declaration.getDeclarators()) {
      context.types.collectCountsIn(counts);
      Types.Declared declared = named(specifiers, declarator);
      context.types.collectCountsIn(new ArrayList<>());
      if (specifiers.storage().equals("typedef")) {
        context.scopes.ordinary.declare(name(declared), new Scopes.Alias(Types.aligned(declared)));
      } else if (specifiers.inferred()) {
        declarators.add(inferred(specifiers, declared, declarator));
      } else {
        declarators.add(entity(specifiers, declared, declarator));
      }
    }
    context.types.collectCountsIn(outer);
    return new Stmt.Declaration(List.copyOf(declarators), List.copyOf(counts), span);
  }

  private Types.Declared named(Specifiers specifiers, IASTDeclarator declarator) {
    Types.Declared declared = context.types.declare(specifiers, declarator);
    if (declared.name() < 0) {
      throw context.tokens.unexpected(Parser.start(declarator));
    }
    return declared;
  }

  private String name(Types.Declared declared) {
    return context.tokens.word(declared.name());
  }

  private Declarator entity(Specifiers specifiers, Types.Declared declared, IASTDeclarator node) {
    Symbol symbol = symbol(specifiers, declared);
    notes.labelled(symbol, span(specifiers, node));
    if (!inFunction()) {
      notes.declared(symbol, specifiers, false);
    }
    IASTInitializerClause clause = initializer(node);
    Initializer initializer = clause == null ? null : context.initializers.read(symbol, clause);
    boolean defines =
        !(symbol.type() instanceof Type.Signature)
            && (clause != null || !specifiers.storage().equals("extern"));
    if (defines && inFunction() && symbol.type().size() < 0 && !Types.varies(symbol.type())) {
      throw context.tokens.error(declared.name(), "the size of '" + symbol + "' is not known");
    }
    return new Declarator(symbol, initializer, defines, span(specifiers, node));
  }

  private Declarator inferred(Specifiers specifiers, Types.Declared declared, IASTDeclarator node) {
    IASTInitializerClause clause = initializer(node);
    if (clause == null) {
      throw context.tokens.unexpected(declared.name());
    }
    Expr value = context.conversions.value(context.expressions.read(clause));
    Qualified type = declared.type().withType(value.type());
    Symbol symbol =
        symbol(
            specifiers,
            new Types.Declared(declared.name(), type, declared.attributes(), List.of()));
    Initializer.Entry entry = new Initializer.Entry(0, value.type(), null, value);
    Initializer initializer = new Initializer(List.of(entry), false, context.span(clause));
    return new Declarator(symbol, initializer, true, span(specifiers, node));
  }

  private Span span(Specifiers specifiers, IASTDeclarator node) {
    return new Span(
        Math.max(context.span(node).start(), specifiers.end()),
        context.tokens.afterAnnotations(Parser.end(node)));
  }

  private static @Nullable IASTInitializerClause initializer(IASTDeclarator node) {
    return node.getInitializer() instanceof IASTEqualsInitializer equals
        ? equals.getInitializerClause()
        : null;
  }

  private Symbol symbol(Specifiers specifiers, Types.Declared declared) {
    String name = name(declared);
    Qualified type = declared.type();
    boolean hasLinkage =
        !inFunction()
            || specifiers.storage().equals("extern")
            || type.type() instanceof Type.Signature;
    Symbol symbol = hasLinkage ? linked.get(name) : null;
    if (symbol == null) {
      Storage unlessStatic = hasLinkage ? Storage.EXTERNAL : Storage.AUTOMATIC;
      Storage storage = specifiers.storage().equals("static") ? Storage.STATIC : unlessStatic;
      Span span = new Span(declared.name(), declared.name() + 1);
      symbol = new Symbol(name, type.type(), type.qualifiers(), storage, span);
    } else if (symbol.type().getClass() == type.type().getClass()) {
      symbol.completeType(Types.composite(symbol.type(), type.type()));
    } else {
      throw context.tokens.error(declared.name(), "'" + name + "' was declared with another type");
    }
    if (hasLinkage) {
      linked.put(name, symbol);
    }
    for (String attribute : declared.attributes().names()) {
      symbol.addAttribute(attribute);
    }
    symbol.addClaims(declared.attributes().claims());
    for (Symbol parameter : declared.parameters()) {
      symbol.addClaims(parameter.claims());
    }
    if (Types.aligned(declared).alignment() > 0) {
      alignments.put(symbol, Types.aligned(declared).alignment());
    }
    context.scopes.ordinary.declare(name, new Scopes.Entity(symbol));
    return symbol;
  }

  /** The symbol of a function that is called where no declaration of it is visible. */
  Symbol implicit(String name, Type type, Span span) {
    Symbol symbol = linked.get(name);
    if (symbol == null) {
      symbol = new Symbol(name, type, Qualifiers.NONE, Storage.EXTERNAL, span);
      if (name.matches("(__builtin_)?(abort|_?[eE]xit)|__builtin_(trap|unreachable)")) {
        symbol.addAttribute("noreturn");
      }
      linked.put(name, symbol);
    }
    return symbol;
  }

  /** Declares the function that is defined, and leaves its body unread. */
  void declareOnly(IASTFunctionDefinition node) {
    Specifiers specifiers = context.types.specifiers(node.getDeclSpecifier());
    symbol(specifiers, named(specifiers, outermost(node)));
  }

  FunctionDefinition define(IASTFunctionDefinition node) {
    Specifiers specifiers = context.types.specifiers(node.getDeclSpecifier());
    Types.Declared declared = named(specifiers, outermost(node));
    if (!(declared.type().type() instanceof Type.Signature)) {
      throw context.tokens.unexpected(declared.name());
    }
    Symbol symbol = symbol(specifiers, declared);
    notes.declared(symbol, specifiers, true);
    function = symbol;
    context.scopes.enter();
    int body = Parser.start(node.getBody());
    List<Symbol> parameters = parameters(declared, Parser.end(outermost(node)), body);
    Stmt.Block block = context.statements.block(body);
    context.scopes.leave();
    function = null;
    return new FunctionDefinition(symbol, parameters, block, context.span(node));
  }

  private static IASTDeclarator outermost(IASTFunctionDefinition node) {
    IASTDeclarator declarator = node.getDeclarator();
    while (declarator.getParent() instanceof IASTDeclarator outer) {
      declarator = outer;
    }
    return declarator;
  }

  /** The parameters, with the types that an old-style definition gives them before its body. */
  private List<Symbol> parameters(Types.Declared declared, int start, int body) {
    for (Symbol parameter : declared.parameters()) {
      context.scopes.ordinary.declare(parameter.name(), new Scopes.Entity(parameter));
    }
    for (int at = start; context.tokens.afterAnnotations(at) < body; ) {
      IASTDeclaration node = context.parser.declarationAt(at, DeclarationOptions.LOCAL);
      if (!(node instanceof IASTSimpleDeclaration declaration)) {
        throw context.tokens.unexpected(at);
      }
      Specifiers specifiers = context.types.specifiers(declaration.getDeclSpecifier());
      for (IASTDeclarator declarator : declaration.getDeclarators()) {
        context.types.parameter(named(specifiers, declarator), context.span(declarator));
      }
      at = Parser.end(node);
    }
    List<Symbol> parameters = new ArrayList<>();
    for (Symbol listed : declared.parameters()) {
      Scopes.Binding typed = context.scopes.ordinary.find(listed.name());
      boolean renamed = !listed.name().isEmpty();
      parameters.add(renamed && typed instanceof Scopes.Entity entity ? entity.symbol() : listed);
    }
    return List.copyOf(parameters);
  }
}
