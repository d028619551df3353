package strclean.cfg;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import strclean.check.CheckSite;
import strclean.integer.IntExpr;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.IntStmt;
import strclean.integer.IntType;
import strclean.integer.Variable;

/**
 * The programs among which an entry does nothing but choose. No run passes from one to another, so
 * each can be solved on its own.
 */
public final class Alternatives {
  private static final IntExpr ANY = new IntExpr.Any(IntType.INT, null);

  private final Map<String, IntFunction> functions = new HashMap<>();
  private final Map<Integer, CheckSite> sites = new HashMap<>();
  private final Set<Variable> globals;
  private final Set<String> entries = new LinkedHashSet<>();

  private Alternatives(IntProgram program) {
    program.functions().forEach(function -> functions.put(function.name(), function));
    program.checks().forEach(site -> sites.put(site.id(), site));
    globals = new HashSet<>(program.globals());
  }

  /** The entry that runs one of these functions, each the entry of another program. */
  public static IntFunction choice(List<String> entries) {
    return new IntFunction(
        IntProgram.ENTRY, IntProgram.ENTRY, null, List.of(), List.of(), oneOf(entries));
  }

  /** Halving keeps the nesting shallow. */
  private static List<IntStmt> oneOf(List<String> entries) {
    int half = entries.size() / 2;
    return List.of(
        half == 0
            ? new IntStmt.Call(null, entries.get(0), List.of())
            : new IntStmt.If(
                ANY,
                oneOf(entries.subList(0, half)),
                oneOf(entries.subList(half, entries.size()))));
  }

  /** Each with only what it uses; or the program itself, if its entry is no {@link #choice}. */
  public static List<IntProgram> of(IntProgram program) {
    Alternatives all = new Alternatives(program);
    IntFunction entry = all.functions.get(IntProgram.ENTRY);
    if (entry == null || !all.chooses(entry.body()) || all.entries.size() < 2) {
      return List.of(program);
    }
    List<Uses> uses = all.entries.stream().map(name -> all.new Uses(name)).toList();
    return uses.stream().allMatch(each -> each.isClosed)
        ? uses.stream().map(Uses::program).toList()
        : List.of(program);
  }

  private boolean chooses(List<IntStmt> body) {
    if (body.size() != 1) {
      return false;
    }
    if (body.get(0) instanceof IntStmt.If branch) {
      return branch.test().equals(ANY) && chooses(branch.then()) && chooses(branch.otherwise());
    }
    return body.get(0) instanceof IntStmt.Call call
        && isEntry(call.function())
        && entries.add(call.function());
  }

  private boolean isEntry(String name) {
    IntFunction function = functions.get(name);
    return function != null
        && !name.equals(IntProgram.ENTRY)
        && function.parameters().isEmpty()
        && Set.of(IntProgram.ENTRY, IntProgram.PIECE).contains(function.sourceName());
  }

  /** What one entry and its callees mention, in the order in which they do. */
  private final class Uses {
    private final List<IntFunction> reached = new ArrayList<>();
    private final Set<String> called = new HashSet<>();
    private final Set<Variable> ownGlobals = new LinkedHashSet<>();
    private final Set<Integer> checks = new HashSet<>();

    /** Only an edit by hand makes one call an entry, or what does not exist. */
    private boolean isClosed = true;

    Uses(String name) {
      IntFunction entry = Objects.requireNonNull(functions.get(name));
      reached.add(entry.named(IntProgram.ENTRY, entry.sourceName()));
      for (int i = 0; i < reached.size(); i++) {
        CallPlan.statements(reached.get(i)).forEach(this::note);
      }
    }

    IntProgram program() {
      List<CheckSite> own =
          checks.stream()
              .flatMap(id -> Stream.ofNullable(sites.get(id)))
              .sorted(Comparator.comparingInt(CheckSite::id))
              .toList();
      return new IntProgram(List.copyOf(ownGlobals), reached, own, List.of());
    }

    private void note(IntStmt statement) {
      if (statement instanceof IntStmt.Assign assign) {
        note(assign.variable());
        note(assign.value());
      } else if (statement instanceof IntStmt.Assume assume) {
        note(assume.condition());
      } else if (statement instanceof IntStmt.Check check) {
        checks.add(check.id());
        note(check.condition());
        check.values().forEach(this::note);
      } else if (statement instanceof IntStmt.If branch) {
        note(branch.test());
      } else if (statement instanceof IntStmt.While loop) {
        note(loop.test());
      } else if (statement instanceof IntStmt.Return exit && exit.value() != null) {
        note(exit.value());
      } else if (statement instanceof IntStmt.Call call) {
        Stream.ofNullable(call.result()).forEach(this::note);
        call.arguments().forEach(this::note);
        noteCallee(call.function());
      }
    }

    private void note(IntExpr value) {
      value.forEachVariable(this::note);
    }

    private void note(Variable variable) {
      if (globals.contains(variable)) {
        ownGlobals.add(variable);
      }
    }

    private void noteCallee(String name) {
      IntFunction callee = functions.get(name);
      if (callee == null || name.equals(IntProgram.ENTRY) || entries.contains(name)) {
        isClosed = false;
      } else if (called.add(name)) {
        reached.add(callee);
      }
    }
  }
}
