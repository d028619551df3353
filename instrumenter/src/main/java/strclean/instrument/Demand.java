package strclean.instrument;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Which carriers of buffers in one file the checks that stay may read, directly or through others.
 */
final class Demand {
  /** Something that holds a buffer for a while. */
  sealed interface Carrier {}

  /** A name in a function's text: a companion, a shadow or the key of a scope. */
  record Local(String function, String name) implements Carrier {}

  record Parameter(String function, int slot) implements Carrier {}

  record Result(String function) implements Carrier {}

  /** A check that stays, and whatever is not followed further, such as the table. */
  record Reader() implements Carrier {}

  static final Carrier READER = new Reader();

  private final Map<Carrier, List<Carrier>> sources = new HashMap<>();

  void flows(Carrier from, Carrier to) {
    sources.computeIfAbsent(to, key -> new ArrayList<>()).add(from);
  }

  Set<Carrier> needed() {
    Set<Carrier> needed = new HashSet<>();
    Deque<Carrier> next = new ArrayDeque<>(List.of(READER));
    while (!next.isEmpty()) {
      Carrier carrier = next.remove();
      if (needed.add(carrier)) {
        next.addAll(sources.getOrDefault(carrier, List.of()));
      }
    }
    return needed;
  }
}
