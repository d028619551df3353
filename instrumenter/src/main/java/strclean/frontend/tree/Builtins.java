package strclean.frontend.tree;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import strclean.c.Expr;
import strclean.c.Qualifiers;
import strclean.c.Type;

/** The types and functions that the compiler knows without a declaration. */
final class Builtins {
  private static final String PREFIX = "__builtin_";

  /**
   * Each line is a signature and the functions that have it. The letters, result first, are those
   * of {@link #type}. A final dot takes further arguments, and a result alone has no prototype.
   */
  private static final String SIGNATURES =
      """
      pz malloc alloca
      pzz calloc alloca_with_align aligned_alloc
      ppz realloc
      vp free
      ppPz memcpy memmove mempcpy
      ppiz memset
      pPiz memchr
      iPPz memcmp bcmp
      vpz bzero
      zS strlen
      zSz strnlen
      zSS strspn strcspn
      ssS strcpy strcat stpcpy
      ssSz strncpy strncat stpncpy
      iSS strcmp strcasecmp
      iSSz strncmp strncasecmp
      sSi strchr strrchr index rindex
      sSS strstr strpbrk
      sS strdup
      sSz strndup
      iS puts
      iS. printf scanf
      isS. sprintf
      iSS. sscanf
      iszS. snprintf
      isSa vsprintf
      iszSa vsnprintf
      ppPzz __memcpy_chk __memmove_chk
      ppizz __memset_chk
      ssSz __strcpy_chk __strcat_chk __stpcpy_chk
      ssSzz __strncpy_chk __strncat_chk
      vi exit _exit _Exit
      v abort trap unreachable debugtrap va_start va_end va_copy prefetch __clear_cache
      lll expect
      llld expect_with_probability
      ll labs
      LL llabs
      pPz. assume_aligned
      pu return_address frame_address
      pp extract_return_addr
      hh bswap16
      uu bswap32
      qq bswap64
      b add_overflow sub_overflow mul_overflow add_overflow_p sub_overflow_p mul_overflow_p
      b sadd_overflow ssub_overflow smul_overflow uadd_overflow usub_overflow umul_overflow
      b saddl_overflow ssubl_overflow smull_overflow uaddl_overflow usubl_overflow umull_overflow
      b saddll_overflow ssubll_overflow smulll_overflow
      b uaddll_overflow usubll_overflow umulll_overflow
      S FILE FUNCTION
      """;

  /** These return double, or with a final f or l float or long double. */
  private static final Set<String> MATH =
      Set.of(
          "huge_val",
          "inf",
          "nan",
          "nans",
          "fabs",
          "sqrt",
          "cbrt",
          "pow",
          "exp",
          "exp2",
          "log",
          "log2",
          "log10",
          "sin",
          "cos",
          "tan",
          "asin",
          "acos",
          "atan",
          "atan2",
          "floor",
          "ceil",
          "round",
          "trunc",
          "rint",
          "fmod",
          "fmin",
          "fmax",
          "fma",
          "copysign",
          "ldexp",
          "hypot",
          "powi",
          "creal",
          "cimag");

  private final Machine machine;
  private final Map<String, String> signatures = new HashMap<>();

  Builtins(Machine machine) {
    this.machine = machine;
    for (String line : SIGNATURES.split("\n", -1)) {
      String[] words = line.split(" ", -1);
      for (int i = 1; i < words.length; i++) {
        signatures.put(words[i], words[0]);
      }
    }
  }

  void declareNames(Scopes scopes, boolean c23) {
    Map<String, Type> types = new HashMap<>();
    for (String name : Conversions.floatingTypes()) {
      if (name.startsWith("_")) {
        types.put(name, machine.floating(name));
      }
    }
    types.put("__float128", machine.floating("_Float128"));
    types.put("__int128_t", machine.integer("__int128", true));
    types.put("__uint128_t", machine.integer("__int128", false));
    types.put(Machine.VA_LIST, machine.vaList());
    for (Map.Entry<String, Type> type : types.entrySet()) {
      scopes.ordinary.declare(type.getKey(), new Scopes.Alias(Qualified.plain(type.getValue())));
    }
    if (c23) {
      scopes.ordinary.declare("false", new Scopes.Enumerator(BigInteger.ZERO, Machine.BOOL));
      scopes.ordinary.declare("true", new Scopes.Enumerator(BigInteger.ONE, Machine.BOOL));
    }
  }

  /** Whether the type of each call depends on its arguments. */
  static boolean isOverloaded(String name) {
    return name.startsWith("__sync_")
        || name.startsWith("__atomic_")
        || name.startsWith("__c11_atomic_")
        || name.equals("__builtin_complex")
        || name.equals("__builtin_tgmath")
        || name.startsWith("__builtin_shuffle");
  }

  /** The type of a function that is called without a declaration. */
  Type.Signature signature(String name, List<Expr> arguments) {
    String plain = name.startsWith(PREFIX) ? name.substring(PREFIX.length()) : name;
    String letters = signatures.get(plain);
    if (isOverloaded(name)) {
      return unprototyped(overloadedResult(name, arguments));
    } else if (letters == null || (plain.equals(name) && !isInLibrary(name))) {
      return unprototyped(mathResult(plain));
    }
    List<Type> parameters = new ArrayList<>();
    for (int i = 1; i < letters.length() && letters.charAt(i) != '.'; i++) {
      parameters.add(type(letters.charAt(i)));
    }
    return new Type.Signature(
        type(letters.charAt(0)), parameters, letters.endsWith("."), !parameters.isEmpty());
  }

  private static boolean isInLibrary(String name) {
    return name.matches(
        "(mem|st[rp]).*|.*(alloca?|printf|scanf|[eE]xit|abs|index)|free|puts|abort|bzero|bcmp");
  }

  private static Type.Signature unprototyped(Type result) {
    return new Type.Signature(result, List.of(), false, false);
  }

  private Type mathResult(String name) {
    String stem = name.substring(0, name.length() - 1);
    if (MATH.contains(name)) {
      return machine.floating("double");
    } else if (MATH.contains(stem) && (name.endsWith("f") || name.endsWith("l"))) {
      return machine.floating(name.endsWith("f") ? "float" : "long double");
    }
    return machine.intType();
  }

  private Type overloadedResult(String name, List<Expr> arguments) {
    Type first = arguments.isEmpty() ? Machine.VOID : arguments.get(0).type();
    if (name.equals("__builtin_complex")) {
      return machine.complex(first);
    } else if (name.equals("__builtin_tgmath")) {
      return genericMathResult(arguments);
    } else if (name.matches(".*(bool_compare|compare_exchange|lock_free|atomic_test_and_set).*")) {
      return Machine.BOOL;
    } else if (name.matches(
        "__atomic_(load|exchange)|.*(store(_n)?|fence|clear|release|synchronize|init)")) {
      return Machine.VOID;
    }
    return first instanceof Type.Pointer pointer ? pointer.target() : first;
  }

  /**
   * The arguments are the candidate functions and then their operands, of which the widest wins.
   */
  private Type genericMathResult(List<Expr> arguments) {
    Type widest = Machine.VOID;
    for (Expr argument : arguments) {
      Type type = argument.type() instanceof Type.Int ? type('d') : argument.type();
      widest = type instanceof Type.Opaque && type.size() > widest.size() ? type : widest;
    }
    for (Expr argument : arguments) {
      if (argument.type() instanceof Type.Signature candidate
          && candidate.parameters().contains(widest)) {
        return candidate.result();
      }
    }
    return widest;
  }

  private Type type(char letter) {
    Qualifiers constant = Types.qualifier("const");
    return switch (letter) {
      case 'v' -> Machine.VOID;
      case 'b' -> Machine.BOOL;
      case 'h' -> machine.integer("short", false);
      case 'i' -> machine.intType();
      case 'u' -> machine.integerOfSize(Integer.BYTES, false);
      case 'l' -> machine.target().longType();
      case 'L' -> machine.integer("long long", true);
      case 'q' -> machine.integerOfSize(Long.BYTES, false);
      case 'z' -> machine.target().sizeType();
      case 'd' -> machine.floating("double");
      case 'a' -> machine.vaList();
      case 'p' -> machine.pointerTo(Machine.VOID);
      case 'P' -> machine.pointerTo(Machine.VOID, constant);
      case 's' -> machine.pointerTo(machine.target().charType());
      case 'S' -> machine.pointerTo(machine.target().charType(), constant);
      default -> throw new IllegalArgumentException("no type has the letter " + letter);
    };
  }
}
