package strclean.instrument;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import strclean.check.CheckSite;
import strclean.runtime.RuntimeFiles;

/**
 * The contents of the folder {@code instrumented}.
 *
 * @param files by name, the runtime's included
 * @param sources the name of the C file made from each translation unit, in their order
 * @param checks by rising id, from 1
 * @param notices one line for each function that was left as typed
 */
public record InstrumentedProgram(
    SortedMap<String, byte[]> files,
    List<String> sources,
    List<CheckSite> checks,
    List<String> notices) {
  public static InstrumentedProgram of(List<InstrumentedUnit> units) {
    SortedMap<String, byte[]> files = new TreeMap<>(RuntimeFiles.all());
    Set<String> stems = new HashSet<>();
    List<String> sources = new ArrayList<>();
    List<CheckSite> checks = new ArrayList<>();
    for (InstrumentedUnit unit : units) {
      int before = checks.size();
      String stem = stemFor(unit.file(), stems);
      String header = stem + ".shadows.h";
      files.put(stem + ".c", bytes("#include \"" + header + "\"\n" + unit.code(), before));
      files.put(header, bytes(unit.header(), before));
      sources.add(stem + ".c");
      unit.checks().forEach(site -> checks.add(site.withId(before + site.id())));
    }
    return new InstrumentedProgram(
        Collections.unmodifiableSortedMap(files),
        List.copyOf(sources),
        List.copyOf(checks),
        units.stream().flatMap(unit -> unit.notices().stream()).toList());
  }

  private static byte[] bytes(String text, int checksBefore) {
    return InstrumentedUnit.numbered(text, checksBefore).getBytes(StandardCharsets.ISO_8859_1);
  }

  /** A name that no other file has on any file system, and that is not the runtime's. */
  private static String stemFor(String path, Set<String> stems) {
    String base = path.substring(path.lastIndexOf('/') + 1).replaceFirst("\\.[^.]*$", "");
    String wanted =
        base.replaceAll("[^A-Za-z0-9_.+-]", "_").replaceFirst("(?i)^(?=strclean|[.-]|$)", "_");
    String stem = wanted;
    for (int n = 2; !stems.add(stem.toLowerCase(Locale.ROOT)); n++) {
      stem = wanted + "-" + n;
    }
    return stem;
  }
}
