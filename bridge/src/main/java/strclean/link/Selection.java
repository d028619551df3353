package strclean.link;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The files that one file draws in by the names that it uses, as from a static library. Of several
 * that define a name, those in the nearest folder win.
 */
final class Selection {
  private static final int MOST_COMBINATIONS = 16;

  private final List<Linkage> files;
  private final Map<String, List<Integer>> definers;
  private final Linkage root;
  private final int variant;
  private final Set<Integer> members = new TreeSet<>();
  private final Set<String> defined = new HashSet<>();
  private final Set<String> offered = new HashSet<>();
  private final Set<String> used = new HashSet<>();
  private final Deque<String> wanted = new ArrayDeque<>();
  private final List<String> choices = new ArrayList<>();
  private int combinations = 1;
  private int variants = 1;

  /** The variant says which to take of files that tie. */
  Selection(List<Linkage> files, Map<String, List<Integer>> definers, int root, int variant) {
    this.files = files;
    this.definers = definers;
    this.root = files.get(root);
    this.variant = variant;
    add(root);
    resolve();
  }

  /** Adds those of the files that fit. */
  void offer(List<Integer> more) {
    for (int file : more) {
      if (fits(file)) {
        add(file);
        resolve();
      }
    }
  }

  List<Integer> members() {
    return List.copyOf(members);
  }

  /** How many variants it takes to try the ties that this one met. */
  int variants() {
    return variants;
  }

  List<String> choices() {
    return choices;
  }

  /** Names with one definer go first, since their files may settle the others. */
  private void add(int file) {
    members.add(file);
    defined.addAll(files.get(file).defines());
    offered.addAll(files.get(file).offers());
    for (String name : new TreeSet<>(files.get(file).uses())) {
      if (definers.containsKey(name) && used.add(name)) {
        if (definers.get(name).size() == 1) {
          wanted.addFirst(name);
        } else {
          wanted.addLast(name);
        }
      }
    }
  }

  private void resolve() {
    while (!wanted.isEmpty()) {
      String name = wanted.remove();
      if (!defined.contains(name)) {
        choose(name);
      }
    }
  }

  /** What a member offers may or may not be replaced, so one more variant leaves it as it is. */
  private void choose(String name) {
    boolean optional = offered.contains(name);
    List<Integer> candidates =
        definers.getOrDefault(name, List.of()).stream()
            .filter(file -> fits(file) && (!optional || files.get(file).defines().contains(name)))
            .toList();
    int best = candidates.stream().mapToInt(this::nearness).max().orElse(0);
    List<Integer> nearest = candidates.stream().filter(file -> nearness(file) == best).toList();
    int options = nearest.size() + (optional || nearest.isEmpty() ? 1 : 0);
    int pick = pick(options, name);
    if (pick < nearest.size()) {
      int chosen = nearest.get(pick);
      add(chosen);
      candidates.stream()
          .filter(other -> nearness(other) < best)
          .forEach(
              other ->
                  choices.add(
                      "%s is linked with %s, not with %s"
                          .formatted(
                              root.file(), files.get(chosen).file(), files.get(other).file())));
    }
  }

  /** Each tie is one digit of the variant. Past the limit, ties share the lowest. */
  private int pick(int options, String name) {
    if (combinations == 1 || options == 1 || combinations * options <= MOST_COMBINATIONS) {
      int digit = variant / combinations % options;
      combinations *= options;
      variants = Math.max(variants, combinations);
      return digit;
    }
    variants = Math.max(variants, options);
    choices.add(
        "the definition of %s that %s is linked with is clean in the combinations that were not tried"
            .formatted(name, root.file()));
    return variant % options;
  }

  private boolean fits(int file) {
    Linkage candidate = files.get(file);
    return !members.contains(file)
        && !candidate.hasMain()
        && candidate.target().equals(root.target())
        && Collections.disjoint(defined, candidate.defines());
  }

  /** How many folders the file's path and the root's begin with alike. */
  private int nearness(int file) {
    Path one = Path.of(root.file()).toAbsolutePath().normalize();
    Path other = Path.of(files.get(file).file()).toAbsolutePath().normalize();
    int shared = 0;
    while (shared + 1 < Math.min(one.getNameCount(), other.getNameCount())
        && one.getName(shared).equals(other.getName(shared))) {
      shared++;
    }
    return shared;
  }
}
