package strclean.extract.steps;

/** What a pointer is set to. */
public sealed interface Origin {
  /** The start of one of a block's objects. */
  sealed interface OfBlock extends Origin {
    Block block();
  }

  record Null() implements Origin {}

  /** What a pointer holds before it is first set. */
  record Unset() implements Origin {}

  record Unknown(String reason) implements Origin {}

  /** The start of a variable or function. */
  record Start(Block block) implements OfBlock {}

  /** The start of a literal whose first terminator, of {@code unit} bytes, is at {@code length}. */
  record Literal(Block block, long length, int unit) implements OfBlock {}

  /** The start of one of the library's strings or objects. */
  record Handed(Block block) implements OfBlock {}

  record Moved(Address address) implements Origin {}

  /**
   * The start of an array inside another buffer.
   *
   * @param size -1 if it reaches to the end of that buffer
   */
  record Narrowed(Address address, long size) implements Origin {}

  /** Any value that the pointer is given anywhere, as after {@code longjmp}. */
  record Earlier(String reason) implements Origin {}
}
