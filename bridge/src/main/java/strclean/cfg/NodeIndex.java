package strclean.cfg;

/** Numbers some nodes of a graph from 0, in the order in which they are added. */
final class NodeIndex {
  static final int ABSENT = -1;

  private final int[] nodes;

  /** A hash table of each node's number plus one. Boxed numbers would cost most of a slice. */
  private final int[] table;

  /** Whether the table has a slot for every node of the graph. */
  private final boolean isDirect;

  private int size;

  /** For at most so many of a graph's nodes. */
  NodeIndex(int most, Cfg cfg) {
    nodes = new int[most];
    isDirect = cfg.size() <= 4 * most;
    table = new int[isDirect ? cfg.size() : 4 * Integer.highestOneBit(most)];
  }

  int size() {
    return size;
  }

  int node(int number) {
    return nodes[number];
  }

  int numberOf(int node) {
    return table[slot(node)] - 1;
  }

  /** The node's number, which is new if it had none. */
  int add(int node) {
    int slot = slot(node);
    if (table[slot] == 0) {
      nodes[size++] = node;
      table[slot] = size;
    }
    return table[slot] - 1;
  }

  private int slot(int node) {
    if (isDirect) {
      return node;
    }
    int slot = (node * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(table.length - 1);
    while (table[slot] != 0 && nodes[table[slot] - 1] != node) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }
}
