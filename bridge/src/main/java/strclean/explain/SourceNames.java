package strclean.explain;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import strclean.integer.Variable;

/**
 * The names on one line of C. One line becomes many integer statements, over temporaries and
 * aliases too, and its reader wants only the variables that it names, and their shadows.
 */
final class SourceNames {
  private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");
  private static final Pattern COPY = Pattern.compile("_\\d+$");
  private static final Pattern SHADOW = Pattern.compile("(?:Alloc|Offset|Len)$");

  private final Set<String> words;

  SourceNames(String line) {
    words = WORD.matcher(line).results().map(MatchResult::group).collect(Collectors.toSet());
  }

  Focus narrow(Focus focus) {
    Set<Variable> named = new LinkedHashSet<>(focus.mentioned());
    named.removeIf(variable -> !isNamed(Notation.name(variable)));
    return new Focus(named, false);
  }

  /** Drops the numbers that keep apart the variables of a function's copies. */
  List<String> rename(List<String> facts) {
    return facts.stream()
        .map(fact -> WORD.matcher(fact).replaceAll(word -> plain(word.group())))
        .distinct()
        .toList();
  }

  private String plain(String name) {
    return words.contains(name) ? name : COPY.matcher(name).replaceFirst("");
  }

  /** A member or element is named after the variable that holds it, then an underscore. */
  private boolean isNamed(String name) {
    String stem = SHADOW.matcher(plain(name)).replaceFirst("");
    return words.contains(plain(name))
        || words.stream().anyMatch(word -> stem.equals(word) || stem.startsWith(word + "_"));
  }
}
