package strclean.c;

import java.util.List;

/** What a function's declaration says of its arguments or its result. Parameters count from 0. */
public sealed interface Claim {
  /** The attribute {@code cleanup}, which is a variable's. */
  record Cleanup(String function) implements Claim {}

  /** The attribute {@code nonnull}; an empty list stands for all pointers. */
  record NonNull(List<Integer> parameters) implements Claim {}

  /**
   * The attribute {@code access}.
   *
   * @param count the parameter that counts the elements; -1 if there is none
   */
  record Access(String mode, int pointer, int count) implements Claim {}

  /** The attribute {@code alloc_size}: the result has as many bytes as these multiply to. */
  record AllocSize(List<Integer> factors) implements Claim {}

  /**
   * The attribute {@code format}.
   *
   * @param first the first argument that the format converts; -1 if they come in a list
   */
  record Format(String archetype, int format, int first) implements Claim {}

  /** {@code [static count]}, whose count may name the earlier parameters of that declaration. */
  record Elements(int pointer, Expr count, List<Symbol> earlier) implements Claim {}
}
