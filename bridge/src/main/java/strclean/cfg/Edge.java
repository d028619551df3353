package strclean.cfg;

import org.jspecify.annotations.Nullable;
import strclean.source.Position;

/**
 * One step of the program, between two numbered nodes.
 *
 * @param id the edge's index in its graph
 * @param position the source line that it comes from, if any
 */
public record Edge(
    int id, int from, int to, Action action, @Nullable Position position, Context context) {
  /** The same edge in a graph whose nodes have numbers that are so much higher. */
  Edge moved(int newId, int distance) {
    Action same =
        action instanceof Action.Resume call
            ? new Action.Resume(call.exit() + distance, call.changed(), call.visible())
            : action;
    return new Edge(newId, from + distance, to + distance, same, position, context);
  }

  /** Whether a graph with this many nodes can have it. */
  boolean isWithin(int size) {
    int exit = action instanceof Action.Resume call ? call.exit() : to;
    return Math.max(from, Math.max(to, exit)) < size
        && from >= Cfg.ENTRY
        && Math.min(to, exit) > Cfg.ENTRY;
  }
}
