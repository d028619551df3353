package strclean.models;

import java.util.List;

/** An expression in a library model. Integers are mathematical; pointers move by bytes. */
public sealed interface Term {
  enum Shadow {
    ALLOC,
    OFFSET,
    LEN,
    IS_NULL,
    /** Like {@link #LEN}, in bytes, for a string of {@code wchar_t}. */
    WIDE_LEN
  }

  record Number(long value) implements Term {}

  /**
   * A parameter, a name that the model introduced, {@code WCHAR} (the size of a wchar_t) or, in
   * effects, {@code LARGEST} (that of the largest object).
   */
  record Name(String name) implements Term {}

  /** A shadow of a pointer, spelled as in {@code sAlloc}. */
  record ShadowOf(String pointer, Shadow shadow) implements Term {}

  /** {@code pointer->member}, of the struct that a parameter is declared to point to. */
  record Member(String pointer, String member) implements Term {}

  /** One of C's {@code + - * / < <= > >= == != && ||}. A pointer may be compared with 0. */
  record Binary(String operator, Term left, Term right) implements Term {}

  /**
   * A built-in function. Needs use only {@code min(a, b)}, {@code printed(format)} (how many bytes
   * the format prints, given the arguments after it) and {@code upto(p, c, n)} (how many of the n
   * bytes at p are read in search of the byte c) and {@code line(p)} (the length of the next line
   * of input, which goes to p).
   */
  record Apply(String function, List<Term> arguments) implements Term {}
}
