package strclean.instrument;

import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Span;

/** The parts that instrument one function, which call each other as C's grammar does. */
final class Context {
  final Unit unit;
  final Names names;
  final Edits edits;
  final FunctionDefinition function;
  final Variables variables;
  final Steps steps = new Steps();
  final Facts facts = new Facts();
  final Checks checks = new Checks(this);
  final Shortcuts shortcuts = new Shortcuts(this);
  final Temporaries temporaries = new Temporaries(this);
  final Expressions expressions = new Expressions(this);
  final Places places = new Places(this);
  final Pointers pointers = new Pointers(this);
  final Assignments assignments = new Assignments(this);
  final Calls calls = new Calls(this);
  final Declarations declarations = new Declarations(this);
  final Promises promises = new Promises(this);
  final Flow flow;
  final Statements statements;
  final StringUpdates updates;

  Context(Unit unit, FunctionDefinition function) {
    this.unit = unit;
    this.function = function;
    names = unit.names;
    edits = unit.edits;
    variables = new Variables(unit, function);
    flow = new Flow(this);
    statements = new Statements(this);
    updates = new StringUpdates(this, function);
  }

  String shown(Expr expr) {
    return shown(expr.span());
  }

  String shown(Span span) {
    return CText.shown(unit.source, span);
  }

  Buffer unknownBuffer() {
    return new Buffer.Early(names::unknownBuffer);
  }

  /** What callers know this function by; nothing that they use, if a local hides its name. */
  String ownTag() {
    String tag = unit.tag(function.symbol()).orElseThrow();
    return variables.visible().stream().anyMatch(local -> local.name().equals(tag)) ? "0" : tag;
  }
}
