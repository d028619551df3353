package strclean.extract.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The definitions that the files have for each name, of which a linker takes the strongest. */
final class Rivals<T> {
  private final Map<String, List<T>> weak = new HashMap<>();
  private final Map<String, List<T>> strong = new HashMap<>();

  void add(String name, T definition, boolean isWeak) {
    (isWeak ? weak : strong).computeIfAbsent(name, key -> new ArrayList<>()).add(definition);
  }

  /** Those that the linker may take; none if no file defines the name. */
  List<T> strongest(String name) {
    return strong.getOrDefault(name, weak.getOrDefault(name, List.of()));
  }

  boolean isOnlyWeak(String name) {
    return weak.containsKey(name) && !strong.containsKey(name);
  }
}
