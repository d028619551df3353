package strclean.frontend.tree;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.internal.core.dom.parser.DeclarationOptions;
import strclean.c.FunctionDefinition;
import strclean.c.SourceMap;
import strclean.c.Span;
import strclean.c.Stmt;
import strclean.c.TranslationUnit;
import strclean.frontend.lex.Preprocessed;

/** Parses and types one preprocessed file, a declaration at a time. */
public final class UnitReader {
  private final Preprocessed output;
  private final SourceMap source;
  private final Context context;
  private final List<Stmt.Declaration> declarations = new ArrayList<>();
  private final List<FunctionDefinition> functions = new ArrayList<>();

  /** The flags are the compiler's; some change layout and leave no trace in its macros. */
  public UnitReader(Preprocessed output, List<String> flags, SourceMap source) {
    this.output = output;
    this.source = source;
    this.context = new Context(output, flags);
  }

  public TranslationUnit read() {
    Tokens tokens = context.tokens;
    UnusedDeclarations unused = new UnusedDeclarations(tokens, output);
    for (int at = 0; tokens.afterAnnotations(at) < tokens.size(); ) {
      int end = unused.skip(at);
      try {
        at = end > at ? end : external(at);
      } catch (StackOverflowError e) {
        // CDT recurses over a whole statement before its depth can be counted.
        throw tokens.beyondLimit(at, "code nests deeper", Context.MAX_DEPTH);
      }
    }
    context.declarations.finish();
    return new TranslationUnit(
        output.main().file(),
        List.copyOf(declarations),
        List.copyOf(functions),
        context.machine.target(),
        source);
  }

  /** Reads what starts here outside any function, and gives the index past it. */
  private int external(int start) {
    Tokens tokens = context.tokens;
    int first = tokens.afterAnnotations(start);
    if (tokens.is(first, ";")) {
      return first + 1;
    } else if (tokens.is(first, "_Static_assert")) {
      return context.declarations.staticAssertion(first);
    } else if (tokens.is(first, "__asm__")) {
      return tokens.expect(tokens.expect(first + 1, "("), ";");
    }
    IASTDeclaration node = context.parser.declarationAt(start, DeclarationOptions.GLOBAL);
    boolean system = output.inclusion(start).isSystem();
    if (!(node instanceof IASTFunctionDefinition definition)) {
      Stmt.Declaration read = context.declarations.read(node, new Span(start, Parser.end(node)));
      if (!system) {
        declarations.add(read);
      }
    } else if (system) {
      context.declarations.declareOnly(definition);
    } else {
      functions.add(context.declarations.define(definition));
    }
    return Parser.end(node);
  }
}
