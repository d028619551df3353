package strclean.extract.shadow;

import strclean.extract.steps.Block;

/** Names, for a message, what could not be followed. */
final class Reasons {
  private Reasons() {}

  static String unsetPartOf(Block block) {
    return (block.allocates() ? "a block from " : "")
        + block.shownName()
        + ", which may not be set";
  }

  static String contentsOf(Block block) {
    return switch (block.kind()) {
      case OUTSIDE -> "memory from outside";
      case LIBRARY, STRINGS -> "memory of the library's";
      case HEAP, ALLOCA -> "what blocks from " + block.shownName() + " hold";
      default -> "what " + block.shownName() + " holds";
    };
  }
}
