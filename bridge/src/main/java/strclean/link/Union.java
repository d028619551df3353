package strclean.link;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import strclean.cfg.Alternatives;
import strclean.check.CheckSite;
import strclean.integer.IntFunction;
import strclean.integer.IntProgram;
import strclean.integer.Variable;

/** Joins the integer programs of a project into one, each of whose runs is a run of one of them. */
public final class Union {
  private final List<IntProgram> programs = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final Map<Integer, CheckSite> checks = new TreeMap<>();
  private final Set<String> assumptions = new LinkedHashSet<>();

  /**
   * Adds one of the extractor's programs, whose entry takes and gives nothing and is never called.
   *
   * @param label letters and digits that no other has. Its names end with them, and so stay the
   *     same when the other programs change.
   */
  public void add(String label, IntProgram program) {
    programs.add(program);
    labels.add(label);
    program.checks().forEach(site -> checks.put(site.id(), site));
    assume(program.assumptions());
  }

  public void assume(List<String> more) {
    assumptions.addAll(more);
  }

  public IntProgram program() {
    if (programs.size() == 1) {
      return with(programs.get(0).globals(), programs.get(0).functions());
    }
    List<Variable> globals = new ArrayList<>();
    List<IntFunction> functions = new ArrayList<>();
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < programs.size(); i++) {
      Renaming renaming = new Renaming("_" + labels.get(i));
      IntProgram renamed = renaming.of(programs.get(i));
      globals.addAll(renamed.globals());
      functions.addAll(renamed.functions());
      entries.add(renaming.name(IntProgram.ENTRY));
    }
    functions.add(0, Alternatives.choice(entries));
    return with(globals, functions);
  }

  private IntProgram with(List<Variable> globals, List<IntFunction> functions) {
    return new IntProgram(
        globals, functions, List.copyOf(checks.values()), List.copyOf(assumptions));
  }
}
