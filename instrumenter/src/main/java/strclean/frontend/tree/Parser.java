package strclean.frontend.tree;

import java.util.HashSet;
import java.util.Set;
import org.eclipse.cdt.core.dom.ast.IASTCompoundStatement;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTLiteralExpression;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTStatement;
import org.eclipse.cdt.core.dom.ast.IASTTranslationUnit;
import org.eclipse.cdt.core.dom.ast.IASTTypeId;
import org.eclipse.cdt.core.dom.parser.c.GCCParserExtensionConfiguration;
import org.eclipse.cdt.core.parser.EndOfFileException;
import org.eclipse.cdt.core.parser.IToken;
import org.eclipse.cdt.core.parser.NullLogService;
import org.eclipse.cdt.core.parser.ParserMode;
import org.eclipse.cdt.internal.core.dom.parser.ASTNode;
import org.eclipse.cdt.internal.core.dom.parser.BacktrackException;
import org.eclipse.cdt.internal.core.dom.parser.DeclarationOptions;
import org.eclipse.cdt.internal.core.dom.parser.c.CASTLiteralExpression;
import org.eclipse.cdt.internal.core.dom.parser.c.CASTNullStatement;
import org.eclipse.cdt.internal.core.dom.parser.c.CASTTranslationUnit;
import org.eclipse.cdt.internal.core.dom.parser.c.GNUCSourceParser;
import org.eclipse.cdt.internal.core.parser.scanner.CharArray;
import org.eclipse.cdt.internal.core.parser.scanner.Lexer.LexerOptions;
import org.eclipse.cdt.internal.core.parser.scanner.LocationMap;
import org.jspecify.annotations.Nullable;
import strclean.c.Span;

/**
 * CDT's parser, run on one declaration or statement at a time. It steps over blocks and specifiers,
 * which are read when their turn comes. So the scopes always tell which names are types, and CDT
 * has no ambiguity to resolve by its own, inexact, semantics.
 */
final class Parser extends GNUCSourceParser {
  /** A statement that CDT cannot parse, to be read from its tokens. */
  static final class Raw extends CASTNullStatement {}

  /** A label of any kind, and its statement; C23 lets a block end before one. */
  static final class Labelled extends CASTNullStatement {
    final @Nullable IASTStatement caseLabel;
    final @Nullable IASTStatement body;

    Labelled(@Nullable IASTStatement caseLabel, @Nullable IASTStatement body) {
      this.caseLabel = caseLabel;
      this.body = body;
    }
  }

  /** CDT guesses at old-style definitions; {@link #declarator} knows. */
  private static final class Dialect extends GCCParserExtensionConfiguration {
    @Override
    public boolean supportKnRC() {
      return false;
    }
  }

  private final Tokens tokens;
  private final TokenAdapter adapter;
  private final Scopes scopes;
  private final Set<String> justDeclared = new HashSet<>();
  private int declaratorDepth;

  Parser(Tokens tokens, Scopes scopes) {
    super(null, ParserMode.COMPLETE_PARSE, new NullLogService(), new Dialect());
    this.tokens = tokens;
    this.adapter = new TokenAdapter(tokens);
    this.scopes = scopes;
    setMaximumTrivialExpressionsInAggregateInitializers(Integer.MAX_VALUE);
  }

  static int start(IASTNode node) {
    return ((ASTNode) node).getOffset();
  }

  static int end(IASTNode node) {
    return start(node) + ((ASTNode) node).getLength();
  }

  IASTDeclaration declarationAt(int index, DeclarationOptions place) {
    seek(index);
    try {
      return declaration(place);
    } catch (BacktrackException | EndOfFileException e) {
      throw tokens.unexpected(index);
    }
  }

  IASTStatement statementAt(int index) {
    seek(index);
    try {
      return statement();
    } catch (BacktrackException | EndOfFileException e) {
      throw tokens.unexpected(index);
    }
  }

  IASTExpression expressionIn(Span span) {
    seek(span);
    try {
      return filling(span, expression());
    } catch (BacktrackException | EndOfFileException e) {
      throw tokens.unexpected(span.start());
    }
  }

  IASTTypeId typeNameIn(Span span) {
    seek(span);
    try {
      return filling(span, typeId(DeclarationOptions.TYPEID));
    } catch (BacktrackException | EndOfFileException e) {
      throw tokens.unexpected(span.start());
    }
  }

  /** Whether a type name or a declaration starts at this token. */
  boolean startsType(int index) {
    int at = tokens.afterAnnotations(index);
    return Keywords.isSpecifier(tokens.word(at)) || isTypeName(at);
  }

  private <T extends IASTNode> T filling(Span span, @Nullable T node) {
    if (node == null || here() != tokens.afterAnnotations(span.end())) {
      throw tokens.unexpected(here());
    }
    return node;
  }

  /** The comma or colon that ends a part must not pass for an operator or a bit-field's colon. */
  private void seek(Span part) {
    if (tokens.is(part.end(), ",") || tokens.is(part.end(), ":")) {
      adapter.at(part.end()).setType(IToken.tRPAREN);
    }
    seek(part.start());
  }

  private void seek(int index) {
    justDeclared.clear();
    backup(adapter.at(index));
  }

  private int here() {
    return nextToken.getOffset();
  }

  private void skipTo(int end) throws EndOfFileException {
    backup(adapter.at(end - 1));
    consume();
  }

  private boolean isTypeName(int index) {
    return scopes.isTypeName(tokens.word(index)) && !justDeclared.contains(tokens.word(index));
  }

  /**
   * Where a semicolon is missing, CDT asks the unit whether two tokens share a line, and then
   * backtracks whatever the answer. So a unit of one blank line, with a place for each token, will
   * do.
   */
  @Override
  protected IASTTranslationUnit getTranslationUnit() {
    LocationMap locations = new LocationMap(new LexerOptions());
    locations.pushTranslationUnit("", new CharArray(new char[tokens.size() + 1]));
    CASTTranslationUnit unit = new CASTTranslationUnit();
    unit.setLocationResolver(locations);
    return unit;
  }

  @Override
  protected Decl declSpecifierSeq(DeclarationOptions place, ITemplateIdStrategy unused)
      throws BacktrackException, EndOfFileException {
    int start = here();
    int end = specifiersEnd(start);
    boolean bareParameter =
        place.fAllowAbstract
            && !place.fRequireAbstract
            && tokens.isName(start)
            && (tokens.is(start + 1, ",") || tokens.is(start + 1, ")"));
    if (end == start && !bareParameter && !place.equals(DeclarationOptions.GLOBAL)) {
      throwBacktrack(LA(1));
    }
    backup(adapter.at(end));
    Decl result = new Decl();
    result.fDeclSpec1 = setRange(getNodeFactory().newSimpleDeclSpecifier(), start, end);
    return result;
  }

  private int specifiersEnd(int start) {
    boolean typed = false;
    int end = start;
    for (int at = start; ; at = tokens.afterAnnotations(end)) {
      String word = tokens.word(at);
      if (Keywords.WITH_OPERAND.contains(word) && tokens.is(at + 1, "(")) {
        end = tokens.after(at + 1);
        typed |= !word.equals("_Alignas");
      } else if (Keywords.MODIFIERS.contains(word)) {
        end = at + 1;
      } else if (Keywords.TAGS.contains(word)) {
        end = TagSyntax.at(tokens, at).end();
        typed = true;
      } else if (Keywords.ARITHMETIC.contains(word) || (!typed && isTypeName(at))) {
        end = at + 1;
        typed = true;
      } else {
        return end;
      }
    }
  }

  @Override
  protected boolean isLegalWithoutDtor(IASTDeclSpecifier specifiers) {
    return true;
  }

  @Override
  protected IASTDeclarator declarator(IASTDeclSpecifier specifiers, DeclarationOptions place)
      throws EndOfFileException, BacktrackException {
    IASTDeclarator declarator;
    declaratorDepth++;
    try {
      declarator = super.declarator(specifiers, place);
    } finally {
      declaratorDepth--;
    }
    if (place.equals(DeclarationOptions.LOCAL) && end(declarator.getName()) > 0) {
      justDeclared.add(tokens.word(start(declarator.getName())));
    } else if (place.equals(DeclarationOptions.GLOBAL) && declaratorDepth == 0) {
      skipOldStyleParameters();
    }
    return declarator;
  }

  private void skipOldStyleParameters() {
    int at = here();
    if (startsType(at)) {
      while (at < tokens.size() && !(tokens.is(at, "{") && tokens.is(at - 1, ";"))) {
        at = tokens.after(at);
      }
      backup(adapter.at(at));
    }
  }

  @Override
  protected boolean canBeCastExpression() {
    return startsType(here() + 1);
  }

  @Override
  protected boolean canBeCompoundLiteral() {
    return startsType(here() + 1) && tokens.is(tokens.after(here()), "{");
  }

  @Override
  protected IASTExpression primaryExpression(CastExprCtx context, ITemplateIdStrategy unused)
      throws EndOfFileException, BacktrackException {
    if (isTypeName(here())) {
      throwBacktrack(LA(1));
    }
    return super.primaryExpression(context, unused);
  }

  @Override
  protected IASTExpression unaryExpression(CastExprCtx context, ITemplateIdStrategy unused)
      throws EndOfFileException, BacktrackException {
    if (LT(1) != IToken.tAND) {
      return super.unaryExpression(context, unused);
    }
    int start = consume().getOffset();
    int end = consume(IToken.tIDENTIFIER).getEndOffset();
    IASTExpression labelAddress =
        new CASTLiteralExpression(IASTLiteralExpression.lk_integer_constant, new char[0]);
    return setRange(labelAddress, start, end);
  }

  @Override
  protected IASTCompoundStatement compoundStatement()
      throws EndOfFileException, BacktrackException {
    int start = consume(IToken.tLBRACE).getOffset();
    skipTo(tokens.after(start));
    return setRange(getNodeFactory().newCompoundStatement(), start, tokens.after(start));
  }

  @Override
  protected IASTStatement statement() throws EndOfFileException, BacktrackException {
    int start = here();
    IASTStatement statement;
    if (isRaw(start)) {
      int at = start;
      while (at < tokens.size() && !tokens.is(at, ";") && !tokens.is(at, "}")) {
        at = tokens.after(at);
      }
      skipTo(tokens.expect(at, ";"));
      statement = new Raw();
    } else if (LT(1) == IToken.t_case || LT(1) == IToken.t_default) {
      statement = labelled(super.statement());
    } else if (LT(1) == IToken.tIDENTIFIER && LT(2) == IToken.tCOLON) {
      skipTo(LA(2).getEndOffset());
      statement = labelled(null);
    } else {
      statement = super.statement();
    }
    return setRange(statement, start, tokens.beforeAnnotations(here()));
  }

  private boolean isRaw(int start) {
    return switch (tokens.word(start)) {
      case "__asm__", "__label__", "_Static_assert", "goto" -> true;
      default -> false;
    };
  }

  private IASTStatement labelled(@Nullable IASTStatement caseLabel)
      throws EndOfFileException, BacktrackException {
    return new Labelled(caseLabel, LT(1) == IToken.tRBRACE ? null : statement());
  }

  @Override
  protected IASTStatement parseSwitchBody() throws EndOfFileException, BacktrackException {
    return statement();
  }

  @Override
  protected IASTStatement parseDeclarationOrExpressionStatement()
      throws EndOfFileException, BacktrackException {
    int start = here();
    IASTStatement statement;
    if (startsType(start)) {
      statement = getNodeFactory().newDeclarationStatement(declaration(DeclarationOptions.LOCAL));
    } else {
      statement = getNodeFactory().newExpressionStatement(expression());
      consume(IToken.tSEMI);
    }
    return setRange(statement, start, tokens.beforeAnnotations(here()));
  }
}
