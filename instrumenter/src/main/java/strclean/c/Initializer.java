package strclean.c;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an object starts with: zero bytes, overwritten by each entry in turn. */
public record Initializer(List<Entry> entries, boolean braced, Span span) {
  /**
   * A value for one part. It is converted to the part's type, which is a scalar, a struct, or an
   * array that a string literal fills.
   *
   * @param offset in bytes from the start of the object
   * @param bitField the member, where the part is a bit-field
   */
  public record Entry(long offset, Type type, Struct.@Nullable Member bitField, Expr value) {}
}
