package strclean.link;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import strclean.cfg.Expressions;
import strclean.integer.IntExpr;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;
import strclean.integer.Variable;

/** Ends the name of each variable, label and function of an integer program with one suffix. */
final class Renaming {
  private final Map<Variable, IntExpr.Read> reads = new HashMap<>();
  private final String suffix;

  Renaming(String suffix) {
    this.suffix = suffix;
  }

  IntProgram of(IntProgram program) {
    return new IntProgram(
        variables(program.globals()),
        program.functions().stream().map(this::function).toList(),
        program.checks(),
        program.assumptions());
  }

  private IntFunction function(IntFunction function) {
    return new IntFunction(
        name(function.name()),
        function.sourceName(),
        function.result(),
        variables(function.parameters()),
        variables(function.locals()),
        statements(function.body()));
  }

  private List<IntStmt> statements(List<IntStmt> statements) {
    return statements.stream().map(this::statement).toList();
  }

  private IntStmt statement(IntStmt statement) {
    if (statement instanceof IntStmt.Assign s) {
      return new IntStmt.Assign(variable(s.variable()), value(s.value()));
    } else if (statement instanceof IntStmt.Assume s) {
      return new IntStmt.Assume(value(s.condition()));
    } else if (statement instanceof IntStmt.Check s) {
      return new IntStmt.Check(s.id(), value(s.condition()), values(s.values()));
    } else if (statement instanceof IntStmt.If s) {
      return new IntStmt.If(value(s.test()), statements(s.then()), statements(s.otherwise()));
    } else if (statement instanceof IntStmt.While s) {
      return new IntStmt.While(value(s.test()), statements(s.body()));
    } else if (statement instanceof IntStmt.Label s) {
      return new IntStmt.Label(name(s.name()));
    } else if (statement instanceof IntStmt.Goto s) {
      return new IntStmt.Goto(name(s.label()));
    } else if (statement instanceof IntStmt.Call s) {
      return new IntStmt.Call(result(s.result()), name(s.function()), values(s.arguments()));
    } else if (statement instanceof IntStmt.Return s && s.value() != null) {
      return new IntStmt.Return(value(s.value()));
    }
    return statement;
  }

  private List<IntExpr> values(List<IntExpr> values) {
    return values.stream().map(this::value).toList();
  }

  private IntExpr value(IntExpr value) {
    return Expressions.substitute(value, this::read);
  }

  private List<Variable> variables(List<Variable> variables) {
    return variables.stream().map(this::variable).toList();
  }

  private @Nullable Variable result(@Nullable Variable variable) {
    return variable == null ? null : variable(variable);
  }

  private Variable variable(Variable variable) {
    return read(variable).variable();
  }

  private IntExpr.Read read(Variable variable) {
    return reads.computeIfAbsent(
        variable, old -> new IntExpr.Read(new Variable(name(old.name()), old.type())));
  }

  String name(String old) {
    return old + suffix;
  }
}
