package strclean.extract.lower;

import strclean.extract.steps.Address;
import strclean.integer.IntExpr;

/** What a C expression evaluates to. */
sealed interface Value {
  Value NONE = new None();

  record Int(IntExpr expr) implements Value {}

  record Ptr(Address address) implements Value {}

  /** A struct or union, by where it is. */
  record Aggregate(Address address) implements Value {}

  /** Nothing, or a value that is not followed. */
  record None() implements Value {}
}
