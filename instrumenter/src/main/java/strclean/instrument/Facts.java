package strclean.instrument;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import strclean.c.Symbol;

/**
 * What earlier checks have shown of each pointer variable, on every path to this point. A check
 * that they imply is left out.
 */
final class Facts {
  enum Fact {
    NOT_NULL,
    LIVE,
    WRITABLE
  }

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

    Known filtered(Predicate<Fact> keep) {
      return new Known(facts.stream().filter(keep).collect(Collectors.toSet()), low, high);
    }
  }

  private final Map<Symbol, Known> known = new HashMap<>();
  private boolean reachable = true;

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
    Set<Fact> facts = EnumSet.of(fact);
    facts.addAll(old.facts());
    known.put(pointer, new Known(facts, old.low(), old.high()));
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

  void assigned(Symbol pointer) {
    known.remove(pointer);
  }

  /** The pointer moved within its buffer. */
  void moved(Symbol pointer) {
    known.computeIfPresent(pointer, (key, old) -> new Known(old.facts(), 0, 0));
  }

  /** Any buffer may have come to its end. */
  void buffersMayDie() {
    known.replaceAll((key, old) -> old.filtered(fact -> fact != Fact.LIVE));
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

  /** Keeps what also holds on another path to this point. */
  void join(Facts other) {
    if (!reachable) {
      become(other);
    } else if (other.reachable) {
      known.replaceAll(
          (pointer, mine) -> {
            Known theirs = other.known.getOrDefault(pointer, Known.NOTHING);
            return new Known(
                mine.filtered(theirs.facts()::contains).facts(),
                Math.max(mine.low(), theirs.low()),
                Math.min(mine.high(), theirs.high()));
          });
    }
  }
}
