package strclean.solver;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import strclean.cfg.Action;
import strclean.cfg.Edge;
import strclean.cfg.Expressions;
import strclean.integer.IntExpr;
import strclean.integer.Variable;
import strclean.source.Position;

/**
 * Takes from one slice all that an edit elsewhere would change. Variables and lines are numbered as
 * they first appear, checks lose their ids, and unknown values the words for their cause.
 */
final class Anonymizer {
  private record Line(String file, int number) {}

  private final Map<Variable, IntExpr.Read> anonymous = new HashMap<>();
  private final Map<Variable, Variable> named = new HashMap<>();
  private final Map<Line, Integer> lines = new HashMap<>();

  Problem.Step of(Edge edge, boolean wanted) {
    return new Problem.Step(edge.from(), edge.to(), of(edge.action()), of(edge.position()), wanted);
  }

  Tactic of(Tactic tactic) {
    return new Tactic(tactic.kind(), List.copyOf(of(tactic.counters())));
  }

  /** Gives the variables of an expression their own names back. */
  UnaryOperator<IntExpr> inverse() {
    Map<Variable, Variable> names = named;
    return value ->
        Expressions.substitute(value, v -> new IntExpr.Read(Objects.requireNonNull(names.get(v))));
  }

  private int of(@Nullable Position position) {
    return position == null
        ? Problem.NO_LINE
        : lines.computeIfAbsent(
            new Line(position.file(), position.line()), line -> lines.size() + 1);
  }

  private Action of(Action action) {
    if (action instanceof Action.Assign assign) {
      return new Action.Assign(read(assign.variable()).variable(), of(assign.value()));
    } else if (action instanceof Action.Assume assume) {
      return new Action.Assume(of(assume.condition()));
    } else if (action instanceof Action.Check check) {
      return new Action.Check(
          0, of(check.condition()), check.values().stream().map(this::of).toList());
    } else if (action instanceof Action.Forget forget) {
      return new Action.Forget(List.copyOf(of(forget.variables())));
    } else if (action instanceof Action.Resume call) {
      return new Action.Resume(call.exit(), of(call.changed()), of(call.visible()));
    }
    return (Action.Skip) action;
  }

  private IntExpr of(IntExpr value) {
    if (value instanceof IntExpr.Read read) {
      return read(read.variable());
    } else if (value instanceof IntExpr.Any any && any.unknownBecause() != null) {
      return new IntExpr.Any(any.type(), "");
    }
    return Expressions.withOperands(value, this::of);
  }

  private Set<Variable> of(Collection<Variable> variables) {
    Set<Variable> all = new LinkedHashSet<>();
    variables.forEach(variable -> all.add(read(variable).variable()));
    return all;
  }

  private IntExpr.Read read(Variable variable) {
    IntExpr.Read read = anonymous.get(variable);
    if (read == null) {
      read = new IntExpr.Read(new Variable(Integer.toString(named.size()), variable.type()));
      anonymous.put(variable, read);
      named.put(read.variable(), variable);
    }
    return read;
  }
}
