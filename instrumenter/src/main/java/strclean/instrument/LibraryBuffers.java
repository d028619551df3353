package strclean.instrument;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import strclean.c.Trees;
import strclean.c.Type;
import strclean.models.Effect;
import strclean.models.Model;
import strclean.models.Need;
import strclean.models.Term;

/**
 * Tells the runtime of the buffers that a library call makes, frees, moves or points into. Each
 * rule is a macro and its arguments: {@code $0} is the first argument and {@code @0} its buffer,
 * {@code $r} the result, {@code $o} the origin and {@code $k} the key of the function's locals.
 */
final class LibraryBuffers {
  private static final Map<String, String> BEFORE =
      table(
          entry("free", "FREEING $0"),
          entry("abort _exit _Exit quick_exit", "ENDING"),
          entry("realloc reallocarray", "RESIZING $0"),
          entry("memcpy memmove mempcpy", "COPYING $0 $1 $2"),
          entry("bcopy", "COPYING $1 $0 $2"),
          entry("qsort", "SORTING $0 $1 $2"),
          entry("strtok", "TOKENISING $0 @0"));

  private static final Map<String, String> RESULT =
      table(
          entry("malloc", "NEW_BLOCK $r $0 $o"),
          entry("aligned_alloc memalign", "NEW_BLOCK $r $1 $o"),
          entry("calloc", "ZEROED_BLOCK $r $0 $1 $o"),
          entry("realloc", "RESIZED_BLOCK $r 1 $1 $o"),
          entry("reallocarray", "RESIZED_BLOCK $r $1 $2 $o"),
          entry("strdup strndup", "NEW_STRING $r $o"),
          entry("wcsdup", "NEW_WIDE_STRING $r $o"),
          entry("alloca", "NEW_ON_STACK $r $0 $k $o"),
          entry("getenv secure_getenv", "ENVIRONMENT_STRING $r"),
          entry("strtok", "TOKEN $r"),
          entry("strtok_r", "NEXT_TOKEN $r $0 @0 $2"),
          entry("strsep", "NEXT_TOKEN $r 0 @- $0"));

  private static final Map<String, String> AFTER =
      table(
          entry(
              "strtol strtoul strtoll strtoull strtoimax strtoumax strtod strtof strtold wcstol wcstoul",
              "END_POINTER $1 @0"),
          entry("getline getdelim", "LINE_BLOCK $0 $1 $o"),
          entry("asprintf vasprintf", "PRINTED_BLOCK $r $0 $o"),
          entry("posix_memalign", "ALIGNED_BLOCK $r $0 $2 $o"),
          entry("qsort", "SORTED $0 $1 $2"));

  private final Context c;
  private final LibraryCall call;
  private final String name;

  LibraryBuffers(Context context, LibraryCall call) {
    this.call = call;
    c = context;
    name = call.model.name();
  }

  @SafeVarargs
  private static Map<String, String> table(Map.Entry<String, String>... rows) {
    Map<String, String> table = new HashMap<>();
    for (Map.Entry<String, String> row : rows) {
      words(row.getKey()).forEach(function -> table.put(function, row.getValue()));
    }
    return Map.copyOf(table);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  static boolean frees(Model model) {
    return model.needs().stream().anyMatch(need -> need.kind() == Need.Kind.FREEABLE)
        || model.runsOutside()
        || AFTER.getOrDefault(model.name(), "").startsWith("LINE_BLOCK");
  }

  static boolean setsEndPointer(Model model) {
    return AFTER.getOrDefault(model.name(), "").startsWith("END_POINTER");
  }

  /** The arguments that the rules speak of. */
  Set<Integer> arguments() {
    Set<Integer> needed = new HashSet<>();
    Stream.of(BEFORE, RESULT, AFTER)
        .flatMap(table -> Stream.ofNullable(table.get(name)))
        .flatMap(rule -> words(rule).stream())
        .filter(word -> word.matches("[$@]\\d"))
        .forEach(word -> needed.add(word.charAt(1) - '0'));
    returnedParameter().ifPresent(needed::add);
    return needed;
  }

  /** Adds the bookkeeping around the call, and gives the buffer of its result. */
  Buffer add() {
    if (BEFORE.containsKey(name) && movesPointers()) {
      c.steps.add(rule(BEFORE.get(name)).apply(""));
    }
    if (AFTER.containsKey(name)
        && movesPointers()
        && !(setsEndPointer(call.model) && call.isNull(1))) {
      c.temporaries.after(call.call, rule(AFTER.get(name)), AFTER.get(name).contains("$r"));
    }
    if (RESULT.containsKey(name)) {
      UnaryOperator<String> rule = rule(RESULT.get(name));
      return new Buffer.Late(rule);
    }
    if ((name.equals("realpath") && call.isNull(1))
        || (name.equals("getcwd") && call.isNull(0) && call.isNull(1))) {
      return new Buffer.Late(rule("NEW_STRING $r $o"));
    }
    return returnedParameter()
        .flatMap(call::pointer)
        .<Buffer>map(
            pointer ->
                new Buffer.Late(value -> c.names.call("WITHIN", value, pointer.buffer().get())))
        .orElseGet(c::unknownBuffer);
  }

  /** False for a copy or a sort of elements whose type shows that they are no pointers. */
  private boolean movesPointers() {
    if (!BEFORE.getOrDefault(name, "").matches("(COPY|SORT)ING.*")) {
      return true;
    }
    return call.call.arguments().stream()
        .map(Trees::uncast)
        .filter(each -> Syntax.isDataPointer(each.type()) && Syntax.literal(each) == null)
        .map(Syntax::pointee)
        .anyMatch(type -> type instanceof Type.None || Syntax.holdsPointers(type));
  }

  /** Arguments are fixed now, before the call; the rest waits until the text is wanted. */
  private UnaryOperator<String> rule(String rule) {
    List<String> words = words(rule);
    List<String> fixed =
        words.stream()
            .map(word -> word.matches("\\$\\d") ? call.code(word.charAt(1) - '0') : "")
            .toList();
    return result -> {
      List<String> arguments = new ArrayList<>();
      for (int i = 1; i < words.size(); i++) {
        arguments.add(fixed.get(i).isEmpty() ? argument(words.get(i), result) : fixed.get(i));
      }
      return c.names.call(words.get(0), arguments.toArray());
    };
  }

  private String argument(String word, String result) {
    return switch (word) {
      case "$r" -> result;
      case "$k" -> c.variables.key(c.variables.outermost());
      case "$o" ->
          Integer.toString(
              c.unit.sites.origin(
                  "a block allocated by " + name, c.unit.source.position(call.call.span())));
      case "@-" -> c.names.unknownBuffer();
      case "@0" -> call.shadowsOf(0).buffer().get();
      default -> word;
    };
  }

  /** The parameter into whose buffer the model says that the result may point. */
  private Optional<Integer> returnedParameter() {
    if (!Syntax.isDataPointer(call.call.type())) {
      return Optional.empty();
    }
    return call.model.effects().stream()
        .flatMap(Effect::parts)
        .flatMap(
            effect ->
                effect instanceof Effect.Return exit
                    ? Stream.of(exit.value().base())
                    : Stream.empty())
        .filter(Term.Name.class::isInstance)
        .map(call::indexOf)
        .filter(index -> index >= 0 && Syntax.isDataPointer(call.argument(index).type()))
        .findFirst();
  }
}
