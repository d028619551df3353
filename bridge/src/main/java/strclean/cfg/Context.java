package strclean.cfg;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strclean.source.Position;

/**
 * One copy of a function in the graph.
 *
 * @param function the function's name in the source
 * @param caller the copy that this one is inlined in; null for the entry and for a shared copy
 * @param call where the caller calls it, if that is known
 */
public record Context(String function, @Nullable Context caller, @Nullable Position call) {
  /** The calls that lead to this copy, outermost first. */
  public List<Position> calls() {
    Deque<Position> calls = new ArrayDeque<>();
    for (Context copy = this; copy != null; copy = copy.caller) {
      if (copy.call != null) {
        calls.addFirst(copy.call);
      }
    }
    return List.copyOf(calls);
  }
}
