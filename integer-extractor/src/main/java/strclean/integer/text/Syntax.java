package strclean.integer.text;

import java.util.Map;
import java.util.Set;
import strclean.integer.IntExpr;
import strclean.integer.IntType;
import strclean.integer.Operator;

/** What the printer and the reader agree on: names, precedence and C's implied conversions. */
final class Syntax {
  static final int FORMAT = 1;
  static final String LINE_COMMENT = "// from ";

  static final String PRELUDE =
      """
      #define FORMAT(version)
      #define ASSUMING(text)
      #define SITE(id, kind, file, line, column, function, message)
      #define COPY_OF(function)
      #define CHECK(id, ...) check_holds(CONDITION(__VA_ARGS__, 0) != 0)
      #define CONDITION(condition, ...) (condition)
      #define ANY(type) ((type)any_value())
      #define UNKNOWN(type, reason) ANY(type)
      #define WIDE(type, high, low) ((type)((unsigned __int128)(high) << 64 | (low)))
      #define LONG_MIN (-9223372036854775807L - 1)
      long any_value(void);
      void assume(_Bool condition);
      void check_holds(_Bool condition);
      """;

  /** The macros of the prelude, which the reader knows by name. */
  static final Set<String> MACROS =
      words("FORMAT ASSUMING SITE COPY_OF CHECK CONDITION ANY UNKNOWN WIDE LONG_MIN");

  static final Set<String> KEYWORDS =
      words(
          "asm auto break case char const continue default do double else enum extern float for"
              + " goto if inline int long register restrict return short signed sizeof static"
              + " struct switch typedef typeof union unsigned void volatile while __int128 _Bool");

  /** The prelude's functions, and macros that compilers define outside the reserved name space. */
  static final Set<String> TAKEN =
      words("any_value assume check_holds integer_main assert linux unix i386");

  static final Map<String, IntType> TYPEDEFS =
      Map.ofEntries(
          Map.entry("size_t", new IntType(64, false)),
          Map.entry("ssize_t", IntType.LONG),
          Map.entry("ptrdiff_t", IntType.LONG),
          Map.entry("int8_t", new IntType(8, true)),
          Map.entry("int16_t", new IntType(16, true)),
          Map.entry("int32_t", IntType.INT),
          Map.entry("int64_t", IntType.LONG),
          Map.entry("uint8_t", new IntType(8, false)),
          Map.entry("uint16_t", new IntType(16, false)),
          Map.entry("uint32_t", new IntType(32, false)),
          Map.entry("uint64_t", new IntType(64, false)));

  private Syntax() {}

  static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }

  /** Higher binds tighter; the conditional operator has 0. */
  static int precedence(Operator operator) {
    return switch (operator) {
      case OR -> 1;
      case AND -> 2;
      case BIT_OR -> 3;
      case BIT_XOR -> 4;
      case BIT_AND -> 5;
      case EQUAL, NOT_EQUAL -> 6;
      case LESS, LESS_EQUAL, GREATER, GREATER_EQUAL -> 7;
      case SHIFT_LEFT, SHIFT_RIGHT -> 8;
      case ADD, SUBTRACT -> 9;
      case MULTIPLY, DIVIDE, REMAINDER -> 10;
    };
  }

  /** Unlike {@code Exprs.cast}, this keeps nested casts, so that text reads back unchanged. */
  static IntExpr converted(IntExpr value, IntType type) {
    if (value.type().equals(type)) {
      return value;
    }
    return value instanceof IntExpr.Constant constant
        ? new IntExpr.Constant(type.wrap(constant.value()), type)
        : new IntExpr.Cast(type, value);
  }
}
