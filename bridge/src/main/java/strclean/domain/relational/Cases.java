package strclean.domain.relational;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The union of a few linear states, none of which is known to be empty. */
public final class Cases {
  private final List<LinearState> states;
  private final int age;
  private final Recency recency;

  /** A cache: the same cases after those that are alike were merged. */
  private @Nullable List<LinearState> merged;

  Cases(List<LinearState> states, int age, Recency recency) {
    this.recency = recency;
    this.states = states;
    this.age = age;
  }

  Recency recency() {
    return recency;
  }

  List<LinearState> states() {
    return states;
  }

  /** How many widenings in a row made this value; or, negated, how many narrowings. */
  int age() {
    return age;
  }

  List<LinearState> merged(Function<Cases, List<LinearState>> merge) {
    if (merged == null) {
      merged = states.size() <= 1 ? states : merge.apply(this);
    }
    return merged;
  }

  @Override
  public String toString() {
    return states.toString();
  }
}
