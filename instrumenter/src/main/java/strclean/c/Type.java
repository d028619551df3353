package strclean.c;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A C type without its own qualifiers, with typedefs resolved and enums as their integers. */
public sealed interface Type
    permits Type.None, Type.Int, Type.Opaque, Type.Pointer, Type.Array, Type.Signature, Struct {
  /**
   * The size in bytes; -1 if it is incomplete or varies. As in GNU C, void and functions have 1.
   */
  long size();

  /** {@code void}. */
  record None() implements Type {
    @Override
    public long size() {
      return 1;
    }
  }

  /** An integer type, by its canonical spelling such as "unsigned long" or "_Bool". */
  record Int(String spelling, long size, boolean signed) implements Type {
    public boolean isBool() {
      return spelling.equals("_Bool");
    }
  }

  /** A floating, complex or vector type, or {@code va_list}: bytes that are never followed. */
  record Opaque(String spelling, long size) implements Type {
    public boolean isVector() {
      return spelling.endsWith(")");
    }
  }

  record Pointer(Type target, Qualifiers targetQualifiers, long size) implements Type {}

  /**
   * An array.
   *
   * @param count -1 if it is not given or varies
   * @param variableCount the count of a variable-length array, as declared
   */
  record Array(Type element, long count, @Nullable Expr variableCount) implements Type {
    @Override
    public long size() {
      return count < 0 || element.size() < 0 ? -1 : count * element.size();
    }
  }

  /** A function's type. Without a prototype the parameters are empty. */
  record Signature(Type result, List<Type> parameters, boolean variadic, boolean prototyped)
      implements Type {
    @Override
    public long size() {
      return 1;
    }
  }
}
