package strclean.extract.steps;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.c.Type;

/** One variable, literal, function or place of allocation, and all the objects that it makes. */
public final class Block {
  /** The buffer id of a null pointer. */
  public static final int NULL = 0;

  /** The buffer id of a pointer to what no longer exists. */
  public static final int DANGLING = -1;

  /** The buffer id of all memory that the program is handed by code that cannot be followed. */
  public static final int OUTSIDE = 1;

  public enum Kind {
    STATIC,
    LOCAL,
    LITERAL,
    FUNCTION,
    HEAP,
    ALLOCA,
    /**
     * Strings of the system's, such as the arguments. Each is terminated when it is handed over.
     */
    STRINGS,
    /** Streams and other objects that the library keeps. */
    LIBRARY,
    OUTSIDE
  }

  public enum Trait {
    ARRAY,
    READ_ONLY,
    /** It may allocate more than once. */
    REPEATED,
    /** A buffer that unknown code passes under a contract, so allocating it never fails. */
    GIVEN,
    /** One of those that the program may not free. */
    LENT,
    /** One that it may not write either, though other code may. */
    LENT_TO_READ,
    /** A function of the library's whose model is followed even through a pointer. */
    MODELLED,
    /** Defined in a file that is not being checked. */
    EXTERN
  }

  private final int id;
  private final String name;
  private final Kind kind;
  private final long size;
  private final Set<Trait> traits;
  private final @Nullable Routine owner;
  private String shownName;
  private Type declared = new Type.None();

  /**
   * Makes a block.
   *
   * @param size -1 if it is not fixed
   * @param owner the function that a local belongs to
   */
  public Block(
      int id, String name, Kind kind, long size, Set<Trait> traits, @Nullable Routine owner) {
    this.id = id;
    this.name = name;
    this.shownName = name;
    this.kind = kind;
    this.size = size;
    this.traits = Set.copyOf(traits);
    this.owner = owner;
  }

  /** A block to use in place of this one, which may allocate more than once. */
  public Block repeated() {
    Set<Trait> more = EnumSet.of(Trait.REPEATED);
    more.addAll(traits);
    Block block = new Block(id, name, kind, size, more, owner);
    block.showAs(shownName);
    return block;
  }

  /** The buffer id of its one object or, where it allocates, of the newest. */
  public int id() {
    return id;
  }

  /** The buffer id that its objects share where they are not told apart. */
  public int crowdId() {
    return kind == Kind.OUTSIDE ? id : id + 1;
  }

  public String name() {
    return name;
  }

  /** What messages call it. */
  public String shownName() {
    return shownName;
  }

  /** For a block whose name is not one that the user knows. */
  public void showAs(String words) {
    shownName = words;
  }

  /** Notes a variable's type, which serves only to name its parts. */
  public void declare(Type type) {
    declared = type;
  }

  /** The suffix for what stands for {@code width} bytes at this offset, or at each like it. */
  public String nameAt(long offset, long width, boolean repeats) {
    return MemberNames.suffix(declared, offset, Math.max(width, 1), repeats);
  }

  public Kind kind() {
    return kind;
  }

  public long size() {
    return size;
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public @Nullable Routine owner() {
    return owner;
  }

  public boolean allocates() {
    return kind == Kind.HEAP || kind == Kind.ALLOCA;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public String toString() {
    return name;
  }
}
