package strclean.models;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a library function asks of its caller, which becomes checks before the call. Each need on a
 * pointer also asks that it is neither null nor dangling. Sizes are in bytes.
 *
 * @param guard the need applies only where this holds
 */
public record Need(Kind kind, List<Term> arguments, @Nullable Term guard) {
  public enum Kind {
    /** {@code valid(p)}: no more than that. */
    VALID,
    /** {@code nonnull(p)}: not even that it is live. */
    NONNULL,
    /** {@code holds(condition)}, which is about no pointer. */
    HOLDS,
    /** {@code room(p, n)}: n bytes are there, whatever is done with them. */
    ROOM,
    /** {@code object(p)}: has room for one object of the type that the parameter points to. */
    OBJECT,
    /** {@code string(p)}: terminated. {@code string(p, n)}: or else n bytes are there. */
    STRING,
    /** The same for {@code wchar_t}. */
    WIDE_STRING,
    /** {@code readable(p, n)}. */
    READABLE,
    /** {@code writable(p, n)}: has the room, and is no literal. */
    WRITABLE,
    /** {@code disjoint(p, n, q, m)}. */
    DISJOINT,
    /** {@code freeable(p)}: null, or the start of a live heap block. */
    FREEABLE,
    /**
     * {@code prints(format)}: the arguments after it suit printf. {@code prints(format, p)}: and no
     * string among them overlaps what is written at p.
     */
    PRINTS,
    /**
     * {@code scans(format)}: the arguments after it have room for what scanf stores. {@code
     * scans(format, s)}: the input is the string s.
     */
    SCANS
  }

  /** Its arguments and its guard. */
  public Stream<Term> terms() {
    return Stream.concat(arguments.stream(), Stream.ofNullable(guard));
  }

  /** The pointers that it asks something of. */
  public List<Term> pointers() {
    return switch (kind) {
      case HOLDS -> List.of();
      case DISJOINT -> List.of(arguments.get(0), arguments.get(2));
      default -> List.of(arguments.get(0));
    };
  }
}
