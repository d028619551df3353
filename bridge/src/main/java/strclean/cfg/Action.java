package strclean.cfg;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import strclean.integer.IntExpr;
import strclean.integer.Variable;

/** What an edge does to the state. */
public sealed interface Action {
  record Skip() implements Action {}

  record Assign(Variable variable, IntExpr value) implements Action {}

  /** Lets through the states in which the condition is not 0. */
  record Assume(IntExpr condition) implements Action {}

  /** Asserts the condition, and lets through the states in which it holds. */
  record Check(int id, IntExpr condition, List<IntExpr> values) implements Action {}

  /** Gives the variables any value. */
  record Forget(List<Variable> variables) implements Action {}

  /**
   * Steps over a call of a function that has one shared copy. As a Horn clause: {@code to(z)} if
   * {@code from(x)} and {@code exit(y)}, where z equals x outside {@code changed} and equals y on
   * {@code visible}.
   *
   * @param exit the node at which the callee ends
   * @param changed the callee's result and the globals that it may assign
   * @param visible those, and the globals that it may read; in a very large program, only some
   */
  record Resume(int exit, Set<Variable> changed, Set<Variable> visible) implements Action {}

  /** The expressions that the action evaluates. */
  default List<IntExpr> expressions() {
    if (this instanceof Assign assign) {
      return List.of(assign.value);
    }
    if (this instanceof Check check) {
      List<IntExpr> all = new ArrayList<>(check.values);
      all.add(0, check.condition);
      return all;
    }
    return this instanceof Assume assume ? List.of(assume.condition) : List.of();
  }

  /** The variables whose values the action may replace. */
  default Collection<Variable> written() {
    if (this instanceof Assign assign) {
      return List.of(assign.variable);
    }
    if (this instanceof Resume resume) {
      return resume.changed;
    }
    return this instanceof Forget forget ? forget.variables : List.of();
  }
}
