package strclean.link;

import java.util.List;
import java.util.function.IntUnaryOperator;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;

/** Gives the checks of an integer program other ids, in the same order. */
public record Renumbering(IntUnaryOperator newId) {
  public IntProgram of(IntProgram program) {
    return new IntProgram(
        program.globals(),
        program.functions().stream().map(this::function).toList(),
        program.checks().stream().map(site -> site.withId(newId.applyAsInt(site.id()))).toList(),
        program.assumptions());
  }

  private IntFunction function(IntFunction function) {
    return new IntFunction(
        function.name(),
        function.sourceName(),
        function.result(),
        function.parameters(),
        function.locals(),
        statements(function.body()));
  }

  private List<IntStmt> statements(List<IntStmt> statements) {
    return statements.stream().map(this::statement).toList();
  }

  private IntStmt statement(IntStmt statement) {
    if (statement instanceof IntStmt.Check s) {
      return new IntStmt.Check(newId.applyAsInt(s.id()), s.condition(), s.values());
    } else if (statement instanceof IntStmt.If s) {
      return new IntStmt.If(s.test(), statements(s.then()), statements(s.otherwise()));
    } else if (statement instanceof IntStmt.While s) {
      return new IntStmt.While(s.test(), statements(s.body()));
    }
    return statement;
  }
}
