package strclean.extract.products;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import strclean.extract.steps.Partition;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.extract.steps.StepProgram;
import strclean.integer.IntExpr;
import strclean.integer.Operator;
import strclean.integer.Variable;

/**
 * Tells a linear solver how products with a common factor compare: where {@code y < h}, {@code y *
 * w} is at least {@code w} below {@code w * h}. Each comparison is a fact of arithmetic, so the
 * choice of products to compare bears on precision alone.
 */
public final class Products {
  private static final int MOST_COMPARISONS = 3;
  private static final int MOST_ELSEWHERE = 32;

  private final StepProgram program;

  /** Groups each variable with its copies. */
  private final Partition<Variable> copies = new Partition<>();

  /** Has a key for each product that takes part in one, on either side. */
  private final Map<Product, List<IntExpr>> comparisons = new HashMap<>();

  private Products(StepProgram program) {
    this.program = program;
  }

  public static void relate(StepProgram program) {
    new Products(program).relate();
  }

  private void relate() {
    List<Step> steps = program.steps();
    List<IntExpr> factors = new ArrayList<>();
    steps.forEach(step -> expressionsOf(step).forEach(expr -> addFactors(expr, factors)));
    if (factors.isEmpty()
        && steps.stream()
            .flatMap(step -> expressionsOf(step).stream())
            .noneMatch(expr -> Naming.hasSlot(expr) || dividesByVariable(expr))) {
      return;
    }
    for (Step step : steps) {
      if (step instanceof Step.Assign assign) {
        noteCopy(assign.variable(), assign.value());
      }
    }
    Set<Set<Variable>> kinds = new HashSet<>();
    factors.forEach(factor -> kinds.add(kindOf(factor)));
    for (Step step : steps) {
      if (step instanceof Step.Loop loop) {
        kinds.addAll(Moves.of(loop, this::kindOf).amounts());
      }
    }
    List<List<Product>> products = new ArrayList<>();
    for (Routine root : program.roots()) {
      products.add(Naming.in(root, program.names(), divisor -> kinds.contains(kindOf(divisor))));
    }
    for (List<Product> ofRoot : products) {
      // A shared function gets its buffers from the rest of the program.
      List<Product> elsewhere =
          products.stream()
              .filter(other -> !other.equals(ofRoot))
              .flatMap(List::stream)
              .limit(MOST_ELSEWHERE)
              .toList();
      ofRoot.forEach(product -> compare(product, elsewhere));
    }
    for (int i = 0; i < products.size(); i++) {
      Strides.in(program.roots().get(i), products.get(i), program.names(), this::kindOf)
          .forEach(size -> comparisons.putIfAbsent(size, new ArrayList<>()));
    }
    Map<Variable, Step> recorded = new HashMap<>();
    comparisons.forEach((product, its) -> recorded.put(product.result, product.recorded(its)));
    program.change(
        step ->
            step instanceof Step.Assign assign
                ? recorded.getOrDefault(assign.variable(), step)
                : step);
  }

  /** Compares each factor with the first few products that may share it. */
  private void compare(Product product, List<Product> elsewhere) {
    List<Product> others = Stream.concat(product.earlier.stream(), elsewhere.stream()).toList();
    for (int mine = 0; mine < 2; mine++) {
      Set<Variable> kind = kindOf(product.factor(mine));
      int left = MOST_COMPARISONS;
      for (Product other : others) {
        for (int theirs = 0; theirs < 2 && left > 0; theirs++) {
          if (kind.equals(kindOf(other.factor(theirs)))) {
            comparisons.putIfAbsent(other, new ArrayList<>());
            comparisons
                .computeIfAbsent(product, key -> new ArrayList<>())
                .add(product.record.comparison(mine, other.record, theirs));
            left--;
          }
        }
      }
    }
  }

  /** The variables that it is computed from, with no regard to which copy of each. */
  private Set<Variable> kindOf(IntExpr factor) {
    Set<Variable> kind = new HashSet<>();
    factor.forEachVariable(variable -> kind.add(copies.leader(variable)));
    return kind;
  }

  private void noteCopy(Variable variable, IntExpr value) {
    if (value instanceof IntExpr.Cast cast) {
      noteCopy(variable, cast.operand());
    } else if (value instanceof IntExpr.Binary sum
        && sum.operator() == Operator.ADD
        && sum.right() instanceof IntExpr.Constant) {
      noteCopy(variable, sum.left());
    } else if (value instanceof IntExpr.Conditional choice) {
      noteCopy(variable, choice.then());
      noteCopy(variable, choice.otherwise());
    } else if (value instanceof IntExpr.Read read) {
      copies.tie(read.variable(), variable);
    }
  }

  private static void addFactors(IntExpr expr, List<IntExpr> factors) {
    // The other factor may be a quotient that has no variable yet, as in n / b * b.
    if (Product.hasVaryingFactors(expr)) {
      expr.operands().stream().filter(Product::isLinear).forEach(factors::add);
    }
    expr.operands().forEach(operand -> addFactors(operand, factors));
  }

  private static boolean dividesByVariable(IntExpr expr) {
    return (expr instanceof IntExpr.Binary binary
            && binary.operator() == Operator.DIVIDE
            && !(binary.right() instanceof IntExpr.Constant))
        || expr.operands().stream().anyMatch(Products::dividesByVariable);
  }

  private static List<IntExpr> expressionsOf(Step step) {
    if (step instanceof Step.Assign assign) {
      return List.of(assign.value());
    } else if (step instanceof Step.Check check) {
      return List.of(check.condition());
    }
    return step instanceof Step.If branch ? List.of(branch.test()) : List.of();
  }
}
