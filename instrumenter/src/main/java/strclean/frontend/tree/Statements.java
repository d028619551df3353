package strclean.frontend.tree;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.cdt.core.dom.ast.IASTBinaryExpression;
import org.eclipse.cdt.core.dom.ast.IASTBreakStatement;
import org.eclipse.cdt.core.dom.ast.IASTCaseStatement;
import org.eclipse.cdt.core.dom.ast.IASTCompoundStatement;
import org.eclipse.cdt.core.dom.ast.IASTContinueStatement;
import org.eclipse.cdt.core.dom.ast.IASTDeclarationStatement;
import org.eclipse.cdt.core.dom.ast.IASTDoStatement;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpressionStatement;
import org.eclipse.cdt.core.dom.ast.IASTForStatement;
import org.eclipse.cdt.core.dom.ast.IASTIfStatement;
import org.eclipse.cdt.core.dom.ast.IASTNullStatement;
import org.eclipse.cdt.core.dom.ast.IASTReturnStatement;
import org.eclipse.cdt.core.dom.ast.IASTStatement;
import org.eclipse.cdt.core.dom.ast.IASTSwitchStatement;
import org.eclipse.cdt.core.dom.ast.IASTWhileStatement;
import org.jspecify.annotations.Nullable;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Span;
import strclean.c.Stmt;
import strclean.c.Type;

/** Turns CDT's statements into typed ones. */
final class Statements {
  private final Context context;
  private Type.@Nullable Int switched;

  Statements(Context context) {
    this.context = context;
  }

  /** Reads the block that opens at this brace. */
  Stmt.Block block(int open) {
    Tokens tokens = context.tokens;
    List<Stmt> statements = new ArrayList<>();
    context.scopes.enter();
    for (int at = open + 1; tokens.afterAnnotations(at) < tokens.partner(open); ) {
      IASTStatement node = context.parser.statementAt(at);
      statements.add(read(node));
      at = Parser.end(node);
    }
    context.scopes.leave();
    return new Stmt.Block(List.copyOf(statements), new Span(open, tokens.after(open)));
  }

  /** Reads GNU's statement expression, whose block opens at this brace. */
  Expr expression(int open, Span span) {
    Stmt.Block block = block(open);
    List<Stmt> statements = block.statements();
    Stmt last = statements.isEmpty() ? block : statements.get(statements.size() - 1);
    while (last instanceof Stmt.Labelled labelled) {
      last = labelled.body();
    }
    Type type = last instanceof Stmt.Evaluate value ? value.expr().type() : Machine.VOID;
    return new Expr.Statements(block, type, span);
  }

  private Stmt read(IASTStatement node) {
    context.descend(node);
    Stmt stmt = translate(node, context.span(node));
    context.ascend(1);
    return stmt;
  }

  private Stmt translate(IASTStatement node, Span span) {
    if (node instanceof IASTExpressionStatement statement) {
      return new Stmt.Evaluate(value(statement.getExpression()), span);
    } else if (node instanceof IASTCompoundStatement) {
      return block(Parser.start(node));
    } else if (node instanceof IASTDeclarationStatement statement) {
      return context.declarations.read(statement.getDeclaration(), span);
    } else if (node instanceof IASTIfStatement choice) {
      return choice(choice, span.start());
    } else if (node instanceof IASTReturnStatement exit) {
      return exit(exit.getReturnValue(), span);
    } else if (node instanceof IASTWhileStatement loop) {
      return new Stmt.While(test(loop.getCondition()), read(loop.getBody()), span);
    } else if (node instanceof IASTDoStatement loop) {
      return new Stmt.DoWhile(read(loop.getBody()), test(loop.getCondition()), span);
    } else if (node instanceof IASTForStatement loop) {
      return loop(loop, span);
    } else if (node instanceof IASTSwitchStatement selection) {
      return selection(selection, span);
    } else if (node instanceof IASTBreakStatement) {
      return new Stmt.Break(span);
    } else if (node instanceof IASTContinueStatement) {
      return new Stmt.Continue(span);
    } else if (node instanceof Parser.Labelled labelled) {
      return labelled(labelled, span);
    } else if (node instanceof Parser.Raw) {
      return raw(Parser.start(node), span);
    } else if (node instanceof IASTNullStatement) {
      return new Stmt.Empty(span);
    }
    throw context.tokens.unexpected(span.start());
  }

  private Expr value(IASTExpression node) {
    return context.conversions.value(context.expressions.read(node));
  }

  private Expr test(IASTExpression node) {
    return context.operators.test(context.expressions.read(node));
  }

  private Stmt choice(IASTIfStatement node, int start) {
    Expr test = test(node.getConditionExpression());
    Stmt then = read(node.getThenClause());
    Stmt otherwise = node.getElseClause() == null ? null : read(node.getElseClause());
    Span span = new Span(start, (otherwise == null ? then : otherwise).span().end());
    return new Stmt.If(test, then, otherwise, span);
  }

  private Stmt exit(@Nullable IASTExpression node, Span span) {
    if (node == null) {
      return new Stmt.Return(null, span);
    }
    Type result = context.declarations.result();
    return new Stmt.Return(
        result instanceof Type.None
            ? context.conversions.to(result, value(node))
            : context.operators.assigned(result, value(node)),
        span);
  }

  private Stmt loop(IASTForStatement node, Span span) {
    context.scopes.enter();
    Stmt start = read(node.getInitializerStatement());
    Expr test = node.getConditionExpression() == null ? null : test(node.getConditionExpression());
    Expr step = node.getIterationExpression() == null ? null : value(node.getIterationExpression());
    Stmt body = read(node.getBody());
    context.scopes.leave();
    return new Stmt.For(start, test, step, body, span);
  }

  private Stmt selection(IASTSwitchStatement node, Span span) {
    Expr value = context.conversions.promoted(value(node.getControllerExpression()));
    if (!(value.type() instanceof Type.Int type)) {
      throw context.tokens.error(span.start(), "a switch needs an integer");
    }
    Type.Int outer = switched;
    switched = type;
    Stmt body = read(node.getBody());
    switched = outer;
    return new Stmt.Switch(value, body, span);
  }

  private Stmt labelled(Parser.Labelled node, Span span) {
    Stmt body =
        node.body == null ? new Stmt.Empty(new Span(span.end(), span.end())) : read(node.body);
    Type.Int type = switched;
    if (node.caseLabel == null) {
      return new Stmt.Labelled(label(Parser.start(node)), body, span);
    } else if (type == null) {
      throw context.tokens.error(span.start(), "the label is not in a switch");
    }
    if (!(node.caseLabel instanceof IASTCaseStatement label)) {
      return new Stmt.Default(body, span);
    }
    IASTExpression low = label.getExpression();
    IASTExpression high = low;
    if (low instanceof IASTBinaryExpression range
        && context.tokens.is(Parser.end(range.getOperand1()), "...")) {
      low = range.getOperand1();
      high = range.getOperand2();
    }
    return new Stmt.Case(
        Constants.wrap(context.expressions.constant(low), type),
        Constants.wrap(context.expressions.constant(high), type),
        body,
        span);
  }

  private String label(int at) {
    if (!context.tokens.isName(at)) {
      throw context.tokens.unexpected(at);
    }
    String local = context.scopes.labels.find(context.tokens.word(at));
    return local == null ? context.tokens.word(at) : local;
  }

  private Stmt raw(int keyword, Span span) {
    Tokens tokens = context.tokens;
    if (tokens.is(keyword, "__asm__")) {
      return assembly(keyword, span);
    } else if (tokens.is(keyword, "goto") && tokens.is(keyword + 1, "*")) {
      Expr address = context.expressions.read(new Span(keyword + 2, span.end() - 1));
      return new Stmt.ComputedGoto(context.conversions.value(address), span);
    } else if (tokens.is(keyword, "goto")) {
      tokens.expect(keyword + 2, ";");
      return new Stmt.Goto(label(keyword + 1), span);
    } else if (tokens.is(keyword, "__label__")) {
      for (int at = keyword + 1; at < span.end(); at += 2) {
        context.scopes.labels.declare(tokens.word(at), "__" + tokens.word(at) + "_" + at);
      }
    } else {
      context.declarations.staticAssertion(keyword);
    }
    return new Stmt.Declaration(List.of(), List.of(), span);
  }

  private Stmt assembly(int keyword, Span span) {
    Tokens tokens = context.tokens;
    int open = tokens.partner(span.end() - 2);
    if (open <= keyword || !tokens.is(open, "(")) {
      throw tokens.unexpected(keyword);
    }
    List<Span> sections = tokens.parts(open, ":");
    List<String> labels = new ArrayList<>();
    if (sections.size() > 4) {
      for (int at = sections.get(4).start(); at < sections.get(4).end(); at += 2) {
        labels.add(label(at));
      }
    }
    List<Expr> inputs = new ArrayList<>();
    for (Expr input : operands(sections, 2)) {
      inputs.add(context.conversions.value(input));
    }
    return new Stmt.Assembly(operands(sections, 1), inputs, labels, span);
  }

  private List<Expr> operands(List<Span> sections, int index) {
    Tokens tokens = context.tokens;
    List<Expr> operands = new ArrayList<>();
    if (index < sections.size()) {
      Span section = sections.get(index);
      for (int at = section.start(); at < section.end(); at = tokens.after(at)) {
        if (tokens.is(at, "(")) {
          operands.add(context.expressions.read(new Span(at + 1, tokens.partner(at))));
        }
      }
    }
    return operands;
  }
}
