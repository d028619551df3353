package strclean.domain.polyhedra;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Equalities {@code form == 0} in solved form: each defines a variable of its own, its pivot, which
 * no other mentions. The other variables are free.
 */
final class Equations {
  static final Equations NONE = new Equations(new int[0], new Linear[0]);

  /** A form in free variables that equals {@code scale} times another; the scale is positive. */
  record Reduced(Linear form, long scale) {}

  private final int[] pivots;
  private final Linear[] forms;

  private Equations(int[] pivots, Linear[] forms) {
    this.pivots = pivots;
    this.forms = forms;
  }

  int size() {
    return pivots.length;
  }

  int pivotAt(int index) {
    return pivots[index];
  }

  Linear formAt(int index) {
    return forms[index];
  }

  List<Linear> forms() {
    return Collections.unmodifiableList(Arrays.asList(forms));
  }

  /** The equality whose pivot the variable is. */
  @Nullable Linear definition(int variable) {
    int index = Arrays.binarySearch(pivots, variable);
    return index < 0 ? null : forms[index];
  }

  Reduced reduce(Linear form) {
    Linear result = form;
    long scale = 1;
    for (int i = 0; i < form.size(); i++) {
      int variable = form.variableAt(i);
      Linear definition = definition(variable);
      if (definition != null) {
        long own = definition.factorOf(variable);
        result = result.combine(own, definition, -result.factorOf(variable));
        scale = Math.multiplyExact(scale, own);
      }
    }
    return new Reduced(result, scale);
  }

  /** Adds an equality in free variables, and makes one of them its pivot. */
  Equations solving(int pivot, Linear form) {
    int index = ~Arrays.binarySearch(pivots, pivot);
    int[] morePivots = new int[pivots.length + 1];
    Linear[] moreForms = new Linear[morePivots.length];
    for (int i = 0; i < pivots.length; i++) {
      int to = i < index ? i : i + 1;
      morePivots[to] = pivots[i];
      moreForms[to] =
          forms[i].mentions(pivot) ? lowestTerms(forms[i].cancel(pivot, form)) : forms[i];
    }
    morePivots[index] = pivot;
    moreForms[index] = lowestTerms(form.factorOf(pivot) > 0 ? form : form.negate());
    return new Equations(morePivots, moreForms);
  }

  Equations without(int pivot) {
    int index = Arrays.binarySearch(pivots, pivot);
    if (index < 0) {
      return this;
    }
    int[] fewerPivots = Arrays.copyOf(pivots, pivots.length - 1);
    Linear[] fewerForms = Arrays.copyOf(forms, fewerPivots.length);
    System.arraycopy(pivots, index + 1, fewerPivots, index, fewerPivots.length - index);
    System.arraycopy(forms, index + 1, fewerForms, index, fewerPivots.length - index);
    return new Equations(fewerPivots, fewerForms);
  }

  /** The equalities that pass a test of pivot and form. */
  Equations filter(BiPredicate<Integer, Linear> test) {
    int[] keptPivots = new int[pivots.length];
    Linear[] keptForms = new Linear[pivots.length];
    int count = 0;
    for (int i = 0; i < pivots.length; i++) {
      if (test.test(pivots[i], forms[i])) {
        keptPivots[count] = pivots[i];
        keptForms[count++] = forms[i];
      }
    }
    return new Equations(Arrays.copyOf(keptPivots, count), Arrays.copyOf(keptForms, count));
  }

  /** Changes each form that mentions the free variable, in a way that keeps its pivot's sign. */
  Equations rewrite(int variable, UnaryOperator<Linear> change) {
    Linear[] changed = forms.clone();
    for (int i = 0; i < changed.length; i++) {
      if (changed[i].mentions(variable)) {
        changed[i] = lowestTerms(change.apply(changed[i]));
      }
    }
    return new Equations(pivots, changed);
  }

  /** The index of the simplest equality that mentions the variable, or -1. */
  int simplestWith(int variable) {
    int best = -1;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < forms.length; i++) {
      long factor = Math.abs(forms[i].factorOf(variable));
      long cost = Math.min(factor, Integer.MAX_VALUE) * Short.MAX_VALUE + forms[i].size();
      if (factor != 0 && cost < least) {
        best = i;
        least = cost;
      }
    }
    return best;
  }

  /** The variable to solve for: a small factor keeps the others whole; then the newest. */
  static int choosePivot(Linear form) {
    int best = 0;
    for (int i = 1; i < form.size(); i++) {
      if (Math.abs(form.factorAt(i)) <= Math.abs(form.factorAt(best))) {
        best = i;
      }
    }
    return form.variableAt(best);
  }

  private static Linear lowestTerms(Linear form) {
    return form.divide(Linear.gcd(form.content(), form.constantPart()));
  }
}
