package strclean.integer.text;

import static java.util.stream.Collectors.joining;
import static strclean.integer.text.CText.quoted;
import static strclean.integer.text.ExpressionPrinter.printConverted;
import static strclean.integer.text.ExpressionPrinter.typeName;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import strclean.check.CheckSite;
import strclean.integer.IntExpr;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;
import strclean.integer.IntType;
import strclean.integer.Variable;
import strclean.source.Position;

/** Prints an integer program as self-contained C, which {@link ProgramReader} reads back. */
public final class ProgramPrinter {
  private static final String HEADING =
      """
      /* The integer program: each run of the C program is a run of this one.
         CHECK(id, condition, values...) asserts the condition; SITE says what the id stands for.
         ANY is any value of its type, and so is UNKNOWN, which says what was not followed.
         assume(condition) ends each run in which the condition is false. */
      """;

  private final StringBuilder out = new StringBuilder();
  private final Map<Integer, CheckSite> sites = new HashMap<>();
  private @Nullable IntType result;

  private ProgramPrinter() {}

  public static String print(IntProgram program) {
    ProgramPrinter printer = new ProgramPrinter();
    printer.header(program);
    return printer.definitions(program);
  }

  /** The variables and functions alone, for a program that needs nothing of the heading. */
  public static String printDefinitions(IntProgram program) {
    return new ProgramPrinter().definitions(program);
  }

  private String definitions(IntProgram program) {
    declarations(program);
    program.functions().forEach(this::function);
    return out.toString();
  }

  /** Whether C or the printed file uses the name, so that no variable, function or label may. */
  public static boolean reserves(String name) {
    return Syntax.KEYWORDS.contains(name)
        || Syntax.MACROS.contains(name)
        || Syntax.TAKEN.contains(name)
        || Syntax.TYPEDEFS.containsKey(name);
  }

  private void header(IntProgram program) {
    out.append(HEADING).append(Syntax.PRELUDE).append('\n');
    line(0, "FORMAT(" + Syntax.FORMAT + ")");
    program.assumptions().forEach(text -> line(0, "ASSUMING(" + quoted(text) + ")"));
    for (CheckSite site : program.checks()) {
      sites.put(site.id(), site);
      Position at = site.position();
      line(
          0,
          "SITE("
              + site.id()
              + ", "
              + quoted(site.kind().label())
              + ", "
              + quoted(at.file())
              + ", "
              + at.line()
              + ", "
              + at.column()
              + ", "
              + quoted(site.function())
              + ", "
              + quoted(site.message())
              + ")");
    }
  }

  private void declarations(IntProgram program) {
    if (!program.globals().isEmpty() || program.functions().size() > 1) {
      out.append('\n');
    }
    variables(program.globals(), 0);
    for (IntFunction function : program.functions()) {
      if (!function.name().equals(IntProgram.ENTRY)) {
        line(0, signature(function, parameter -> typeName(parameter.type())) + ";");
      } else if (!function.parameters().isEmpty() || !IntType.INT.equals(function.result())) {
        line(0, "#define main integer_main /* C allows main no such signature */");
      }
    }
  }

  /** Neighbours of one type share a line. */
  private void variables(List<Variable> variables, int depth) {
    int next = 0;
    while (next < variables.size()) {
      Variable first = variables.get(next++);
      StringBuilder text = new StringBuilder(typeName(first.type()) + " " + first.name());
      while (next < variables.size()
          && variables.get(next).type().equals(first.type())
          && text.length() + variables.get(next).name().length() < 94) {
        text.append(", ").append(variables.get(next++).name());
      }
      line(depth, text + ";");
    }
  }

  private static String signature(IntFunction function, Function<Variable, String> parameter) {
    IntType result = function.result();
    String parameters = function.parameters().stream().map(parameter).collect(joining(", "));
    return (result == null ? "void" : typeName(result))
        + " "
        + function.name()
        + "("
        + (parameters.isEmpty() ? "void" : parameters)
        + ")";
  }

  private void function(IntFunction function) {
    result = function.result();
    out.append('\n');
    if (!function.sourceName().equals(function.name())) {
      line(0, "COPY_OF(" + quoted(function.sourceName()) + ")");
    }
    line(0, signature(function, p -> typeName(p.type()) + " " + p.name()) + " {");
    variables(function.locals(), 1);
    block(function.body(), 1);
    line(0, "}");
  }

  private void block(List<IntStmt> statements, int depth) {
    for (IntStmt statement : statements) {
      if (statement instanceof IntStmt.If branch) {
        branch(branch, depth, "if");
      } else if (statement instanceof IntStmt.While loop) {
        line(depth, "while (" + ExpressionPrinter.print(loop.test()) + ") {");
        block(loop.body(), depth + 1);
        line(depth, "}");
      } else if (statement instanceof IntStmt.Label label) {
        line(depth - 1, label.name() + ":;");
      } else {
        line(depth, simple(statement));
      }
    }
  }

  private void branch(IntStmt.If branch, int depth, String keyword) {
    line(depth, keyword + " (" + ExpressionPrinter.print(branch.test()) + ") {");
    block(branch.then(), depth + 1);
    List<IntStmt> otherwise = branch.otherwise();
    if (otherwise.size() == 1 && otherwise.get(0) instanceof IntStmt.If next) {
      branch(next, depth, "} else if");
      return;
    }
    if (!otherwise.isEmpty()) {
      line(depth, "} else {");
      block(otherwise, depth + 1);
    }
    line(depth, "}");
  }

  private String simple(IntStmt statement) {
    if (statement instanceof IntStmt.Line line) {
      return Syntax.LINE_COMMENT + CText.escaped(line.position().toString());
    }
    if (statement instanceof IntStmt.Assign assign) {
      return assign.variable().name() + " = " + printConverted(assign.value()) + ";";
    }
    if (statement instanceof IntStmt.Assume assume) {
      return "assume(" + ExpressionPrinter.print(assume.condition()) + ");";
    }
    if (statement instanceof IntStmt.Check check) {
      return check(check);
    }
    if (statement instanceof IntStmt.Call call) {
      Variable target = call.result();
      return (target == null ? "" : target.name() + " = ")
          + call.function()
          + call.arguments().stream()
              .map(ExpressionPrinter::printConverted)
              .collect(joining(", ", "(", ");"));
    }
    if (statement instanceof IntStmt.Return exit) {
      IntExpr value = exit.value();
      if (value == null && result != null) {
        value = new IntExpr.Any(result, null);
      }
      return value == null ? "return;" : "return " + printConverted(value) + ";";
    }
    if (statement instanceof IntStmt.Goto jump) {
      return "goto " + jump.label() + ";";
    }
    return statement instanceof IntStmt.Break ? "break;" : "continue;";
  }

  private String check(IntStmt.Check check) {
    StringBuilder text = new StringBuilder("CHECK(" + check.id());
    text.append(", ").append(ExpressionPrinter.print(check.condition()));
    check.values().forEach(value -> text.append(", ").append(ExpressionPrinter.print(value)));
    CheckSite site = Objects.requireNonNull(sites.get(check.id()), "a check has no site");
    return text
        + "); // "
        + site.kind().label()
        + " at "
        + CText.escaped(site.position().toString());
  }

  private void line(int depth, String text) {
    out.append("  ".repeat(depth)).append(text).append('\n');
  }
}
