package strclean.instrument;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;

/** The checks, temporaries and updates that must run before the expression at hand. */
final class Steps {
  /** An expression or a declaration, without its semicolon. */
  record Step(String text, boolean declares) {}

  private List<Step> before = new ArrayList<>();
  private List<String> after = new ArrayList<>();
  private @Nullable Expr last;

  void add(String expression) {
    before.add(new Step(expression, false));
  }

  void declare(String declaration) {
    before.add(new Step(declaration, true));
  }

  /** Whether a step so far declares a variable. */
  boolean declares() {
    return before.stream().anyMatch(Step::declares);
  }

  void addAll(List<Step> steps) {
    before.addAll(steps);
  }

  /** Runs the action, and gives the steps that it asks for in place of adding them. */
  List<Step> collect(Runnable action) {
    List<Step> outer = before;
    List<Step> inner = new ArrayList<>();
    before = inner;
    action.run();
    before = outer;
    return inner;
  }

  /**
   * Runs the action for a statement whose outermost expression is given, and gives what must follow
   * the statement.
   */
  List<String> collectFollowing(@Nullable Expr outermost, Runnable action) {
    List<String> outerAfter = after;
    Expr outerLast = last;
    List<String> inner = new ArrayList<>();
    after = inner;
    last = outermost;
    action.run();
    after = outerAfter;
    last = outerLast;
    return inner;
  }

  /** Whether the expression ends its statement, so that {@link #follow} runs right after it. */
  @SuppressWarnings("ReferenceEquality") // This very node, not an equal one.
  boolean canFollow(Expr expr) {
    return expr == last;
  }

  void follow(String expression) {
    after.add(expression);
  }
}
