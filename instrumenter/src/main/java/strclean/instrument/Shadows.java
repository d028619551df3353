package strclean.instrument;

import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Symbol;
import strclean.instrument.Names.Shadow;
import strclean.instrument.Names.Stem;

/**
 * A pointer that checks can speak of.
 *
 * @param code its value, which may be evaluated any number of times
 * @param shown what messages call it
 * @param buffer its buffer, as an expression
 * @param reported its buffer for a report of failure, which needs only the origin
 */
record Shadows(
    String code, String shown, Source source, Supplier<String> buffer, Supplier<String> reported) {

  /** Where the shadows come from. */
  sealed interface Source {}

  /** A variable or temporary, by its stem. The symbol is that of a variable of the user's. */
  record Named(Names names, Stem stem, @Nullable Symbol symbol, boolean wholeArray)
      implements Source {}

  /** All of a literal or of a variable, so that the room is a constant. */
  record Whole(long size, Expr.@Nullable Literal literal, boolean writable) implements Source {}

  @Nullable Stem stem() {
    return source instanceof Named named ? named.stem() : null;
  }

  @Nullable Symbol symbol() {
    return source instanceof Named named ? named.symbol() : null;
  }

  /** Whether it is the start of an object in scope: neither null nor dangling, and at offset 0. */
  boolean isObject() {
    return !(source instanceof Named named) || named.wholeArray();
  }

  Num alloc() {
    return get(Shadow.ALLOC);
  }

  Num offset() {
    return get(Shadow.OFFSET);
  }

  /** That it is not before the start of its buffer. */
  Num notBefore() {
    return isObject() ? Num.ONE : Num.ZERO.atMost(offset());
  }

  Num get(Shadow shadow) {
    if (source instanceof Whole whole) {
      return constant(whole, shadow);
    }
    Named named = (Named) source;
    if (named.wholeArray()) {
      boolean writable = named.symbol() == null || !named.symbol().qualifiers().isConst();
      if (Set.of(Shadow.IS_LIVE, Shadow.IS_WRITABLE, Shadow.IS_FREEABLE).contains(shadow)) {
        return constant(new Whole(0, null, writable), shadow);
      }
    }
    return Num.named(named.names().shadow(named.stem(), shadow));
  }

  private static Num constant(Whole whole, Shadow shadow) {
    Expr.Literal literal = whole.literal();
    long units =
        literal == null ? 0 : literal.units().stream().takeWhile(unit -> unit != 0).count();
    return switch (shadow) {
      case ALLOC -> Num.of(whole.size());
      case OFFSET, IS_FREEABLE -> Num.ZERO;
      case LEN, LEN_UP_TO, WIDE_LEN ->
          Num.of(literal == null ? 0 : units * literal.type().element().size());
      case IS_NULL, IS_LIVE -> Num.ONE;
      case IS_WRITABLE -> whole.writable() ? Num.ONE : Num.ZERO;
    };
  }
}
