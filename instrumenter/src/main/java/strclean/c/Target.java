package strclean.c;

/** The sizes and signs that the user's compiler gives to C's types. */
public record Target(
    Type.Int charType,
    Type.Int intType,
    Type.Int longType,
    Type.Int sizeType,
    Type.Int ptrdiffType,
    Type.Int wcharType,
    int pointerSize) {}
