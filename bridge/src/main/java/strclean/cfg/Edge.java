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
    int id, int from, int to, Action action, @Nullable Position position, Context context) {}
