package strclean.extract.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Struct;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.extract.steps.Code;
import strclean.extract.steps.Names;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;
import strclean.integer.Variable;

/** Lowers tests and the operators that evaluate an operand only sometimes. */
final class Conditions {
  /** The steps that lead to a value, which are not yet placed. */
  private record Deferred(List<Step> steps, Value value) {}

  private final Frame frame;
  private final Code code;
  private final Values values;

  Conditions(Frame frame) {
    this.frame = frame;
    this.code = frame.code;
    this.values = frame.values;
  }

  /** Both branches are lowered whatever the test is, as a jump may lead into either. */
  void branch(Expr test, Runnable then, @Nullable Runnable otherwise) {
    String skip = code.names().unique("otherwise");
    List<Step> steps = code.capture(() -> jumpIf(test, false, skip));
    List<Step> taken = code.capture(then);
    List<Step> other = otherwise == null ? List.of() : code.capture(otherwise);
    Step jump = new Step.Goto(skip);
    List<Step> jumps = new ArrayList<>();
    Steps.forEach(steps, step -> jumps.addAll(jump.equals(step) ? List.of(step) : List.of()));
    if (jumps.size() == 1
        && steps.get(steps.size() - 1) instanceof Step.If last
        && last.then().equals(List.of(jump))) {
      code.addAll(steps.subList(0, steps.size() - 1));
      code.add(new Step.If(Exprs.not(last.test()), taken, other));
      return;
    }
    String end = code.names().unique("done");
    code.addAll(steps);
    code.addAll(taken);
    code.add(new Step.Goto(end));
    code.add(new Step.Label(skip));
    code.addAll(other);
    code.add(new Step.Label(end));
  }

  /**
   * Jumps to the label if the test comes out as {@code sense}. Jumps keep each path's facts apart,
   * where a variable for the outcome would join them.
   */
  void jumpIf(Expr test, boolean sense, String label) {
    if (test instanceof Expr.Unary not && not.op() == Expr.UnaryOp.NOT) {
      jumpIf(not.operand(), !sense, label);
    } else if (test instanceof Expr.Binary comma && comma.op() == Expr.BinaryOp.COMMA) {
      frame.expressions.value(comma.left());
      jumpIf(comma.right(), sense, label);
    } else if (test instanceof Expr.Binary both
        && (both.op() == Expr.BinaryOp.AND || both.op() == Expr.BinaryOp.OR)
        && !isPlain(both.right())) {
      boolean deciding = both.op() == Expr.BinaryOp.OR;
      String skip = deciding == sense ? label : code.names().unique("skip");
      jumpIf(both.left(), deciding, skip);
      jumpIf(both.right(), sense, label);
      if (deciding != sense) {
        code.add(new Step.Label(skip));
      }
    } else if (test instanceof Expr.Statements statements
        && !frame.expressions.hasObjects(statements)) {
      frame
          .expressions
          .lastOf(statements)
          .ifPresentOrElse(last -> jumpIf(last, sense, label), () -> jump(Code.maybe(null), label));
    } else {
      IntExpr value = values.test(frame.expressions.value(test));
      jump(sense ? value : Exprs.not(value), label);
    }
  }

  /** Whether it only computes with constants and registers. */
  private boolean isPlain(Expr expr) {
    if (expr instanceof Expr.Name name) {
      return frame.register(name.symbol()) != null;
    }
    return (expr instanceof Expr.Constant
            || expr instanceof Expr.Convert
            || expr instanceof Expr.Unary
            || expr instanceof Expr.Binary)
        && Trees.children(expr).stream().allMatch(this::isPlain);
  }

  private void jump(IntExpr test, String label) {
    code.when(test, () -> code.add(new Step.Goto(label)));
  }

  IntExpr logical(Operator operator, Expr left, Expr right) {
    IntExpr first = values.test(frame.expressions.value(left));
    Deferred second = defer(() -> new Value.Int(values.test(frame.expressions.value(right))));
    IntExpr outcome = values.test(second.value);
    if (isHarmless(second.steps)) {
      code.addAll(second.steps);
      return Exprs.binary(operator, first, outcome);
    }
    Variable result = code.temporary(IntType.INT);
    boolean isAnd = operator == Operator.AND;
    code.when(
        isAnd ? first : Exprs.not(first),
        () -> {
          code.addAll(second.steps);
          code.assign(result, Exprs.truth(outcome));
        },
        () -> code.assign(result, isAnd ? Exprs.FALSE : Exprs.TRUE));
    return Exprs.read(result);
  }

  Value choose(Expr.Conditional choice) {
    Type type = choice.type();
    Value tested = frame.expressions.value(choice.test());
    IntExpr test = values.test(tested);
    Expr given = choice.then();
    Deferred then =
        defer(() -> values.convert(given == null ? tested : frame.expressions.value(given), type));
    Deferred otherwise =
        defer(() -> values.convert(frame.expressions.value(choice.otherwise()), type));
    if (then.value instanceof Value.Int a
        && otherwise.value instanceof Value.Int b
        && isHarmless(then.steps)
        && isHarmless(otherwise.steps)) {
      code.addAll(then.steps);
      code.addAll(otherwise.steps);
      Value chosen = new Value.Int(Exprs.conditional(test, a.expr(), b.expr()));
      return values.convert(values.snapshot(frame.constants.folded(chosen)), type);
    }
    Place result = values.register("t", type, Names.Role.TEMPORARY);
    code.when(test, () -> place(then, result), () -> place(otherwise, result));
    Value value = values.read(result);
    return type instanceof Struct ? new Value.Aggregate(values.address(value)) : value;
  }

  private void place(Deferred deferred, Place result) {
    code.addAll(deferred.steps);
    values.write(result, deferred.value);
  }

  private Deferred defer(Supplier<Value> lowering) {
    List<Value> value = new ArrayList<>();
    List<Step> steps = code.capture(() -> value.add(lowering.get()));
    return new Deferred(steps, value.get(0));
  }

  /** Whether running the steps where C would not changes nothing and ends no run. */
  private boolean isHarmless(List<Step> steps) {
    return steps.stream()
        .allMatch(
            step ->
                step instanceof Step.Ask
                    || step instanceof Step.Compare
                    || (step instanceof Step.Point point
                        && point.target().role() == Names.Role.TEMPORARY)
                    || (step instanceof Step.Assign assign
                        && code.names().role(assign.variable()) == Names.Role.TEMPORARY));
  }
}
