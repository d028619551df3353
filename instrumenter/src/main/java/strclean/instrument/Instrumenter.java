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
import java.util.stream.Collectors;
import strclean.c.FunctionDefinition;
import strclean.c.TranslationUnit;
import strclean.check.CheckSite;
import strclean.models.Library;
import strclean.runtime.RuntimeFiles;
import strclean.source.Position;

/** Stage 1: adds a check before each operation on a buffer. */
public final class Instrumenter {
  private final SortedMap<String, byte[]> files = new TreeMap<>(RuntimeFiles.all());
  private final Set<String> stems = new HashSet<>();
  private final List<String> sources = new ArrayList<>();
  private final List<CheckSite> checks = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();

  private final Library library;

  private Instrumenter(Library library) {
    this.library = library;
  }

  public static InstrumentedProgram instrument(List<TranslationUnit> units) {
    return instrument(units, Library.builtIn());
  }

  public static InstrumentedProgram instrument(List<TranslationUnit> units, Library library) {
    Instrumenter all = new Instrumenter(library);
    units.forEach(all::add);
    return new InstrumentedProgram(
        Collections.unmodifiableSortedMap(all.files),
        List.copyOf(all.sources),
        List.copyOf(all.checks),
        List.copyOf(all.notices));
  }

  private void add(TranslationUnit source) {
    Unit unit = new Unit(source, library, checks.size() + 1);
    for (FunctionDefinition function : source.functions()) {
      Functions.instrument(unit, function).ifPresent(notices::add);
    }
    String stem = stemFor(source.file());
    String header = stem + ".shadows.h";
    put(
        stem + ".c",
        "#include \"" + header + "\"\n" + start(unit) + unit.edits.result() + end(unit, source));
    put(header, Header.of(unit));
    sources.add(stem + ".c");
    unit.sites.all().forEach(site -> checks.add(site.check));
  }

  private static String start(Unit unit) {
    Position first = unit.source.positionAt(0);
    return unit.source.text().startsWith("#line")
        ? ""
        : "#line " + first.line() + " " + CText.quoted(first.file()) + "\n";
  }

  /** What records the buffers of the pointers that the file's variables start with. */
  private static String end(Unit unit, TranslationUnit source) {
    String lines =
        source.declarations().stream()
            .flatMap(declaration -> declaration.declarators().stream())
            .flatMap(declarator -> StaticPointers.of(unit, declarator).stream())
            .map(line -> "    " + line + ";\n")
            .collect(Collectors.joining());
    return lines.isEmpty()
        ? ""
        : "\n#ifndef STRCLEAN_EXTRACT\nSTRCLEAN_AT_START {\n" + lines + "}\n#endif\n";
  }

  /** A name that no other file has on any file system, and that is not the runtime's. */
  private String stemFor(String path) {
    String base = path.substring(path.lastIndexOf('/') + 1).replaceFirst("\\.[^.]*$", "");
    String wanted =
        base.replaceAll("[^A-Za-z0-9_.+-]", "_").replaceFirst("(?i)^(?=strclean|[.-]|$)", "_");
    String stem = wanted;
    for (int n = 2; !stems.add(stem.toLowerCase(Locale.ROOT)); n++) {
      stem = wanted + "-" + n;
    }
    return stem;
  }

  private void put(String name, String text) {
    files.put(name, text.getBytes(StandardCharsets.ISO_8859_1));
  }
}
