package strclean.extract.lower;

import java.util.stream.IntStream;
import strclean.c.Expr;
import strclean.c.FunctionDefinition;
import strclean.c.Struct;
import strclean.c.Type;
import strclean.integer.IntExpr;

/** What arrives when a caller and its callee disagree on a type, as without a shared prototype. */
final class Passing {
  private Passing() {}

  /** Whether the argument travels where the parameter is sought, so that later ones do too. */
  static boolean isInPlace(Value argument, Type parameter) {
    return (argument instanceof Value.Int || argument instanceof Value.Ptr)
        ? isWord(parameter)
        : !isWord(parameter);
  }

  /** Whether the value sets all the bits that are read as this type. */
  static boolean fills(Value value, Type type) {
    if (!(value instanceof Value.Int integer && type instanceof Type.Int read)) {
      return true;
    }
    IntExpr given = integer.expr();
    return read.isBool()
        ? given.type().bits() <= Byte.SIZE
        : given.type().bits() >= read.size() * Byte.SIZE;
  }

  /** Whether each struct that is passed or returned has the same size on both sides. */
  static boolean structsAgree(Expr.Call call, FunctionDefinition callee) {
    return agree(callee.signature().result(), call.type())
        && IntStream.range(0, Math.min(call.arguments().size(), callee.parameters().size()))
            .allMatch(
                i -> agree(call.arguments().get(i).type(), callee.parameters().get(i).type()));
  }

  private static boolean agree(Type given, Type expected) {
    return !(given instanceof Struct && expected instanceof Struct)
        || given.size() == expected.size();
  }

  private static boolean isWord(Type type) {
    return type instanceof Type.Int || type instanceof Type.Pointer;
  }
}
