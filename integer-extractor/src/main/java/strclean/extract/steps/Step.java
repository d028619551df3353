package strclean.extract.steps;

import java.util.List;
import org.jspecify.annotations.Nullable;
import strclean.integer.IntExpr;
import strclean.integer.Variable;
import strclean.source.Position;

/**
 * A statement on the way from C to the integer program. Steps on pointers and memory are later
 * replaced by steps on their shadows. Each step stands in one place, so its identity is that place.
 */
public sealed interface Step {
  /** A step on pointers or memory. */
  sealed interface Access extends Step {}

  record Line(Position position) implements Step {}

  record Assign(Variable variable, IntExpr value) implements Step {}

  /** Gives the variable any value for which the condition holds. Void if it is never read. */
  record Choose(Variable variable, @Nullable String unknownBecause, IntExpr condition)
      implements Step {}

  /** Assumes a condition that only tells more of the variable. Void if that is never read. */
  record Refine(Variable variable, IntExpr condition) implements Step {}

  record Assume(IntExpr condition) implements Step {}

  record Check(int id, IntExpr condition, List<IntExpr> values) implements Step {}

  record If(IntExpr test, List<Step> then, List<Step> otherwise) implements Step {}

  /** Repeats until a jump leaves it. */
  record Loop(List<Step> body) implements Step {}

  /** A name that is unique in the whole program. */
  record Label(String name) implements Step {}

  record Goto(String label) implements Step {}

  /** Runs the routine. Arguments and results pass through variables. */
  record Call(Routine callee) implements Step {}

  record Point(Pointer target, Origin origin) implements Access {}

  /**
   * Makes an object, or fails to.
   *
   * @param resized what the new object takes its bytes from and, if it is made, replaces
   */
  record Allocate(Pointer target, Block block, IntExpr size, @Nullable Pointer resized)
      implements Access {}

  /** A variable begins to live, with bytes that are not zero. */
  record Declare(Block block, IntExpr size) implements Access {}

  record Expire(Block block) implements Access {}

  /**
   * Frees.
   *
   * @param storedAt where the pointer is known to be stored
   */
  record Release(Pointer pointer, @Nullable Address storedAt) implements Access {}

  /**
   * Reads an integer.
   *
   * @param character whether it is read as part of a string
   * @param known the value, where an earlier step has it
   */
  record Load(Variable target, Address from, boolean character, @Nullable IntExpr known)
      implements Access {}

  record LoadPointer(Pointer target, Address from, int size) implements Access {}

  record Store(Address to, IntExpr value) implements Access {
    /** Whether programs commonly end a table with this value, or mark an element as unused. */
    public static boolean isMarker(IntExpr.Constant value) {
      return value.value().signum() <= 0 || value.value().equals(value.type().max());
    }
  }

  /**
   * Stores a pointer.
   *
   * @param storedAt where else it is known to be stored
   */
  record StorePointer(Address to, Pointer value, int size, @Nullable Address storedAt)
      implements Access {}

  /**
   * Writes {@code size} bytes.
   *
   * @param unit the size of the characters that the content speaks of
   */
  record Write(Address to, IntExpr size, Content content, int unit) implements Access {}

  record Copy(Address to, Pointer from, IntExpr size) implements Access {}

  /** Reorders the elements in {@code size} bytes. */
  record Shuffle(Pointer base, IntExpr size, IntExpr elementSize) implements Access {}

  /** Sets the integers in a whole table to values between two constants. */
  record Tabulate(Pointer table, IntExpr low, IntExpr high) implements Access {}

  /** Sets the first {@code count} pointers of a zeroed table to different ones of the strings. */
  record ListStrings(Pointer table, IntExpr count, Block strings, int size) implements Access {}

  record Ask(Variable target, Question question, Pointer pointer) implements Access {}

  record Compare(Variable target, Relation relation, Address left, Address right)
      implements Access {}

  /** Says that the search has just given this result. It is gone before shadows are laid out. */
  record FoundPointer(Pointer result, Search search) implements Step {}

  record FoundInteger(Variable result, Search search) implements Step {}

  /** If an earlier step has the byte at the address, sets whether it is this one. Gone likewise. */
  record SeenByte(Variable result, Address at, IntExpr value) implements Step {}

  /** Code that cannot be followed gets hold of the pointer. */
  record Escape(Pointer pointer) implements Access {}

  /** Code that cannot be followed gets hold of the pointers stored at the address. */
  record Expose(Address from, IntExpr size) implements Access {}

  /** Calls through the pointer; the steps that follow dispatch on the targets found so far. */
  record Dispatch(Pointer callee, Object site) implements Access {}

  /**
   * Code that cannot be followed runs.
   *
   * @param anything whether any part of the program itself may have run too
   */
  record Outside(String reason, boolean anything) implements Access {}

  enum Content {
    ZEROS,
    /** No terminator. */
    LETTERS,
    /** A terminator at the end and nowhere else. */
    TEXT,
    /** Whatever the program's input is. */
    INPUT
  }

  enum Question {
    /** The buffer id. */
    BUFFER,
    ALLOC,
    OFFSET,
    LEN,
    WIDE_LEN,
    WRITABLE,
    FREEABLE,
    /** Whether it is in a constant that lives as long as the program. */
    LASTING,
    FOLLOWED
  }

  enum Relation {
    EQUAL,
    OVERLAPS,
    /** Left minus right, in bytes. */
    DIFFERENCE
  }
}
