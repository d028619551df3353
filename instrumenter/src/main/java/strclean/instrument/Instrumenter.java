package strclean.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import strclean.c.FunctionDefinition;
import strclean.c.TranslationUnit;
import strclean.check.CheckSite;
import strclean.models.Library;
import strclean.source.Position;

/** Stage 1: adds a check before each operation on a buffer. */
public final class Instrumenter {
  private Instrumenter() {}

  public static InstrumentedProgram instrument(List<TranslationUnit> units) {
    return instrument(units, Library.builtIn());
  }

  public static InstrumentedProgram instrument(List<TranslationUnit> units, Library library) {
    return InstrumentedProgram.of(units.stream().map(unit -> instrument(unit, library)).toList());
  }

  public static InstrumentedUnit instrument(TranslationUnit source, Library library) {
    return instrument(source, library, Omissions.NONE);
  }

  public static InstrumentedUnit instrument(
      TranslationUnit source, Library library, Omissions omissions) {
    Unit unit = new Unit(source, library);
    List<String> notices = new ArrayList<>();
    Demand demand = new Demand();
    List<Transfers> bodies = new ArrayList<>();
    for (FunctionDefinition function : source.functions()) {
      int before = unit.sites.all().size();
      Optional<String> notice = Functions.instrument(unit, function);
      notice.ifPresent(notices::add);
      List<Names.Use> uses = unit.names.takeUses();
      if (notice.isEmpty() && !omissions.ids().isEmpty()) {
        Transfers body = new Transfers(unit, function, demand, omissions);
        body.read(uses, unit.sites.all().subList(before, unit.sites.all().size()));
        bodies.add(body);
      }
    }
    Set<Demand.Carrier> needed = demand.needed();
    bodies.forEach(body -> body.keepOnly(needed));
    String code = start(unit) + unit.edits.result() + end(unit, source);
    List<CheckSite> checks = unit.sites.all().stream().map(site -> site.check).toList();
    return new InstrumentedUnit(
        source.file(), code, Header.of(unit, omissions, !notices.isEmpty()), checks, notices);
  }

  private static String start(Unit unit) {
    Position first = unit.source.positionAt(0);
    return unit.source.text().startsWith("#line")
        ? ""
        : "#line " + first.line() + " " + CText.quoted(first.file()) + "\n";
  }

  /** What records the sizes of the file's arrays, and the buffers that its pointers start with. */
  private static String end(Unit unit, TranslationUnit source) {
    String lines =
        source.declarations().stream()
            .flatMap(declaration -> declaration.declarators().stream())
            .flatMap(declarator -> StaticPointers.of(unit, declarator).stream())
            .map(line -> "    " + line + ";\n")
            .collect(Collectors.joining());
    String ending =
        unit.externalArrays.definitions().map(line -> line + "\n").collect(Collectors.joining())
            + (lines.isEmpty() ? "" : "STRCLEAN_AT_START {\n" + lines + "}\n");
    return ending.isEmpty() ? "" : "\n#ifndef STRCLEAN_EXTRACT\n" + ending + "#endif\n";
  }
}
