package strclean.c;

/** The qualifiers of an object. Those of an array are those of its elements. */
public record Qualifiers(boolean isConst, boolean isVolatile, boolean isAtomic) {
  public static final Qualifiers NONE = new Qualifiers(false, false, false);

  /** The qualifiers of the object that an lvalue names; none for any other expression. */
  public static Qualifiers of(Expr lvalue) {
    if (lvalue instanceof Expr.Name name) {
      return name.symbol().qualifiers();
    } else if (lvalue instanceof Expr.CompoundLiteral literal) {
      return literal.object().qualifiers();
    } else if (lvalue instanceof Expr.Member access) {
      return access.member().qualifiers().with(of(access.owner()));
    } else if (lvalue instanceof Expr.Deref deref) {
      return ofTarget(deref.pointer());
    }
    return lvalue instanceof Expr.Index element ? ofTarget(element.pointer()) : NONE;
  }

  private static Qualifiers ofTarget(Expr pointer) {
    return pointer.type() instanceof Type.Pointer type ? type.targetQualifiers() : NONE;
  }

  public Qualifiers with(Qualifiers other) {
    return new Qualifiers(
        isConst || other.isConst, isVolatile || other.isVolatile, isAtomic || other.isAtomic);
  }
}
