package strclean.extract.alias;

import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import strclean.extract.steps.Address;
import strclean.extract.steps.Origin;
import strclean.extract.steps.Step;
import strclean.extract.steps.Steps;
import strclean.integer.Exprs;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/**
 * The values of variables and pointers at one point, as terms over the values that others had when
 * they were assigned. Equal terms mean equal values.
 */
final class Terms {
  private static final int MOST_TERMS = 160;
  private static final int LARGEST_TERM = 24;

  private final Map<Object, IntExpr> terms;

  /** Numbers the unknown values, so all terms that are compared must share it. */
  private final IntSupplier serials;

  Terms(IntSupplier serials) {
    this(new LinkedHashMap<>(), serials);
  }

  private Terms(Map<Object, IntExpr> terms, IntSupplier serials) {
    this.terms = terms;
    this.serials = serials;
  }

  Terms copy() {
    return new Terms(new LinkedHashMap<>(terms), serials);
  }

  void intersect(Terms other) {
    terms.entrySet().removeIf(each -> !each.getValue().equals(other.terms.get(each.getKey())));
  }

  void forgetSetBy(Step step) {
    terms.remove(Steps.pointerSet(step));
    terms.remove(Steps.variableSet(step));
  }

  void forgetIf(Predicate<Object> isChanged) {
    terms.keySet().removeIf(isChanged);
  }

  /** Notes the value of a variable or a pointer. */
  void set(Object holder, IntExpr term) {
    Recent.put(
        terms, holder, Exprs.size(term) > LARGEST_TERM ? fresh(term.type()) : term, MOST_TERMS);
  }

  IntExpr of(Address address) {
    return plus(heldBy(address.base()), of(address.delta()));
  }

  IntExpr of(IntExpr expr) {
    return Exprs.chooses(expr) ? fresh(expr.type()) : Exprs.substitute(expr, this::heldBy);
  }

  IntExpr of(Origin origin) {
    if (origin instanceof Origin.Moved moved) {
      return of(moved.address());
    }
    return origin instanceof Origin.Start start
        ? atom("block" + start.block().id(), IntType.LONG)
        : fresh(IntType.LONG);
  }

  /** The value of a variable, a pointer or a constant. */
  IntExpr heldBy(Object holder) {
    if (holder instanceof IntExpr constant) {
      return constant;
    }
    IntExpr term = terms.get(holder);
    if (term == null) {
      term = fresh(holder instanceof Variable variable ? variable.type() : IntType.LONG);
    }
    set(holder, term);
    return term;
  }

  private IntExpr fresh(IntType type) {
    return atom("v" + serials.getAsInt(), type);
  }

  private static IntExpr atom(String name, IntType type) {
    return read(new Variable(name, type));
  }
}
