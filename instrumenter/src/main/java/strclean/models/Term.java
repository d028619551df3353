package strclean.models;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strclean.c.Struct;
import strclean.c.Type;

/** An expression in a library model. Integers are mathematical; pointers move by bytes. */
public sealed interface Term {
  enum Shadow {
    ALLOC("Alloc"),
    OFFSET("Offset"),
    LEN("Len"),
    IS_NULL("IsNull"),

    /** Like {@link #LEN}, in bytes, for a string of {@code wchar_t}. */
    WIDE_LEN("WideLen");

    final String suffix;

    Shadow(String suffix) {
      this.suffix = suffix;
    }
  }

  record Literal(long value) implements Term {
    static final Term ZERO = new Literal(0);
    static final Term ONE = new Literal(1);
  }

  /**
   * A parameter, a name that the model introduced, {@code WCHAR} or {@code POINTER} (their sizes)
   * or, in effects, {@code LARGEST} (that of the largest object).
   */
  record Name(String name) implements Term {}

  /** A shadow of a pointer, spelled as in {@code sAlloc}. */
  record ShadowOf(String pointer, Shadow shadow) implements Term {}

  /** {@code pointer->member}, of the struct that a parameter, or else the result, points to. */
  record Member(String pointer, String member) implements Term {
    /** The member, given the type of the pointer. */
    public Optional<Struct.Member> in(Type type) {
      return type instanceof Type.Pointer to && to.target() instanceof Struct struct
          ? struct.members().stream().filter(each -> each.name().equals(member)).findFirst()
          : Optional.empty();
    }
  }

  /** One of C's {@code + - * / < <= > >= == != && ||}. A pointer may be compared with 0. */
  record Binary(String operator, Term left, Term right) implements Term {}

  /**
   * A built-in function. Needs use only {@code min(a, b)}, {@code printed(format)} (how many bytes
   * the format prints, given the arguments after it) and {@code upto(p, c, n)} (how many of the n
   * bytes at p are read in search of the byte c) and {@code line(p)} (the length of the next line
   * of input, which goes to p).
   */
  record Apply(String function, List<Term> arguments) implements Term {}

  /** This term and all within it. */
  default Stream<Term> parts() {
    List<Term> inner =
        this instanceof Binary binary
            ? List.of(binary.left(), binary.right())
            : this instanceof Apply apply ? apply.arguments() : List.of();
    return Stream.concat(Stream.of(this), inner.stream().flatMap(Term::parts));
  }

  /** The pointer that a sum moves. */
  default Term base() {
    return this instanceof Binary sum ? sum.left().base() : this;
  }

  /** As a message shows it. */
  default String text() {
    if (this instanceof Literal number) {
      return Long.toString(number.value());
    } else if (this instanceof ShadowOf of) {
      return of.pointer() + of.shadow().suffix;
    } else if (this instanceof Member member) {
      return member.pointer() + "->" + member.member();
    } else if (this instanceof Binary binary) {
      return Stream.of(binary.left(), binary.right())
          .map(side -> side instanceof Binary ? "(" + side.text() + ")" : side.text())
          .collect(Collectors.joining(" " + binary.operator() + " "));
    } else if (this instanceof Apply apply) {
      return apply.arguments().stream()
          .map(Term::text)
          .collect(Collectors.joining(", ", apply.function() + "(", ")"));
    }
    return ((Name) this).name();
  }
}
