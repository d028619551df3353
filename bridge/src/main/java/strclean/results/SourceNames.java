package strclean.results;

import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The names in a piece of C. It becomes many integer statements, over temporaries and aliases too,
 * and its reader wants only the variables that it names, and their shadows.
 */
public final class SourceNames {
  private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");
  private static final Pattern COPY = Pattern.compile("(?:_+\\d+)+$");
  private static final Pattern SHADOW = Pattern.compile("(?:Alloc|Offset|Len)$");

  private final Set<String> words;

  public SourceNames(String text) {
    words = WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
  }

  /** A member or element is named after the variable that holds it, then an underscore. */
  public boolean has(String variable) {
    String stem = SHADOW.matcher(plain(variable)).replaceFirst("");
    for (int end = stem.length(); end > 0; end = stem.lastIndexOf('_', end - 1)) {
      if (words.contains(stem.substring(0, end))) {
        return true;
      }
    }
    return words.contains(plain(variable));
  }

  /** Drops the numbers that keep apart the variables of a function's copies. */
  public String rename(String fact) {
    return WORD.matcher(fact).replaceAll(word -> plain(word.group()));
  }

  private String plain(String name) {
    return words.contains(name) ? name : COPY.matcher(name).replaceFirst("");
  }
}
