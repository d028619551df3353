package strclean.extract.lower;

import java.util.Set;
import java.util.regex.Pattern;
import strclean.c.Symbol;
import strclean.models.Library;

/** The names by which the system's libraries reach a program that defines them for itself. */
final class LibraryNames {
  private static final Set<String> ALLOCATORS =
      Set.of("malloc", "calloc", "realloc", "free", "aligned_alloc", "posix_memalign", "memalign");
  private static final Pattern NEVER_ALLOCATES =
      Pattern.compile(
          "__builtin_(?:va_|expect).*|(?:__builtin_)?(?:mem(?:cpy|move|set|cmp|chr)"
              + "|str(?:n?(?:len|cpy|cat|cmp)|r?chr|str|c?spn))");

  private static final Pattern TOOLCHAIN_HOOK =
      Pattern.compile("__cyg_profile_func_.*|__wrap_.*|__stack_chk_fail|_start|_init|_fini");

  private static final Pattern ENVIRONMENT = Pattern.compile("_*environ");
  private static final Pattern TIME_ZONE = Pattern.compile("_*(?:timezone|daylight|tzname)");

  private LibraryNames() {}

  static boolean isEnvironment(String variable) {
    return ENVIRONMENT.matcher(variable).matches();
  }

  /** Whether the library sets the variable in calls whose models do not say so. */
  static boolean changesUnseen(String variable) {
    return TIME_ZONE.matcher(variable).matches();
  }

  /** Whether a library may call this function of the program's. */
  static boolean isCalled(Linker.Function function, Library library) {
    Symbol symbol = function.definition.symbol();
    boolean isHook =
        function.unit.source().inSystemHeader(symbol.span())
            && library.findBuiltIn(symbol.name()).isEmpty();
    return symbol.storage() == Symbol.Storage.EXTERNAL
        && (isHook
            || ALLOCATORS.contains(symbol.name())
            || TOOLCHAIN_HOOK.matcher(symbol.name()).matches());
  }

  /** Whether a call of this modelled function may run an allocator that the program defines. */
  static boolean runsOwnAllocator(String function, Linker linker) {
    return ALLOCATORS.stream().anyMatch(linker::exports)
        && !NEVER_ALLOCATES.matcher(function).matches();
  }

  /** Whether the library sets a variable of this name, even one that the program defines. */
  static boolean isSet(String variable, Linker linker) {
    return variable.equals("environ")
        || (Options.VARIABLES.contains(variable) && linker.habits().usesLibraryGetopt());
  }
}
