package strclean.extract.tidy;

import static strclean.integer.Exprs.read;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strclean.extract.steps.Names;
import strclean.extract.steps.Rewriting;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/** Puts the values of temporaries in the places where they are read, and folds what then can be. */
public final class Propagation extends Rewriting<Map<Variable, Propagation.Value>> {
  private static final int MOST_VALUES = 48;
  private static final int LARGEST_VALUE = 30;

  /** An expression and the variables in it. */
  public record Value(IntExpr expr, Set<Variable> variables) {}

  private final Names names;

  public Propagation(Names names) {
    this.names = names;
  }

  @Override
  protected Map<Variable, Value> nothingKnown() {
    return new LinkedHashMap<>();
  }

  @Override
  protected Map<Variable, Value> copy(Map<Variable, Value> known) {
    return new LinkedHashMap<>(known);
  }

  @Override
  protected void intersect(Map<Variable, Value> known, Map<Variable, Value> other) {
    known.entrySet().removeIf(each -> !each.getValue().equals(other.get(each.getKey())));
  }

  @Override
  protected void crossCall(Map<Variable, Value> known) {
    known.values().removeIf(value -> !value.variables.isEmpty());
  }

  @Override
  protected void invalidate(Map<Variable, Value> known, Step step) {
    Variable set = Steps.variableSet(step);
    if (set != null && !(step instanceof Step.Refine)) {
      known.remove(set);
      known.values().removeIf(value -> value.variables.contains(set));
    } else if (step instanceof Step.Call) {
      crossCall(known);
    }
  }

  @Override
  protected IntExpr rewriteTest(Map<Variable, Value> known, IntExpr test, List<Step> out) {
    return substituted(known, test);
  }

  private static IntExpr substituted(Map<Variable, Value> known, IntExpr expr) {
    return Exprs.substitute(expr, variable -> valueOf(known, variable));
  }

  private static IntExpr valueOf(Map<Variable, Value> known, Variable variable) {
    Value value = known.remove(variable);
    if (value == null) {
      return read(variable);
    }
    // What is read stays longest.
    known.put(variable, value);
    return value.expr;
  }

  @Override
  protected void rewrite(Map<Variable, Value> known, Step step, List<Step> out) {
    if (step instanceof Step.Assign assign) {
      assign(known, assign.variable(), substituted(known, assign.value()), out);
    } else if (step instanceof Step.Choose choose) {
      // The condition is about the new value, and about the old values of all else.
      invalidate(known, step);
      out.add(
          new Step.Choose(
              choose.variable(), choose.unknownBecause(), substituted(known, choose.condition())));
    } else if (step instanceof Step.Refine refine) {
      IntExpr value = valueOf(known, refine.variable());
      Variable subject = value instanceof IntExpr.Read copy ? copy.variable() : refine.variable();
      out.add(new Step.Refine(subject, substituted(known, refine.condition())));
    } else if (step instanceof Step.Assume assume) {
      IntExpr condition = substituted(known, assume.condition());
      if (!Exprs.isTrue(condition)) {
        out.add(new Step.Assume(condition));
      }
    } else if (step instanceof Step.Check check) {
      List<IntExpr> values =
          check.values().stream().map(value -> substituted(known, value)).toList();
      out.add(new Step.Check(check.id(), substituted(known, check.condition()), values));
    } else {
      invalidate(known, step);
      out.add(step);
    }
  }

  private void assign(
      Map<Variable, Value> known, Variable variable, IntExpr value, List<Step> out) {
    if (value.equals(read(variable))) {
      return;
    }
    Step step = new Step.Assign(variable, value);
    out.add(step);
    invalidate(known, step);
    if (names.role(variable) == Names.Role.TEMPORARY
        && Exprs.size(value) <= LARGEST_VALUE
        && isTransparent(value)) {
      Set<Variable> variables = new HashSet<>();
      value.forEachVariable(variables::add);
      if (!variables.contains(variable)) {
        known.put(variable, new Value(value, variables));
      }
      if (known.size() > MOST_VALUES) {
        known.remove(known.keySet().iterator().next());
      }
    }
  }

  /** Whether a solver learns as much from a test of the expression as from one of a variable. */
  private static boolean isTransparent(IntExpr expr) {
    if (expr instanceof IntExpr.Any || expr instanceof IntExpr.Conditional) {
      return false;
    }
    if (expr instanceof IntExpr.Cast cast
        && !cast.type().covers(cast.operand().type())
        && cast.type().bits() < 64) {
      return false;
    }
    if (expr instanceof IntExpr.Binary binary) {
      boolean linear =
          switch (binary.operator()) {
            case ADD, SUBTRACT -> true;
            case MULTIPLY ->
                binary.left() instanceof IntExpr.Constant
                    || binary.right() instanceof IntExpr.Constant;
            default -> binary.operator().isComparison() || binary.operator().isLogical();
          };
      if (!linear) {
        return false;
      }
    }
    return expr.operands().stream().allMatch(Propagation::isTransparent);
  }
}
