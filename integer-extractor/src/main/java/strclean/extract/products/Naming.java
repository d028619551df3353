package strclean.extract.products;

import static strclean.integer.Exprs.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import strclean.extract.steps.Names;
import strclean.extract.steps.Rewriting;
import strclean.extract.steps.Routine;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.Operator;
import strclean.integer.Variable;

/**
 * Puts each product of two variables, and each index that is a remainder, into a variable of its
 * own, which serves until an operand changes.
 */
final class Naming extends Rewriting<Naming.Known> {
  private static final int MOST_SIZES = 32;

  /**
   * @param holders the variable that has each product on every path to here
   * @param passed the places in the list of those that may be sizes, and that some path has met
   */
  record Known(Map<IntExpr, Variable> holders, BitSet passed) {}

  private final Names names;
  private final Predicate<IntExpr> isUsefulDivisor;
  private final List<Product> products = new ArrayList<>();
  private boolean inCheck;

  private Naming(Names names, Predicate<IntExpr> isUsefulDivisor) {
    this.names = names;
    this.isUsefulDivisor = isUsefulDivisor;
  }

  /** Rewrites the root, and gives its products in order. */
  static List<Product> in(Routine root, Names names, Predicate<IntExpr> isUsefulDivisor) {
    Naming naming = new Naming(names, isUsefulDivisor);
    naming.rewrite(root);
    return naming.products;
  }

  @Override
  protected Known nothingKnown() {
    return new Known(new HashMap<>(), new BitSet());
  }

  @Override
  protected Known copy(Known known) {
    return new Known(new HashMap<>(known.holders), (BitSet) known.passed.clone());
  }

  @Override
  protected void intersect(Known known, Known other) {
    known.holders.entrySet().retainAll(other.holders.entrySet());
    known.passed.or(other.passed);
  }

  @Override
  protected void invalidate(Known known, Step step) {
    Variable set = Steps.variableSet(step);
    if (set != null && !(step instanceof Step.Refine)) {
      known.holders.keySet().removeIf(product -> reads(product, set));
    } else if (step instanceof Step.Call call && call.callee().isRoot()) {
      known.holders.clear();
    }
  }

  static boolean reads(IntExpr expr, Variable variable) {
    return expr.equals(read(variable))
        || expr.operands().stream().anyMatch(operand -> reads(operand, variable));
  }

  @Override
  protected IntExpr rewriteTest(Known known, IntExpr test, List<Step> out) {
    return named(known, test, true, out);
  }

  @Override
  protected void rewrite(Known known, Step step, List<Step> out) {
    Step changed = step;
    if (step instanceof Step.Assign assign) {
      changed = new Step.Assign(assign.variable(), rewriteTest(known, assign.value(), out));
    } else if (step instanceof Step.Assume assume) {
      changed = new Step.Assume(rewriteTest(known, assume.condition(), out));
    } else if (step instanceof Step.Check check) {
      inCheck = true;
      IntExpr condition = rewriteTest(known, check.condition(), out);
      inCheck = false;
      List<IntExpr> values = check.values().stream().map(v -> named(known, v, false, out)).toList();
      changed = new Step.Check(check.id(), condition, values);
    }
    invalidate(known, step);
    out.add(changed);
  }

  /**
   * @param always whether it is evaluated whatever the rest of its expression gives; if not, it is
   *     best computed in place, where its guard bounds it
   */
  private IntExpr named(Known known, IntExpr expr, boolean always, List<Step> out) {
    if (expr instanceof IntExpr.Binary binary) {
      IntExpr left = named(known, binary.left(), always, out);
      boolean guarded =
          binary.operator() == Operator.OR || (binary.operator() == Operator.AND && !inCheck);
      IntExpr right = named(known, binary.right(), always && !guarded, out);
      IntExpr.Binary whole = new IntExpr.Binary(binary.operator(), left, right);
      if (isSlot(whole)) {
        return new IntExpr.Binary(Operator.MULTIPLY, slotFor(known, left, always, out), right);
      }
      if (Product.isProduct(whole)) {
        IntExpr bare = Exprs.times(Product.bare(left), Product.bare(right));
        IntExpr scale = Exprs.times(Product.scale(left), Product.scale(right));
        return Exprs.times(variableFor(known, bare, always, out), scale);
      }
      boolean divides =
          binary.operator() == Operator.DIVIDE
              && !Exprs.isZero(left)
              && Product.isLinear(left)
              && Product.isLinear(right)
              && isUsefulDivisor.test(right);
      return divides ? variableFor(known, whole, always, out) : whole;
    } else if (expr instanceof IntExpr.Cast cast) {
      return new IntExpr.Cast(cast.type(), named(known, cast.operand(), always, out));
    } else if (expr instanceof IntExpr.Not not) {
      return new IntExpr.Not(named(known, not.operand(), always, out));
    } else if (expr instanceof IntExpr.Conditional choice) {
      return new IntExpr.Conditional(
          named(known, choice.test(), always, out),
          named(known, choice.then(), false, out),
          named(known, choice.otherwise(), false, out));
    }
    return expr;
  }

  static boolean hasSlot(IntExpr expr) {
    return isSlot(expr) || expr.operands().stream().anyMatch(Naming::hasSlot);
  }

  private static boolean isSlot(IntExpr expr) {
    return expr instanceof IntExpr.Binary binary
        && binary.operator() == Operator.MULTIPLY
        && binary.right() instanceof IntExpr.Constant
        && isRemainder(binary.left());
  }

  private static boolean isRemainder(IntExpr expr) {
    return expr instanceof IntExpr.Cast cast
        ? isRemainder(cast.operand())
        : expr instanceof IntExpr.Binary binary
            && binary.operator() == Operator.REMAINDER
            && binary.operands().stream().allMatch(Product::isLinear);
  }

  /** The solver takes two mentions of a ring's index, as in {@code t[n % 8]}, to be unrelated. */
  private IntExpr slotFor(Known known, IntExpr index, boolean always, List<Step> out) {
    if (always && !known.holders.containsKey(index)) {
      Variable slot = names.variable("slot", index.type(), Names.Role.NAMED);
      out.add(new Step.Assign(slot, index));
      known.holders.put(index, slot);
    }
    Variable holder = known.holders.get(index);
    return holder == null ? index : read(holder);
  }

  private List<Product> latestSizes(Known known) {
    return IntStream.iterate(
            known.passed.length() - 1, at -> at >= 0, at -> known.passed.previousSetBit(at - 1))
        .limit(MOST_SIZES)
        .mapToObj(products::get)
        .toList();
  }

  private IntExpr variableFor(Known known, IntExpr value, boolean always, List<Step> out) {
    if (always && !known.holders.containsKey(value) && value instanceof IntExpr.Binary binary) {
      Product product = new Product(binary, !inCheck, latestSizes(known), names);
      known.passed.set(products.size(), product.mayBeSize);
      products.add(product);
      out.add(new Step.Assign(product.result, value));
      known.holders.put(value, product.result);
    }
    Variable holder = known.holders.get(value);
    return holder == null ? value : read(holder);
  }
}
