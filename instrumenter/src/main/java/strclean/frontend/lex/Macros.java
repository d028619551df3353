package strclean.frontend.lex;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Every macro of a file, with the stretch of tokens over which each definition holds. */
public final class Macros {
  /** A definition, or with no text an {@code #undef}, that takes effect before a token. */
  private record Change(int at, @Nullable String definition, @Nullable Change earlier) {}

  private final Map<String, Change> latest = new HashMap<>();
  private final Map<String, Macro> parsed = new ConcurrentHashMap<>();

  void change(String name, int at, @Nullable String definition) {
    latest.put(name, new Change(at, definition, latest.get(name)));
  }

  /** The definition in force at the token with this index. */
  public @Nullable Macro at(String name, int token) {
    Change change = latest.get(name);
    while (change != null && change.at() > token) {
      change = change.earlier();
    }
    if (change == null || change.definition() == null) {
      return null;
    }
    String key = name.concat(change.definition());
    Macro macro = parsed.get(key);
    if (macro == null) {
      macro = Macro.parse(name, change.definition());
      parsed.put(key, macro);
    }
    return macro;
  }

  public boolean everDefines(String name) {
    return latest.containsKey(name);
  }
}
