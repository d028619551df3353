package strclean.extract.products;

import static strclean.integer.Exprs.conditional;
import static strclean.integer.Exprs.eq;
import static strclean.integer.Exprs.le;
import static strclean.integer.Exprs.lt;
import static strclean.integer.Exprs.minus;
import static strclean.integer.Exprs.ne;
import static strclean.integer.Exprs.or;
import static strclean.integer.Exprs.plus;
import static strclean.integer.Exprs.read;

import java.util.List;
import java.util.function.Function;
import strclean.extract.steps.Names;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Variable;

/** Variables that hold two natural numbers and their exact product. Unset, they stand for zeros. */
record Factoring(List<Variable> factors, Variable exact) {
  /** So that a product, and a factor on top of it, fit a {@code long}. */
  static final long LARGEST_FACTOR = 1L << 31;

  static Factoring named(String stem, Names names) {
    Function<String, Variable> part =
        suffix -> names.variable(stem + suffix, IntType.LONG, Names.Role.NAMED);
    return new Factoring(List.of(part.apply("First"), part.apply("Second")), part.apply("Exact"));
  }

  /** What arithmetic says of the two products, if these two of their factors are equal. */
  IntExpr comparison(int shared, Factoring other, int othersShared) {
    IntExpr common = read(factors.get(shared));
    IntExpr mine = read(factors.get(1 - shared));
    IntExpr theirs = read(other.factors.get(1 - othersShared));
    return or(
        ne(common, read(other.factors.get(othersShared))),
        conditional(
            lt(mine, theirs),
            le(plus(read(exact), common), read(other.exact)),
            conditional(
                eq(mine, theirs),
                eq(read(exact), read(other.exact)),
                le(read(other.exact), minus(read(exact), common)))));
  }
}
