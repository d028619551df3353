package strclean.frontend.tree;

import java.util.List;
import strclean.c.Constants;
import strclean.c.Expr;
import strclean.c.Qualifiers;
import strclean.c.Struct;
import strclean.c.Type;

/** The conversions that C makes without being asked. */
final class Conversions {
  /** Each real floating type, before those that it converts to. */
  private static final List<String> FLOATING =
      List.of(
          "__fp16",
          "__bf16",
          "_Float16",
          "float",
          "_Float32",
          "_Float32x",
          "double",
          "_Float64",
          "_Float64x",
          "__float80",
          "long double",
          "_Float128",
          "_Decimal32",
          "_Decimal64",
          "_Decimal128");

  private final Machine machine;

  Conversions(Machine machine) {
    this.machine = machine;
  }

  static List<String> floatingTypes() {
    return FLOATING;
  }

  /** The expression as an operand: an array or a function becomes a pointer. */
  Expr value(Expr expr) {
    if (expr.type() instanceof Type.Array array) {
      return implied(expr, machine.pointerTo(array.element(), Qualifiers.of(expr)));
    }
    return expr.type() instanceof Type.Signature
        ? implied(expr, machine.pointerTo(expr.type()))
        : expr;
  }

  Expr to(Type type, Expr expr) {
    Expr value = value(expr);
    return Types.compatible(value.type(), type) ? value : implied(value, type);
  }

  Expr promoted(Expr expr) {
    Expr value = value(expr);
    return value.type() instanceof Type.Int ? to(promotedType(value), value) : value;
  }

  /** An argument for which no prototype gives a type. */
  Expr argument(Expr expr) {
    boolean single = expr.type() instanceof Type.Opaque real && real.spelling().equals("float");
    return single ? implied(expr, machine.floating("double")) : promoted(expr);
  }

  Type promotedType(Expr expr) {
    if (!(expr.type() instanceof Type.Int type)) {
      return expr.type();
    }
    Type.Int plain = machine.intType();
    int width = bitWidth(expr);
    long bits = type.isBool() ? 1 : width > 0 ? width : type.size() * Byte.SIZE;
    long room = plain.size() * Byte.SIZE;
    if (bits > room || (width == 0 && Machine.rank(type) >= Machine.rank(plain))) {
      return type;
    }
    return bits < room || type.signed() ? plain : machine.unsigned(plain);
  }

  /** The width of the bit-field whose value this is; 0 if it is not that of one. */
  private static int bitWidth(Expr expr) {
    if (expr instanceof Expr.Assign assign) {
      return bitWidth(assign.target());
    } else if (expr instanceof Expr.Update update) {
      return bitWidth(update.target());
    } else if (expr instanceof Expr.Step step) {
      return bitWidth(step.target());
    } else if (expr instanceof Expr.Binary comma && comma.op() == Expr.BinaryOp.COMMA) {
      return bitWidth(comma.right());
    }
    return expr instanceof Expr.Member access ? access.member().bitWidth() : 0;
  }

  /** The type in which arithmetic on two operands is done. */
  Type common(Expr left, Expr right) {
    return common(promotedType(left), promotedType(right));
  }

  private Type common(Type a, Type b) {
    if (a instanceof Type.Int x && b instanceof Type.Int y) {
      Type.Int higher = Machine.rank(x) >= Machine.rank(y) ? x : y;
      Type.Int lower = Machine.rank(x) >= Machine.rank(y) ? y : x;
      boolean holdsBoth = !higher.signed() || lower.signed() || higher.size() > lower.size();
      return holdsBoth ? higher : machine.unsigned(higher);
    } else if (Machine.isVector(a) || Machine.isVector(b)) {
      return Machine.isVector(a) ? a : b;
    } else if (Machine.isComplex(a) || Machine.isComplex(b)) {
      return machine.complex(common(machine.element(a), machine.element(b)));
    }
    return FLOATING.indexOf(Machine.spelling(a)) >= FLOATING.indexOf(Machine.spelling(b)) ? a : b;
  }

  static boolean isArithmetic(Type type) {
    return type instanceof Type.Int || type instanceof Type.Opaque;
  }

  /** Whether a value of one type may be assigned to the other, if need be with a warning. */
  static boolean isAssignable(Type target, Type value) {
    if (target instanceof Struct || value instanceof Struct) {
      return target.equals(value);
    }
    return !(value instanceof Type.None) && !(target instanceof Type.Array);
  }

  /** Whether this is a null pointer constant: a constant zero, perhaps cast to {@code void *}. */
  static boolean isNull(Expr expr) {
    if (expr.type() instanceof Type.Pointer pointer) {
      return pointer.target() instanceof Type.None
          && pointer.targetQualifiers().equals(Qualifiers.NONE)
          && expr instanceof Expr.Convert cast
          && cast.operand().type() instanceof Type.Int
          && Constants.isZero(cast.operand());
    }
    return Constants.isZero(expr);
  }

  private static Expr implied(Expr expr, Type type) {
    return new Expr.Convert(expr, false, type, expr.span());
  }
}
