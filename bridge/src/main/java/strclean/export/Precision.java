package strclean.export;

/** How to encode what linear arithmetic cannot say, such as the product of two variables. */
public enum Precision {
  /** Linear, and with more runs than the program has: a proof is one of the program. */
  MORE_RUNS,

  /** Linear, and with fewer runs than the program has: a violation is one of the program. */
  FEWER_RUNS,

  /** As {@link #MORE_RUNS}, but products and quotients are exact. */
  NON_LINEAR
}
