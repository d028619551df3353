package strclean.frontend.tree;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** C's reserved words, and the other spellings that compilers accept for them. */
final class Keywords {
  static final Set<String> ARITHMETIC =
      Set.of(
          "void",
          "char",
          "short",
          "int",
          "long",
          "float",
          "double",
          "signed",
          "unsigned",
          "_Bool",
          "__int128",
          "__auto_type");
  static final Set<String> TAGS = Set.of("struct", "union", "enum");

  /** Specifiers that leave the type to another one. */
  static final Set<String> MODIFIERS =
      Set.of(
          "const",
          "volatile",
          "__restrict",
          "_Atomic",
          "_Complex",
          "typedef",
          "extern",
          "static",
          "auto",
          "register",
          "_Thread_local",
          "__inline",
          "_Noreturn");

  /** Specifiers that take something in parentheses. */
  static final Set<String> WITH_OPERAND =
      Set.of("__typeof__", "__typeof_unqual__", "_Atomic", "_Alignas");

  /** Expressions that look like calls, but take type names or do not evaluate their operands. */
  static final Set<String> SPECIAL_FORMS =
      Set.of(
          "_Generic",
          "__builtin_va_arg",
          "__builtin_offsetof",
          "__builtin_types_compatible_p",
          "__builtin_choose_expr",
          "__builtin_constant_p",
          "__builtin_classify_type",
          "__builtin_object_size",
          "__builtin_dynamic_object_size",
          "__builtin_assume",
          "__builtin_convertvector");

  private static final Set<String> OTHERS =
      Set.of(
          "break",
          "case",
          "continue",
          "default",
          "do",
          "else",
          "for",
          "goto",
          "if",
          "return",
          "sizeof",
          "switch",
          "while",
          "_Alignof",
          "__alignof__",
          "_Static_assert",
          "__asm__",
          "__attribute__",
          "__extension__",
          "__label__",
          "__real__",
          "__imag__");

  private static final String GNU_SYNONYMS =
      "__const const __const__ const __volatile volatile __volatile__ volatile __signed signed"
          + " __signed__ signed __restrict__ __restrict __inline__ __inline __complex _Complex"
          + " __complex__ _Complex __thread _Thread_local __typeof __typeof__ __asm __asm__"
          + " __alignof __alignof__ __attribute __attribute__ __real __real__ __imag __imag__"
          + " __int128__ __int128 _Nullable __extension__ _Nonnull __extension__"
          + " _Null_unspecified __extension__";
  private static final String C23_SYNONYMS =
      "bool _Bool alignas _Alignas alignof _Alignof static_assert _Static_assert"
          + " thread_local _Thread_local typeof __typeof__ typeof_unqual __typeof_unqual__";

  private Keywords() {}

  static boolean isKeyword(String word) {
    return OTHERS.contains(word) || isSpecifier(word) || SPECIAL_FORMS.contains(word);
  }

  static boolean isSpecifier(String word) {
    return ARITHMETIC.contains(word)
        || MODIFIERS.contains(word)
        || TAGS.contains(word)
        || WITH_OPERAND.contains(word);
  }

  /** Whether the compiler, by its predefined macros, reads C23 or later. */
  static boolean isC23(Map<String, String> predefined) {
    return predefined.getOrDefault("__STDC_VERSION__", "").compareTo("202311L") >= 0;
  }

  /** Maps spellings to the one used here. Which words are reserved depends on {@code -std}. */
  static Map<String, String> synonyms(Map<String, String> predefined) {
    Map<String, String> synonyms = new HashMap<>();
    addPairs(synonyms, GNU_SYNONYMS);
    if (!predefined.containsKey("__STRICT_ANSI__")) {
      addPairs(synonyms, "asm __asm__ typeof __typeof__ inline __inline");
    }
    if (predefined.containsKey("__STDC_VERSION__")) {
      addPairs(synonyms, "restrict __restrict inline __inline");
    }
    if (isC23(predefined)) {
      addPairs(synonyms, C23_SYNONYMS);
    }
    return synonyms;
  }

  private static void addPairs(Map<String, String> synonyms, String pairs) {
    String[] words = pairs.split(" ", -1);
    for (int i = 0; i < words.length; i += 2) {
      synonyms.put(words[i], words[i + 1]);
    }
  }
}
