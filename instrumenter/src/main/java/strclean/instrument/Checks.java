package strclean.instrument;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.c.Expr;
import strclean.c.Span;
import strclean.c.Symbol;
import strclean.check.CheckKind;
import strclean.instrument.Facts.Fact;
import strclean.instrument.Facts.Sides;
import strclean.instrument.Names.Shadow;

/** The assertion of each rule: its condition in shadow names, and its message. */
final class Checks {
  private static final String NO_BUFFER = "STRCLEAN_NO_REPORT";

  private final Context c;

  Checks(Context context) {
    c = context;
  }

  /** Adds a check, unless it holds by construction. The subject is the pointer that it is about. */
  void add(
      CheckKind kind,
      Span at,
      Num holds,
      @Nullable Shadows subject,
      String message,
      Num... values) {
    if (holds.constant() == null || holds.is(0)) {
      c.steps.add(text(kind, at, holds, subject, message, values));
    }
  }

  String text(
      CheckKind kind,
      Span at,
      Num holds,
      @Nullable Shadows subject,
      String message,
      Num... values) {
    Sites.Site site =
        c.unit.sites.add(
            kind,
            c.unit.source.position(at),
            CText.decoded(c.function.symbol().name()),
            message,
            subject == null ? NO_BUFFER : subject.reported().get(),
            Stream.of(values).map(Num::signed).toList());
    return c.names.call("CHECK", site.number(), kind.label(), holds);
  }

  /** A check that holds at run time and that no analysis can prove. */
  String unknown(Span at, String reason) {
    Num holds = Num.named(c.names.call("NOT_FOLLOWED", CText.quoted(reason)));
    return text(CheckKind.CAPACITY, at, holds, null, reason);
  }

  /** That the pointer is neither null nor dangling, where the guard holds. */
  void valid(Shadows p, Span at, String action, Num guard) {
    notNull(p, at, action, guard);
    if (!p.isObject() && isNew(p, Fact.LIVE, guard)) {
      String message = action + ", but the buffer of " + p.shown() + " is freed or out of scope";
      add(CheckKind.LIFETIME, at, guard.not().or(p.get(Shadow.IS_LIVE)), p, message);
    }
  }

  void notNull(Shadows p, Span at, String action, Num guard) {
    boolean guarded = guard.text().equals(p.code() + " != 0");
    if (!p.isObject() && !guarded && isNew(p, Fact.NOT_NULL, guard)) {
      Num holds = guard.not().or(Num.named(p.code()).compare("!=", Num.ZERO));
      add(CheckKind.NULL, at, holds, null, action + ", but " + p.shown() + " is null");
    }
  }

  void writable(Shadows p, Span at, String action, Num guard) {
    if (isNew(p, Fact.WRITABLE, guard)) {
      String message = action + ", but " + p.shown() + " points into a literal or a constant";
      add(CheckKind.READ_ONLY, at, guard.not().or(p.get(Shadow.IS_WRITABLE)), p, message);
    }
  }

  /**
   * Whether earlier checks leave it open that the bytes from {@code low} up to {@code high} of
   * {@code *p} are in bounds. From here on they are.
   */
  Sides open(Shadows p, long low, long high) {
    Symbol variable = tracked(p);
    return variable == null ? Sides.BOTH : c.facts.learnBytes(variable, low, high);
  }

  /** An access to {@code p[index]}. */
  void element(Shadows p, Num index, Num size, Sides sides, Span at, String verb) {
    Num room = p.alloc().over(size);
    Num above =
        p.isObject() && index.constant() != null
            ? Num.ZERO.atMost(index)
            : p.offset().negated().over(size).atMost(index);
    String message =
        verb + " " + p.shown() + "[{0}], but " + p.shown() + " has room for {1} " + units(size);
    add(
        CheckKind.BOUNDS,
        at,
        onSides(sides, above, index.compare("<", room)),
        p,
        message,
        index,
        room);
    boolean forwards = index.constant() != null && index.constant() >= 0;
    if (sides.above() && !forwards && !size.is(1) && !p.isObject()) {
      // Division rounds a negative room up. The runtime compares addresses, and needs no more.
      c.unit.sites.previous().orElseThrow().alsoToProve = Num.ZERO.atMost(p.alloc());
    }
  }

  /** An access to the bytes from {@code low} up to {@code high} of {@code *p}. */
  void bytes(Shadows p, long low, long high, Sides sides, Span at, String action) {
    Num notBelow =
        low == 0 || p.isObject() ? p.notBefore() : p.offset().negated().atMost(Num.of(low));
    Num notAbove = high == 1 ? Num.ZERO.compare("<", p.alloc()) : Num.of(high).atMost(p.alloc());
    String message = action + ", but " + p.shown() + " is at offset {0} and has room for {1} bytes";
    add(
        CheckKind.BOUNDS,
        at,
        onSides(sides, notBelow, notAbove),
        p,
        message,
        p.offset(),
        p.alloc());
  }

  private static Num onSides(Sides sides, Num notBelow, Num notAbove) {
    return (sides.below() ? notBelow : Num.ONE).and(sides.above() ? notAbove : Num.ONE);
  }

  /** Moving {@code p} by a number of elements, forwards or back. */
  void move(Shadows p, Num count, boolean forwards, Num size, Span at) {
    if (count.is(0) || size.is(0)) {
      return;
    }
    Num ahead = (forwards ? p.alloc() : p.offset()).over(size);
    Num behind = (forwards ? p.offset() : p.alloc()).negated().over(size);
    boolean positive = count.constant() != null && count.constant() > 0;
    Num holds = (positive ? Num.ONE : behind.atMost(count)).and(count.atMost(ahead));
    String message =
        forwards
            ? "moves " + p.shown() + " by {0}, but it has room for {1} " + units(size)
            : "moves "
                + p.shown()
                + " back by {0}, but it is {1} "
                + units(size)
                + " from the start";
    add(CheckKind.ARITHMETIC, at, holds, p, message, count, ahead);
    Long bytes = size.constant();
    if (!p.isObject() && bytes != null && Access.fits(bytes)) {
      c.unit.sites.previous().orElseThrow().quickTest = quickMove(p, count, forwards, bytes);
    }
  }

  private String quickMove(Shadows p, Num count, boolean forwards, long size) {
    Long steps = count.constant();
    if (steps == null) {
      return size == 1
          ? Sites.OWN_CONDITION
          : "STRCLEAN_MOVES_WITHIN(%s, %s, %s, %s) || (%s)"
              .formatted(
                  p.code(), p.buffer().get(), count, forwards ? size : -size, Sites.OWN_CONDITION);
    } else if (!forwards || !Access.fits(steps)) {
      return Sites.OWN_CONDITION;
    }
    Symbol variable = tracked(p);
    return variable != null && c.facts.hasRoom(variable, steps * size)
        ? "STRCLEAN_IMPLIED(" + Sites.OWN_CONDITION + ")"
        : "STRCLEAN_ADVANCES(%s, %s, %s)".formatted(p.code(), p.buffer().get(), steps * size);
  }

  /** The size of what the pointer points to. */
  Num elementSize(Expr pointer, String code) {
    long size = Syntax.pointee(pointer).size();
    return size >= 0 ? Num.of(size) : Num.named("(long)sizeof *(" + code + ")");
  }

  private static String units(Num size) {
    return size.is(1) ? "bytes" : "elements";
  }

  private boolean isNew(Shadows p, Fact fact, Num guard) {
    Symbol variable = tracked(p);
    if (variable == null) {
      return true;
    }
    return (guard.is(1) ? c.facts : c.facts.copy()).learn(variable, fact);
  }

  private @Nullable Symbol tracked(Shadows p) {
    return c.variables.hasCompanion(p.symbol()) ? p.symbol() : null;
  }
}
