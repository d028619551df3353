package strclean.cfg;

/** Some edges of a graph, to which a {@link Slice} keeps. */
public interface Area {
  boolean includes(Edge edge);

  /** The number of edges. */
  int size();

  /** Whether it is all of the graph. */
  boolean isWhole();
}
