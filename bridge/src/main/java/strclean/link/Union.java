package strclean.link;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import strclean.check.CheckSite;
import strclean.extract.steps.Names;
import strclean.integer.IntExpr;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** Joins the integer programs of a project into one, each of whose runs is a run of one of them. */
public final class Union {
  private static final Pattern NUMBER = Pattern.compile("_\\d+$");

  private final Names names = new Names();
  private final List<Variable> globals = new ArrayList<>();
  private final List<Variable> locals = new ArrayList<>();
  private final List<List<IntStmt>> starts = new ArrayList<>();
  private final List<IntFunction> functions = new ArrayList<>();
  private final Map<Integer, CheckSite> checks = new TreeMap<>();
  private final Set<String> assumptions = new LinkedHashSet<>();

  private Union() {
    names.unique(IntProgram.ENTRY);
  }

  /** The programs are the extractor's, whose entry takes and gives nothing and is never called. */
  public static IntProgram of(List<IntProgram> programs, List<String> moreAssumptions) {
    if (programs.size() == 1 && moreAssumptions.isEmpty()) {
      return programs.get(0);
    }
    Union union = new Union();
    programs.forEach(union::add);
    union.assumptions.addAll(moreAssumptions);
    union.functions.add(
        0,
        new IntFunction(
            IntProgram.ENTRY,
            IntProgram.ENTRY,
            null,
            List.of(),
            union.locals,
            oneOf(union.starts)));
    return new IntProgram(
        union.globals,
        union.functions,
        List.copyOf(union.checks.values()),
        List.copyOf(union.assumptions));
  }

  private void add(IntProgram original) {
    IntProgram program =
        new Renaming(name -> names.unique(NUMBER.matcher(name).replaceFirst("")), id -> id)
            .of(original);
    globals.addAll(program.globals());
    program.checks().forEach(site -> checks.put(site.id(), site));
    assumptions.addAll(program.assumptions());
    for (IntFunction function : program.functions()) {
      if (function.name().equals(IntProgram.ENTRY)) {
        locals.addAll(function.locals());
        // The first lines have no position of their own, and must not get the last program's.
        Stream<IntStmt> line =
            function.body().stream().filter(IntStmt.Line.class::isInstance).limit(1);
        starts.add(Stream.concat(line, function.body().stream()).toList());
      } else {
        functions.add(function);
      }
    }
  }

  /** Halving keeps the nesting shallow. */
  private static List<IntStmt> oneOf(List<List<IntStmt>> bodies) {
    int half = bodies.size() / 2;
    return half == 0
        ? bodies.get(0)
        : List.of(
            new IntStmt.If(
                new IntExpr.Any(IntType.INT, null),
                oneOf(bodies.subList(0, half)),
                oneOf(bodies.subList(half, bodies.size()))));
  }
}
