package strclean.c;

/** The qualifiers of an object. Those of an array are those of its elements. */
public record Qualifiers(boolean isConst, boolean isVolatile, boolean isAtomic) {
  public static final Qualifiers NONE = new Qualifiers(false, false, false);

  public Qualifiers with(Qualifiers other) {
    return new Qualifiers(
        isConst || other.isConst, isVolatile || other.isVolatile, isAtomic || other.isAtomic);
  }
}
