package strclean.domain.relational;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import strclean.integer.Variable;

/** Numbers a program's variables from 0. Higher numbers are free for intermediate values. */
final class Numbering {
  private final List<Variable> variables;
  private final Map<Variable, Integer> numbers = new HashMap<>();
  private final List<Values> limits = new ArrayList<>();

  Numbering(Collection<Variable> variables) {
    this.variables = List.copyOf(variables);
    for (Variable variable : this.variables) {
      numbers.put(variable, numbers.size());
      limits.add(Values.of(variable.type()));
    }
  }

  int size() {
    return variables.size();
  }

  int of(Variable variable) {
    return Objects.requireNonNull(numbers.get(variable), variable.name());
  }

  /** The numbers of those among the variables that the program has. */
  BitSet of(Collection<Variable> some) {
    BitSet set = new BitSet();
    for (Variable variable : some) {
      Integer number = numbers.get(variable);
      if (number != null) {
        set.set(number);
      }
    }
    return set;
  }

  Variable variable(int number) {
    return variables.get(number);
  }

  /** All values of the variable's type. */
  Values limits(int number) {
    return limits.get(number);
  }
}
