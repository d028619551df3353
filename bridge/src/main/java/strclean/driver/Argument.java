package strclean.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One input or option on the command line of gcc or clang.
 *
 * @param words one, or two for an option whose value stands apart
 * @param language what {@code -x} says of an input; empty if its name decides
 */
public record Argument(Role role, List<String> words, String language) {
  /** What an argument is for. */
  public enum Role {
    INPUT,
    OUTPUT,
    /** {@code -c}, {@code -S}, {@code -E} and others that say how far to go. */
    STAGE,
    /** {@code -MD} and its kin. */
    DEPENDENCIES,
    /** Macros and forced headers, which instrumented C holds in its own text. */
    MACROS,
    LINKING,
    OTHER
  }

  private static final Set<String> STAGES =
      Set.of("-c", "-S", "-E", "-M", "-MM", "-fsyntax-only", "-###", "--analyze");
  private static final Set<String> WITH_VALUE =
      Set.of(
          "-o",
          "-x",
          "-I",
          "-D",
          "-U",
          "-A",
          "-B",
          "-F",
          "-L",
          "-l",
          "-T",
          "-u",
          "-e",
          "-z",
          "-MF",
          "-MT",
          "-MQ",
          "-MJ",
          "-include",
          "-include-pch",
          "-imacros",
          "-isystem",
          "-iquote",
          "-idirafter",
          "-iprefix",
          "-iwithprefix",
          "-iwithprefixbefore",
          "-isysroot",
          "-imultilib",
          "-iframework",
          "-Xlinker",
          "-Xassembler",
          "-Xpreprocessor",
          "-Xclang",
          "-mllvm",
          "-target",
          "-arch",
          "-framework",
          "-install_name",
          "-rpath",
          "-specs",
          "-wrapper",
          "-aux-info",
          "-dumpbase",
          "-dumpbase-ext",
          "-dumpdir",
          "--param",
          "--sysroot",
          "--output",
          "--serialize-diagnostics");
  private static final Pattern LINKING =
      Pattern.compile(
          "-(?:[lLT].*|Wl,.*|Xlinker|[uezrs]|shared.*|static.*|pie|no-pie|rdynamic|nostdlib"
              + "|nostartfiles|nodefaultlibs|fuse-ld=.*|framework|install_name|rpath)");

  /** Reads the words that follow the compiler's name. Each {@code -x} goes into its inputs. */
  public static List<Argument> parse(List<String> words) {
    List<Argument> arguments = new ArrayList<>();
    String language = "";
    for (int at = 0; at < words.size(); ) {
      String first = words.get(at);
      int end = Math.min(words.size(), at + (WITH_VALUE.contains(first) ? 2 : 1));
      Argument argument = new Argument(role(first), List.copyOf(words.subList(at, end)), language);
      if (first.startsWith("-x") && !argument.value("-x").isEmpty()) {
        language = argument.value("-x").equals("none") ? "" : argument.value("-x");
      } else {
        arguments.add(argument);
      }
      at = end;
    }
    return arguments;
  }

  private static Role role(String word) {
    if (!word.startsWith("-") || word.equals("-")) {
      return Role.INPUT;
    } else if (STAGES.contains(word)) {
      return Role.STAGE;
    } else if (word.startsWith("-o") || word.startsWith("--output")) {
      return Role.OUTPUT;
    } else if (word.startsWith("-M") || word.startsWith("-Wp,-M")) {
      return Role.DEPENDENCIES;
    } else if (word.matches("(?s)-(?:[DU]|include|imacros).*")) {
      return Role.MACROS;
    }
    return LINKING.matcher(word).matches() ? Role.LINKING : Role.OTHER;
  }

  public String first() {
    return words.get(0);
  }

  /** The value of the option with this name, whether it is joined to it or stands apart. */
  public String value(String option) {
    return words.size() > 1 ? words.get(1) : first().substring(option.length());
  }

  /** Whether this is an input that the compiler reads as C source. */
  public boolean isC() {
    return role == Role.INPUT
        && (language.isEmpty() ? first().endsWith(".c") : language.equals("c"));
  }

  boolean isHeader() {
    return language.isEmpty() ? first().endsWith(".h") : language.endsWith("-header");
  }
}
