package strclean.instrument;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import strclean.c.Symbol;

/**
 * What holds of each pointer variable on every path to this point. A check that earlier ones imply
 * is left out. The facts after the first three only serve {@link Shortcuts}.
 */
final class Facts {
  enum Fact {
    NOT_NULL,
    LIVE,
    WRITABLE,
    /** Its buffer is that of something live. */
    SHARES_LIFE,
    SHARES_WRITABLE,
    /** Its buffer lives until the function returns. */
    LASTING,
    /** It remembers nothing yet of its buffer: no room and no end. */
    BLANK,
    /** No buffer has ended since it remembered anything. */
    LIFE_KEPT,
    /** It has not moved since it remembered anything. */
    ROOM_KEPT,
    /** It has not moved back since it remembered anything. */
    END_KEPT,
    /** A test has worked out its room. */
    MEASURED,
    /** Its buffer was set before some loop began. */
    BEFORE_LOOP
  }

  private static final Set<Fact> WHILE_BLANK =
      EnumSet.of(Fact.BLANK, Fact.LIFE_KEPT, Fact.ROOM_KEPT, Fact.END_KEPT);

  /** Which ends of a buffer some bytes are yet to be compared with. */
  record Sides(boolean below, boolean above) {
    static final Sides BOTH = new Sides(true, true);
  }

  /** What is known after a test, by how it turned out. */
  record Outcomes(Facts ifTrue, Facts ifFalse) {
    static Outcomes both(Facts facts) {
      return new Outcomes(facts.copy(), facts.copy());
    }
  }

  /** Facts, and the bytes from {@code low} up to {@code high} of the pointer that are in bounds. */
  private record Known(Set<Fact> facts, long low, long high) {
    static final Known NOTHING = new Known(Set.of(), 0, 0);

    Known changed(Consumer<Set<Fact>> change) {
      Set<Fact> copy = EnumSet.noneOf(Fact.class);
      copy.addAll(facts);
      change.accept(copy);
      return new Known(copy, low, high);
    }

    /** What remembers nothing cannot be out of date. */
    Known without(Fact... lost) {
      return changed(
          left -> {
            List.of(lost).forEach(left::remove);
            if (left.contains(Fact.BLANK)) {
              left.addAll(WHILE_BLANK);
            }
          });
    }
  }

  private final Map<Symbol, Known> known = new HashMap<>();
  private boolean reachable = true;

  /** Those of a point that no path comes to, which a join takes no notice of. */
  static Facts unreached() {
    Facts none = new Facts();
    none.leave();
    return none;
  }

  Facts copy() {
    Facts copy = new Facts();
    copy.become(this);
    return copy;
  }

  void become(Facts other) {
    known.clear();
    known.putAll(other.known);
    reachable = other.reachable;
  }

  /** Records the fact, and tells whether it is new. */
  boolean learn(Symbol pointer, Fact fact) {
    Known old = known.getOrDefault(pointer, Known.NOTHING);
    known.put(pointer, old.changed(facts -> facts.add(fact)));
    return !old.facts().contains(fact);
  }

  /** Records that these bytes are in bounds, and tells what is new in that. */
  Sides learnBytes(Symbol pointer, long low, long high) {
    Known old = known.getOrDefault(pointer, Known.NOTHING);
    if (old.low() >= old.high()) {
      known.put(pointer, new Known(old.facts(), low, high));
      return Sides.BOTH;
    }
    known.put(
        pointer, new Known(old.facts(), Math.min(low, old.low()), Math.max(high, old.high())));
    return new Sides(low < old.low(), high > old.high());
  }

  boolean knows(Symbol pointer, Fact fact) {
    return known.getOrDefault(pointer, Known.NOTHING).facts().contains(fact);
  }

  /** Whether the pointer's room is at least this many bytes. */
  boolean hasRoom(Symbol pointer, long bytes) {
    Known its = known.getOrDefault(pointer, Known.NOTHING);
    return its.low() < its.high() && bytes <= its.high();
  }

  void assigned(Symbol pointer) {
    known.remove(pointer);
  }

  /** The pointer's companion was just set. */
  void bound(Symbol pointer) {
    WHILE_BLANK.forEach(fact -> learn(pointer, fact));
  }

  /** A test has measured the pointer's room, and all that it remembers is from that test. */
  void measured(Symbol pointer) {
    bound(pointer);
    used(pointer);
    learn(pointer, Fact.MEASURED);
  }

  /** A test may make the pointer remember something. */
  void used(Symbol pointer) {
    known.computeIfPresent(pointer, (key, old) -> old.without(Fact.BLANK));
  }

  /** What is known now holds in every round of a loop. */
  void loopStarts() {
    known.replaceAll((key, old) -> old.changed(facts -> facts.add(Fact.BEFORE_LOOP)));
  }

  /** The pointer moved within its buffer. */
  void moved(Symbol pointer, boolean onward) {
    known.computeIfPresent(
        pointer,
        (key, old) -> {
          Known left = old.without(Fact.MEASURED, Fact.ROOM_KEPT);
          return new Known((onward ? left : left.without(Fact.END_KEPT)).facts(), 0, 0);
        });
  }

  /** Any buffer may have come to its end. */
  void buffersMayDie() {
    known.replaceAll((key, old) -> old.without(Fact.LIVE, Fact.SHARES_LIFE, Fact.LIFE_KEPT));
  }

  /** Control has jumped away. */
  void leave() {
    known.clear();
    reachable = false;
  }

  /** Control may come here from anywhere. */
  void forget() {
    become(new Facts());
  }

  /** Adds facts that hold here too. */
  void add(Facts other) {
    other.known.forEach(
        (pointer, theirs) -> {
          theirs.facts().forEach(fact -> learn(pointer, fact));
          if (theirs.low() < theirs.high()) {
            learnBytes(pointer, theirs.low(), theirs.high());
          }
        });
  }

  /** Keeps what also holds on another path to this point. */
  void join(Facts other) {
    if (!reachable) {
      become(other);
    } else if (other.reachable) {
      known.replaceAll(
          (pointer, mine) -> {
            Known theirs = other.known.getOrDefault(pointer, Known.NOTHING);
            return new Known(
                mine.changed(facts -> facts.retainAll(theirs.facts())).facts(),
                Math.max(mine.low(), theirs.low()),
                Math.min(mine.high(), theirs.high()));
          });
      known.values().removeIf(its -> its.facts().isEmpty() && its.low() >= its.high());
    }
  }
}
