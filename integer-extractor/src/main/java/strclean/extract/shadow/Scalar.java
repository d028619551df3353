package strclean.extract.shadow;

import strclean.integer.Variable;

/** What a load fills. */
sealed interface Scalar {
  record Int(Variable variable) implements Scalar {}

  record Ptr(Shadows shadows) implements Scalar {}
}
