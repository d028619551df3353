package strclean.extract.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** Collects steps in the order in which they run. */
public final class Code {
  private final Names names;
  private List<Step> steps = new ArrayList<>();

  public Code(Names names) {
    this.names = names;
  }

  public Names names() {
    return names;
  }

  public void add(Step step) {
    steps.add(step);
  }

  public void addAll(List<Step> more) {
    steps.addAll(more);
  }

  /** The steps that the action adds, which are not kept here. */
  public List<Step> capture(Runnable action) {
    List<Step> outer = steps;
    List<Step> inner = new ArrayList<>();
    steps = inner;
    action.run();
    steps = outer;
    return inner;
  }

  public void assign(Variable variable, IntExpr value) {
    add(new Step.Assign(variable, Exprs.cast(variable.type(), value)));
  }

  public void assume(IntExpr condition) {
    if (!Exprs.isTrue(condition)) {
      add(new Step.Assume(condition));
    }
  }

  public void when(IntExpr test, Runnable then) {
    when(test, then, () -> {});
  }

  /** Branches on the test. A branch that a constant test rules out is not built. */
  public void when(IntExpr test, Runnable then, Runnable otherwise) {
    if (test instanceof IntExpr.Constant) {
      (Exprs.isTrue(test) ? then : otherwise).run();
      return;
    }
    List<Step> first = capture(then);
    List<Step> second = capture(otherwise);
    if (!first.isEmpty() || !second.isEmpty()) {
      add(new Step.If(test, first, second));
    }
  }

  /** Sets the flag if the condition holds, and otherwise leaves it. */
  public void raise(Variable flag, IntExpr condition) {
    when(condition, () -> assign(flag, Exprs.TRUE));
  }

  /** Clears the flag unless the condition holds. */
  public void keepIf(Variable flag, IntExpr condition) {
    when(Exprs.not(condition), () -> assign(flag, Exprs.FALSE));
  }

  /** Runs the action for one of the options, whichever. There must be at least one. */
  public <T> void oneOf(List<T> options, Consumer<T> action) {
    if (options.size() == 1) {
      action.accept(options.get(0));
      return;
    }
    int half = options.size() / 2;
    when(
        maybe(null),
        () -> oneOf(options.subList(0, half), action),
        () -> oneOf(options.subList(half, options.size()), action));
  }

  public Variable temporary(IntType type) {
    return names.variable("t", type, Names.Role.TEMPORARY);
  }

  /** The value as it is now, whatever changes later. */
  public IntExpr snapshot(IntExpr value) {
    if (value instanceof IntExpr.Constant) {
      return value;
    }
    Variable copy = temporary(value.type());
    assign(copy, value);
    return Exprs.read(copy);
  }

  public void choose(Variable variable, @Nullable String reason, IntExpr low, IntExpr high) {
    add(new Step.Choose(variable, reason, Exprs.between(low, Exprs.read(variable), high)));
  }

  /** Some {@code long} between the bounds. A run in which there is none ends here. */
  public IntExpr any(@Nullable String reason, IntExpr low, IntExpr high) {
    Variable chosen = temporary(IntType.LONG);
    choose(chosen, reason, low, high);
    return Exprs.read(chosen);
  }

  /** A test that may go either way. */
  public static IntExpr maybe(@Nullable String reason) {
    return new IntExpr.Any(IntType.INT, reason);
  }
}
