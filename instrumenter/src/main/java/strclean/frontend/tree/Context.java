package strclean.frontend.tree;

import java.util.List;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import strclean.c.Span;
import strclean.frontend.lex.Preprocessed;

/** The readers of one file. C's grammar is recursive, so each reaches the others through this. */
final class Context {
  /** How deeply expressions and statements may nest; a chain of {@code else if} nests too. */
  static final int MAX_DEPTH = 10_000;

  final Tokens tokens;
  final Machine machine;
  final Scopes scopes = new Scopes();
  final Parser parser;
  final Conversions conversions;
  final Operators operators;
  final Literals literals;
  final Builtins builtins;
  final Types types;
  final Tags tags;
  final Expressions expressions;
  final Initializers initializers;
  final Declarations declarations;
  final Statements statements;
  private int depth;

  Context(Preprocessed output, List<String> flags) {
    tokens = new Tokens(output);
    machine = new Machine(output.predefined());
    parser = new Parser(tokens, scopes);
    conversions = new Conversions(machine);
    operators = new Operators(tokens, machine, conversions);
    literals = new Literals(tokens, machine);
    builtins = new Builtins(machine);
    types = new Types(this);
    tags = new Tags(this, new Packing(output.pragmas(), flags), flags.contains("-fshort-enums"));
    expressions = new Expressions(this);
    initializers = new Initializers(this);
    declarations = new Declarations(this, output);
    statements = new Statements(this);
    builtins.declareNames(scopes, Keywords.isC23(output.predefined()));
  }

  /** The tokens of a node, with the attributes and the {@code __extension__} before it. */
  Span span(IASTNode node) {
    return new Span(tokens.beforeAnnotations(Parser.start(node)), Parser.end(node));
  }

  void descend(IASTNode node) {
    if (++depth > MAX_DEPTH) {
      throw tokens.beyondLimit(Parser.start(node), "code nests deeper", MAX_DEPTH);
    }
  }

  void ascend(int levels) {
    depth -= levels;
  }
}
