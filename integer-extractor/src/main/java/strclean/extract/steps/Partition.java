package strclean.extract.steps;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Disjoint groups, each with a leader. What was never tied leads a group of its own. */
public final class Partition<T> {
  private final Map<T, T> parents = new HashMap<>();

  /** Makes one group of the two, under the leader of the first. */
  public void tie(T first, T second) {
    if (!leader(first).equals(leader(second))) {
      parents.put(leader(second), leader(first));
    }
  }

  public T leader(T member) {
    T leader = member;
    for (T parent = parents.get(leader); parent != null; parent = parents.get(leader)) {
      leader = parent;
    }
    parents.replace(member, leader);
    return leader;
  }

  /** The leaders of the groups that have several members. */
  public Set<T> leaders() {
    return Set.copyOf(parents.keySet()).stream().map(this::leader).collect(Collectors.toSet());
  }
}
