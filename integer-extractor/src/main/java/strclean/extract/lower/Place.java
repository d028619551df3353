package strclean.extract.lower;

import org.jspecify.annotations.Nullable;
import strclean.c.Struct;
import strclean.c.Type;
import strclean.extract.steps.Address;
import strclean.extract.steps.Pointer;
import strclean.integer.Variable;

/** What a C lvalue names. */
sealed interface Place {
  record IntRegister(Variable variable) implements Place {}

  record PointerRegister(Pointer pointer) implements Place {}

  /** Holds a value that is not followed. */
  record Nowhere() implements Place {}

  /**
   * Bytes in memory.
   *
   * @param unstable whether it may change between two steps
   * @param element whether it is an element of an array rather than a variable or member
   */
  record Memory(
      Address address,
      Type type,
      boolean unstable,
      boolean element,
      Struct.@Nullable Member bitField)
      implements Place {
    Memory(Address address, Type type) {
      this(address, type, false, false, null);
    }
  }
}
