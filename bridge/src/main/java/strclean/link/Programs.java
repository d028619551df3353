package strclean.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sorts a project's files, by their index, into programs. Files that can all be linked together are
 * one program. Otherwise each {@code main} gets the files that it needs, and those that none needs
 * are libraries.
 */
public final class Programs {
  private final List<Linkage> files;
  private final Map<String, List<Integer>> definers = new HashMap<>();
  private final Set<List<Integer>> programs = new LinkedHashSet<>();
  private final Set<Integer> placed = new HashSet<>();
  private final Set<String> choices = new TreeSet<>();

  public Programs(List<Linkage> files) {
    this.files = files;
    for (int file = 0; file < files.size(); file++) {
      Linkage linkage = files.get(file);
      for (String name :
          Stream.concat(linkage.defines().stream(), linkage.offers().stream())
              .distinct()
              .toList()) {
        definers.computeIfAbsent(name, unused -> new ArrayList<>()).add(file);
      }
    }
    if (linkTogether()) {
      programs.add(indexes().boxed().toList());
      return;
    }
    indexes().filter(file -> files.get(file).hasMain()).forEach(this::startAt);
    for (int file = 0; file < files.size(); file++) {
      if (!placed.contains(file)) {
        startAt(file);
      }
    }
  }

  /** The files of each program, ascending. Every file is in at least one. */
  public List<List<Integer>> all() {
    return List.copyOf(programs);
  }

  /** One sentence for each file that was preferred to another. */
  public List<String> assumptions() {
    return List.copyOf(choices);
  }

  private boolean linkTogether() {
    Set<String> defined = new HashSet<>();
    return files.stream().map(Linkage::target).distinct().count() == 1
        && files.stream().flatMap(file -> file.defines().stream()).allMatch(defined::add);
  }

  private IntStream indexes() {
    return IntStream.range(0, files.size());
  }

  /** Where files tie for a name, each is taken in one variant of the program. */
  private void startAt(int root) {
    List<Integer> loose = indexes().filter(file -> !placed.contains(file)).boxed().toList();
    int variants = 1;
    for (int variant = 0; variant < variants; variant++) {
      Selection selection = new Selection(files, definers, root, variant);
      selection.offer(indexes().filter(file -> files.get(file).actsUnasked()).boxed().toList());
      if (!files.get(root).hasMain()) {
        selection.offer(loose);
      }
      variants = Math.max(variants, selection.variants());
      programs.add(selection.members());
      placed.addAll(selection.members());
      choices.addAll(selection.choices());
    }
  }
}
