package strclean.extract.alias;

import java.util.Map;

/** Keeps a map that is in order of insertion down to its latest entries. */
final class Recent {
  private Recent() {}

  static <K, V> void put(Map<K, V> map, K key, V value, int most) {
    map.remove(key);
    map.put(key, value);
    if (map.size() > most) {
      map.remove(map.keySet().iterator().next());
    }
  }
}
