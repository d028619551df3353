package strclean.instrument;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import strclean.c.SourceMap;

/**
 * The names that instrumenting adds to one file, chosen to collide with none of its own, and the
 * macros that give them their meaning.
 */
final class Names {
  /** The shadows of a pointer, each named by its stem and one of these suffixes. */
  enum Shadow {
    ALLOC("Alloc"),
    OFFSET("Offset"),
    LEN("Len"),
    LEN_UP_TO("LenUpTo"),
    WIDE_LEN("WideLen"),
    IS_NULL("IsNull"),
    IS_LIVE("IsLive"),
    IS_WRITABLE("IsWritable"),
    IS_FREEABLE("IsFreeable");

    private final String suffix;

    Shadow(String suffix) {
      this.suffix = suffix;
    }
  }

  /**
   * What the shadows of a variable are named after.
   *
   * @param array whether they come from the variable's size, and not from a companion
   */
  record Stem(String name, String variable, boolean array) {
    String companion() {
      return name + "Buffer";
    }
  }

  /** One use of a macro of the runtime. */
  record Use(String word, List<String> arguments, String text) {
    String argument(int index) {
      return arguments.get(index);
    }
  }

  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "STRCLEAN_(COMPANION(_AT)?|BIND|LEND|SCOPE|FILL|(STORE|COPY_BUFFERS)(_INTO)?|ADOPT|PASS(_STRUCT)?"
              + "|RETURN_(BUFFER|STRUCT)|RECEIVE_EXTRAS|(FREE|RESIZ|COPY|SORT|TOKENIS)ING|SORTED"
              + "|END_POINTER)\\(");

  private record StemKey(String variable, boolean array, int depth) {}

  private final SourceMap source;
  private final Set<String> taken = new HashSet<>();
  private final Set<String> locals = new HashSet<>();
  private final Map<String, String> chosen = new HashMap<>();
  private final Map<StemKey, Stem> stems = new HashMap<>();
  private final Map<String, String> macros = new LinkedHashMap<>();
  private final Map<String, String> words = new HashMap<>();
  private final List<Use> uses = new ArrayList<>();

  Names(SourceMap source) {
    this.source = source;
  }

  /** A use of the runtime's macro {@code STRCLEAN_word}, by the short name that it has here. */
  String call(String word, Object... arguments) {
    List<String> texts = Stream.of(arguments).map(String::valueOf).toList();
    String text = macro(word) + "(" + String.join(", ", texts) + ")";
    uses.add(new Use(word, texts, text));
    return text;
  }

  /** The short name alone. */
  String macro(String word) {
    String name = choose(word);
    words.put(name, word);
    macros.putIfAbsent(
        name,
        word.equals("CHECK")
            ? "(id, kind, holds) STRCLEAN_SITE_##id(#kind, holds)"
            : "(...) STRCLEAN_" + word + "(__VA_ARGS__)");
    return name;
  }

  /** The word of the runtime's macro that has this short name. */
  Optional<String> wordOf(String name) {
    return Optional.ofNullable(words.get(name));
  }

  /** What follows the name where it is defined; empty if it is no added macro. */
  String definitionOf(String name) {
    return macros.getOrDefault(name, "");
  }

  /** The uses that were made since this was last asked. */
  List<Use> takeUses() {
    List<Use> made = List.copyOf(uses);
    uses.clear();
    return made;
  }

  /** A macro without parameters, named as near to this as is free. */
  String define(String wanted, String body) {
    String name = choose(wanted);
    macros.putIfAbsent(name, " " + body);
    return name;
  }

  void redefine(String macro, String body) {
    macros.put(macro, " " + body);
  }

  /** As {@link #define}, where each call makes a new macro. */
  String defineAnother(String wanted, String body) {
    return chosen.containsKey(wanted) ? defineAnother(wanted + "_", body) : define(wanted, body);
  }

  /** The longest that any input can be. */
  String unbounded() {
    return define("UNBOUNDED", "STRCLEAN_UNBOUNDED");
  }

  String unknownBuffer() {
    return define("NO_BUFFER", "STRCLEAN_NO_BUFFER");
  }

  /** The stem for a variable that hides {@code depth} others of its name. */
  Stem stem(String variable, boolean array, int depth) {
    return stems.computeIfAbsent(
        new StemKey(variable, array, depth),
        key -> {
          String name = variable;
          for (int n = 2; !spellings(name).allMatch(this::isFreeForMacro); n++) {
            name = variable + n;
          }
          spellings(name).forEach(taken::add);
          return new Stem(name, variable, array);
        });
  }

  String shadow(Stem stem, Shadow shadow) {
    String name = stem.name() + shadow.suffix;
    if (!macros.containsKey(name)) {
      String body = body(stem, shadow);
      macros.put(name, shadow == Shadow.LEN_UP_TO ? "(strclean_most) " + body : " " + body);
    }
    return name;
  }

  String overlaps(Stem p, Stem q) {
    String body = "STRCLEAN_OVERLAPS(" + view(p) + ", " + view(q) + ")";
    return define(p.name() + "_overlaps_" + q.name(), body);
  }

  String diff(Stem p, Stem q) {
    String body = "STRCLEAN_DIFF(" + p.variable() + ", " + q.variable() + ")";
    return define(p.name() + "_diff_" + q.name(), body);
  }

  /** The pointer, its offset and its room, as the runtime's macros take them. */
  String view(Stem stem) {
    return stem.variable() + ", " + shadow(stem, Shadow.OFFSET) + ", " + shadow(stem, Shadow.ALLOC);
  }

  /** Whether a new local may have this name. If so, no macro will get it. */
  boolean claim(String name) {
    if (isFree(name)) {
      locals.add(name);
    }
    return isFree(name);
  }

  private boolean isFree(String name) {
    return !taken.contains(name) && !source.uses(name);
  }

  private boolean isFreeForMacro(String name) {
    return isFree(name) && !locals.contains(name);
  }

  /** Without bookkeeping, the statements that carry buffers about do nothing. */
  List<String> definitions(boolean bookkeeping) {
    return macros.entrySet().stream()
        .map(
            macro -> {
              boolean idle = !bookkeeping && BOOKKEEPING.matcher(macro.getValue()).find();
              return "#define " + macro.getKey() + (idle ? "(...) (void)0" : macro.getValue());
            })
        .toList();
  }

  private String body(Stem stem, Shadow shadow) {
    String macro = "STRCLEAN_" + shadow.name();
    return switch (shadow) {
      case LEN, WIDE_LEN, IS_NULL -> macro + "(" + view(stem) + ")";
      case LEN_UP_TO -> macro + "(" + view(stem) + ", strclean_most)";
      case ALLOC, OFFSET, IS_LIVE, IS_WRITABLE, IS_FREEABLE ->
          stem.array()
              ? macro + "_OF_ARRAY(" + stem.variable() + ")"
              : macro + "(" + stem.variable() + ", " + stem.companion() + ")";
    };
  }

  private static Stream<String> spellings(String stem) {
    return Stream.concat(
        Stream.of(stem + "Buffer"), Stream.of(Shadow.values()).map(each -> stem + each.suffix));
  }

  private String choose(String wanted) {
    return chosen.computeIfAbsent(
        wanted,
        key -> {
          String name = wanted;
          while (!isFreeForMacro(name)) {
            name += "_";
          }
          taken.add(name);
          return name;
        });
  }
}
