package strclean.domain.relational;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The union of a few linear states, none of which is known to be empty. */
public final class Cases {
  private final List<LinearState> states;
  private final int age;

  /** A cache: the same cases after those that are alike were merged. */
  private @Nullable List<LinearState> merged;

  Cases(List<LinearState> states, int age) {
    this.states = states;
    this.age = age;
  }

  List<LinearState> states() {
    return states;
  }

  /** How many widenings in a row made this value; or, negated, how many narrowings. */
  int age() {
    return age;
  }

  List<LinearState> merged(UnaryOperator<List<LinearState>> merge) {
    if (merged == null) {
      merged = states.size() <= 1 ? states : merge.apply(states);
    }
    return merged;
  }

  @Override
  public String toString() {
    return states.toString();
  }
}
