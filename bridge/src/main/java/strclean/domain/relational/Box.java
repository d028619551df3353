package strclean.domain.relational;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The values of each variable on its own. One that is not listed has any value of its type. */
final class Box {
  private final Numbering numbering;
  private final int[] variables;
  private final Values[] values;

  Box(Numbering numbering) {
    this(numbering, new int[0], new Values[0]);
  }

  private Box(Numbering numbering, int[] variables, Values[] values) {
    this.numbering = numbering;
    this.variables = variables;
    this.values = values;
  }

  int size() {
    return variables.length;
  }

  int variableAt(int index) {
    return variables[index];
  }

  Values valuesAt(int index) {
    return values[index];
  }

  Values get(int variable) {
    int index = Arrays.binarySearch(variables, variable);
    return index >= 0 ? values[index] : numbering.limits(variable);
  }

  Box with(int variable, Values value) {
    int index = Arrays.binarySearch(variables, variable);
    if (index >= 0) {
      Values[] changed = values.clone();
      changed[index] = value;
      return new Box(numbering, variables, changed);
    }
    int at = ~index;
    int[] moreVariables = Arrays.copyOf(variables, size() + 1);
    Values[] moreValues = Arrays.copyOf(values, size() + 1);
    System.arraycopy(variables, at, moreVariables, at + 1, size() - at);
    System.arraycopy(values, at, moreValues, at + 1, size() - at);
    moreVariables[at] = variable;
    moreValues[at] = value;
    return new Box(numbering, moreVariables, moreValues);
  }

  Box without(BitSet unwanted) {
    return map((variable, value) -> unwanted.get(variable) ? null : value);
  }

  /** Gives a variable's new values, or null for any value. */
  interface Change {
    @Nullable Values apply(int variable, Values values);
  }

  Box map(Change change) {
    int[] keptVariables = new int[size()];
    Values[] keptValues = new Values[size()];
    int count = 0;
    for (int i = 0; i < size(); i++) {
      Values changed = change.apply(variables[i], values[i]);
      if (changed != null) {
        keptVariables[count] = variables[i];
        keptValues[count++] = changed;
      }
    }
    return new Box(
        numbering, Arrays.copyOf(keptVariables, count), Arrays.copyOf(keptValues, count));
  }
}
