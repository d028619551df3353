package strclean.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import strclean.cfg.Expressions;
import strclean.check.CheckSite;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;
import strclean.integer.IntType;
import strclean.integer.Variable;
import strclean.integer.text.ProgramPrinter;

/** An integer program as a verification task in the conventions of SV-COMP. */
public final class SvComp {
  public static final String PROGRAM_FILE = "program.svcomp.c";
  public static final String PROPERTY_FILE = "unreach-call.prp";
  public static final String TASK_FILE = "program.yml";

  /** The function that a failing check calls with its id. */
  public static final String FAILED = "__strclean_failed";

  public static final String PROPERTY = "CHECK( init(main()), LTL(G ! call(reach_error())) )\n";
  public static final String TASK =
      """
      format_version: '2.0'
      input_files: 'program.svcomp.c'
      properties:
        - property_file: unreach-call.prp
      options:
        language: C
        data_model: LP64
      """;

  private static final String PRELUDE =
      """
      // A failing check calls __strclean_failed with its id, and so reach_error.
      extern void abort(void);
      extern void __assert_fail(const char *, const char *, unsigned int, const char *);
      void reach_error(void) { __assert_fail("0", "program.svcomp.c", 4, "reach_error"); }
      void __strclean_failed(int id) { reach_error(); }
      """;
  private static final Pattern TAKEN = Pattern.compile("abort|reach_error|__.*|.*__f");

  private final Map<Integer, CheckSite> asked = new HashMap<>();
  private final DefinedOperations operations = new DefinedOperations();

  private SvComp() {}

  /** The C file for these checks. Every other check is taken to hold. */
  public static String program(IntProgram program, Set<Integer> ids) {
    SvComp task = new SvComp();
    program.checks().stream()
        .filter(site -> ids.contains(site.id()))
        .forEach(site -> task.asked.put(site.id(), site));
    List<IntFunction> functions = new ArrayList<>();
    for (IntFunction function : program.functions()) {
      functions.add(task.function(function));
      if (function.name().equals(IntProgram.ENTRY)) {
        functions.add(task.entry(function));
      }
    }
    String definitions =
        ProgramPrinter.printDefinitions(
            new IntProgram(own(program.globals()), functions, List.of(), List.of()));
    return PRELUDE + task.operations.prelude() + definitions;
  }

  private IntFunction entry(IntFunction main) {
    List<IntExpr> arguments = main.parameters().stream().map(this::anyFor).toList();
    List<IntStmt> body =
        List.of(
            new IntStmt.Call(null, own(main.name()), arguments), new IntStmt.Return(Exprs.FALSE));
    return new IntFunction(
        IntProgram.ENTRY, IntProgram.ENTRY, IntType.INT, List.of(), List.of(), body);
  }

  private IntExpr anyFor(Variable variable) {
    return value(new IntExpr.Any(variable.type(), null));
  }

  /** A name that no checker takes for a function of the C library. */
  private static String own(String function) {
    return function + "__f";
  }

  private static Variable own(Variable variable) {
    return TAKEN.matcher(variable.name()).matches()
        ? new Variable(variable.name() + "__v", variable.type())
        : variable;
  }

  private static List<Variable> own(List<Variable> variables) {
    return variables.stream().map(SvComp::own).toList();
  }

  private IntExpr value(IntExpr value) {
    return operations.rewrite(
        Expressions.substitute(value, variable -> new IntExpr.Read(own(variable))));
  }

  private IntFunction function(IntFunction function) {
    List<IntStmt> body = new ArrayList<>();
    function.locals().forEach(local -> body.add(new IntStmt.Assign(own(local), anyFor(local))));
    IntType result = function.result();
    body.addAll(block(function.body(), result));
    if (result != null
        && (body.isEmpty() || !(body.get(body.size() - 1) instanceof IntStmt.Return))) {
      body.addAll(block(List.of(new IntStmt.Return(null)), result));
    }
    String name = own(function.name());
    return new IntFunction(
        name, name, result, own(function.parameters()), own(function.locals()), body);
  }

  private List<IntStmt> block(List<IntStmt> block, @Nullable IntType result) {
    return block.stream().map(statement -> statement(statement, result)).toList();
  }

  private IntStmt statement(IntStmt statement, @Nullable IntType result) {
    if (statement instanceof IntStmt.Assign assign) {
      return new IntStmt.Assign(own(assign.variable()), value(assign.value()));
    }
    if (statement instanceof IntStmt.Assume assume) {
      return stopUnless(assume.condition(), null);
    }
    if (statement instanceof IntStmt.Check check) {
      return stopUnless(check.condition(), asked.get(check.id()));
    }
    if (statement instanceof IntStmt.If branch) {
      return new IntStmt.If(
          value(branch.test()), block(branch.then(), result), block(branch.otherwise(), result));
    }
    if (statement instanceof IntStmt.While loop) {
      return new IntStmt.While(value(loop.test()), block(loop.body(), result));
    }
    if (statement instanceof IntStmt.Call call) {
      Variable target = call.result();
      return new IntStmt.Call(
          target == null ? null : own(target),
          own(call.function()),
          call.arguments().stream().map(this::value).toList());
    }
    if (statement instanceof IntStmt.Return exit && result != null) {
      return new IntStmt.Return(
          value(exit.value() == null ? new IntExpr.Any(result, null) : exit.value()));
    }
    return statement;
  }

  private IntStmt stopUnless(IntExpr condition, @Nullable CheckSite site) {
    List<IntStmt> stop = new ArrayList<>();
    if (site != null) {
      stop.add(new IntStmt.Line(site.position()));
      stop.add(new IntStmt.Call(null, FAILED, List.of(Exprs.constant(site.id(), IntType.INT))));
    }
    stop.add(new IntStmt.Call(null, "abort", List.of()));
    return new IntStmt.If(new IntExpr.Not(value(condition)), stop, List.of());
  }
}
