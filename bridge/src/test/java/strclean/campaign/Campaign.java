package strclean.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import strclean.parallel.Workers;

/** Adds up trials, and leaves each program that violates a property, shrunk, in target/campaign. */
final class Campaign implements AutoCloseable {
  final List<String> violations = new ArrayList<>();
  private final Map<Trial.Count, Long> counts = new EnumMap<>(Trial.Count.class);
  private final Bench bench = new Bench();

  /** A program, the name of its file, and the domains to try besides the default strategy. */
  record Entry(String name, Program program, List<String> domains) {}

  void addAll(List<Entry> entries) throws IOException {
    List<Trial> trials =
        Workers.map(entries, Workers.cores(), each -> new Trial(bench, each.program, each.domains));
    for (int i = 0; i < trials.size(); i++) {
      trials.get(i).counts.forEach((what, count) -> counts.merge(what, count, Long::sum));
      if (!trials.get(i).violations.isEmpty()) {
        keep(entries.get(i), trials.get(i));
      }
    }
  }

  private void keep(Entry entry, Trial trial) throws IOException {
    Trial.Property property = trial.violations.keySet().iterator().next();
    Program small =
        Boolean.getBoolean("campaign.whole")
            ? entry.program
            : shrunk(entry.program, property, entry.domains);
    Path kept = Files.createDirectories(Path.of("target", "campaign")).resolve(entry.name + ".c");
    Files.writeString(kept, small.text());
    String violation =
        kept
            + ": "
            + (small.equals(entry.program) ? trial : new Trial(bench, small, entry.domains))
                .violations;
    violations.add(violation);
    System.out.println(violation);
  }

  /** Each removal that keeps the violation is kept, and the search goes on from the next line. */
  private Program shrunk(Program program, Trial.Property property, List<String> domains) {
    Program smallest = program;
    for (int tried = 0; tried < smallest.smaller().size(); ) {
      Program candidate = smallest.smaller().get(tried);
      if (new Trial(bench, candidate, domains).violations.containsKey(property)) {
        smallest = candidate;
      } else {
        tried++;
      }
    }
    return smallest;
  }

  long count(Trial.Count what) {
    return counts.getOrDefault(what, 0L);
  }

  String summary() {
    return counts.entrySet().stream()
            .map(
                each ->
                    each.getValue()
                        + " "
                        + each.getKey().name().toLowerCase(Locale.ROOT).replace('_', ' '))
            .collect(Collectors.joining(", "))
        + ", "
        + violations.size()
        + " violations";
  }

  @Override
  public void close() {
    bench.close();
  }
}
