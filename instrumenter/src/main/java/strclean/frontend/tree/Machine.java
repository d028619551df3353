package strclean.frontend.tree;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import strclean.c.Qualifiers;
import strclean.c.Struct;
import strclean.c.Target;
import strclean.c.Type;

/** The types of the compiler's target, with their sizes and alignments, from its own macros. */
final class Machine {
  static final Type VOID = new Type.None();
  static final Type.Int BOOL = new Type.Int("_Bool", 1, false);
  static final String VA_LIST = "__builtin_va_list";

  private static final List<String> RANKS =
      List.of("_Bool", "char", "short", "int", "long", "long long", "__int128");
  private static final String COMPLEX = "_Complex ";

  private final Map<String, String> macros;
  private final Map<Struct, Long> structAlignments = new HashMap<>();
  private final Map<Type, Type> elements = new HashMap<>();
  private final Target target;

  Machine(Map<String, String> macros) {
    this.macros = macros;
    target =
        new Target(
            new Type.Int("char", 1, !macros.containsKey("__CHAR_UNSIGNED__")),
            integer("int", true),
            integer("long", true),
            named("__SIZE_TYPE__"),
            named("__PTRDIFF_TYPE__"),
            named("__WCHAR_TYPE__"),
            (int) number("__SIZEOF_POINTER__", Long.BYTES));
  }

  Target target() {
    return target;
  }

  Type.Int intType() {
    return target.intType();
  }

  boolean defines(String macro) {
    return macros.containsKey(macro);
  }

  /** The integer type that a macro such as {@code __SIZE_TYPE__} names. */
  Type.Int named(String macro) {
    return integer(List.of(macros.getOrDefault(macro, "int").split(" ", -1)));
  }

  /** The integer type that these specifiers name; plain {@code char} only by {@link #target}. */
  Type.Int integer(List<String> words) {
    int longs = Collections.frequency(words, "long");
    String base = longs == 0 ? "int" : longs == 1 ? "long" : "long long";
    for (String other : List.of("char", "short", "__int128")) {
      base = words.contains(other) ? other : base;
    }
    return integer(base, !words.contains("unsigned"));
  }

  Type.Int integer(String base, boolean signed) {
    long size =
        switch (base) {
          case "char" -> 1;
          case "short" -> number("__SIZEOF_SHORT__", Short.BYTES);
          case "int" -> number("__SIZEOF_INT__", Integer.BYTES);
          case "long" -> number("__SIZEOF_LONG__", Long.BYTES);
          case "long long" -> number("__SIZEOF_LONG_LONG__", Long.BYTES);
          default -> 16;
        };
    String sign = !signed ? "unsigned " : base.equals("char") ? "signed " : "";
    return new Type.Int(sign.concat(base), size, signed);
  }

  /** The first of the standard types that has at least this many bytes. */
  Type.Int integerOfSize(long size, boolean signed) {
    for (String base : size == intType().size() ? List.of("int") : RANKS.subList(1, RANKS.size())) {
      Type.Int type = integer(base, signed);
      if (type.size() >= size) {
        return type;
      }
    }
    return integer("__int128", signed);
  }

  static int rank(Type.Int type) {
    return RANKS.indexOf(base(type));
  }

  Type.Int unsigned(Type.Int type) {
    return integer(base(type), false);
  }

  private static String base(Type.Int type) {
    String spelling = type.spelling();
    return spelling.contains("signed ") ? spelling.substring(spelling.indexOf(' ') + 1) : spelling;
  }

  Type.Opaque floating(String spelling) {
    long size =
        switch (spelling) {
          case "_Float16", "__fp16", "__bf16" -> 2;
          case "float", "_Float32", "_Decimal32" -> number("__SIZEOF_FLOAT__", Float.BYTES);
          case "double", "_Float64", "_Float32x", "_Decimal64" ->
              number("__SIZEOF_DOUBLE__", Double.BYTES);
          case "long double", "_Float64x", "__float80" -> number("__SIZEOF_LONG_DOUBLE__", 16);
          default -> 16;
        };
    return new Type.Opaque(spelling, size);
  }

  Type.Opaque complex(Type part) {
    return composed(COMPLEX + spelling(part), part, 2 * part.size());
  }

  Type.Opaque vector(Type element, long size) {
    String spelling = spelling(element) + " __attribute__((vector_size(" + size + ")))";
    return composed(spelling, element, size);
  }

  private Type.Opaque composed(String spelling, Type element, long size) {
    Type.Opaque type = new Type.Opaque(spelling, size);
    elements.put(type, element);
    return type;
  }

  /** The parts of a complex or vector type; any other type itself. */
  Type element(Type type) {
    return type instanceof Type.Opaque ? elements.getOrDefault(type, type) : type;
  }

  static boolean isComplex(Type type) {
    return type instanceof Type.Opaque opaque && opaque.spelling().startsWith(COMPLEX);
  }

  static boolean isVector(Type type) {
    return type instanceof Type.Opaque opaque && opaque.isVector();
  }

  static String spelling(Type type) {
    return type instanceof Type.Int integer
        ? integer.spelling()
        : type instanceof Type.Opaque opaque ? opaque.spelling() : "void *";
  }

  Type.Opaque vaList() {
    long size = target.pointerSize();
    if (defines("__x86_64__") && !defines("_WIN32") && !defines("__CYGWIN__")) {
      size = 8 + 2 * size;
    } else if (defines("__s390x__") || (defines("__aarch64__") && !defines("__APPLE__"))) {
      size = 32;
    } else if (defines("__powerpc__") && !defines("__powerpc64__")) {
      size = 12;
    }
    return new Type.Opaque(VA_LIST, size);
  }

  Type.Pointer pointerTo(Type type, Qualifiers qualifiers) {
    return new Type.Pointer(type, qualifiers, target.pointerSize());
  }

  Type.Pointer pointerTo(Type type) {
    return pointerTo(type, Qualifiers.NONE);
  }

  long biggestAlignment() {
    return number("__BIGGEST_ALIGNMENT__", 16);
  }

  void setAlignment(Struct struct, long alignment) {
    structAlignments.put(struct, alignment);
  }

  /** The alignment of a member of this type. */
  long alignment(Qualified qualified) {
    long size = qualified.type().size();
    if (qualified.alignment() > 0) {
      return qualified.alignment();
    }
    Type part = qualified.type();
    while (part instanceof Type.Array array) {
      part = array.element();
      size = part.size();
    }
    boolean lockFree = qualified.qualifiers().isAtomic() && size <= 16 && Long.bitCount(size) == 1;
    return Math.max(alignment(part), lockFree ? size : 1);
  }

  private long alignment(Type type) {
    if (type instanceof Struct struct) {
      return structAlignments.getOrDefault(struct, 1L);
    } else if (isVector(type)) {
      return type.size();
    } else if (isComplex(type)) {
      return alignment(element(type));
    } else if (spelling(type).equals(VA_LIST)) {
      return target.pointerSize();
    } else if (type.size() == Long.BYTES && defines("__i386__") && !defines("_WIN32")) {
      return Integer.BYTES;
    }
    return Math.min(Long.lowestOneBit(type.size()), biggestAlignment());
  }

  /** What GNU's {@code __alignof__} gives, which on 32-bit x86 is more than a member gets. */
  long preferredAlignment(Qualified qualified) {
    Type part = qualified.type();
    while (part instanceof Type.Array array) {
      part = array.element();
    }
    boolean wide = !(part instanceof Struct) && element(part).size() == Long.BYTES;
    return qualified.alignment() == 0 && wide && defines("__i386__")
        ? Math.max(Long.BYTES, alignment(qualified))
        : alignment(qualified);
  }

  private long number(String macro, long otherwise) {
    String value = macros.get(macro);
    return value == null ? otherwise : Long.parseLong(value);
  }
}
