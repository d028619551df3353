package strclean.instrument;

import static strclean.instrument.CText.quoted;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import strclean.check.CheckKind;
import strclean.check.CheckSite;
import strclean.instrument.Sites.Site;

/** Writes the header that gives the names in one instrumented file their meaning. */
final class Header {
  private static final int VALUES = 2;

  private final StringBuilder out = new StringBuilder();

  private Header() {}

  static String of(Unit unit) {
    Header header = new Header();
    List<Site> sites = unit.sites.all();
    header.line("/* The shadows and checks of the C file of this name. Made by strclean. */");
    header.line("#include \"strclean.h\"\n");
    unit.names.definitions().forEach(header::line);
    header.line("\n#ifdef STRCLEAN_EXTRACT");
    sites.forEach(header::extracted);
    header.line("#else");
    header.line("#pragma GCC system_header");
    unit.externalArrays.declarations().forEach(header::line);
    for (int index = 0; index < sites.size(); index += sites.get(index).groupSize) {
      header.compiled(sites.subList(index, index + sites.get(index).groupSize), index);
    }
    header.tables(sites, unit.sites.origins());
    header.line("#endif");
    return header.out.toString();
  }

  private void extracted(Site site) {
    CheckSite check = site.check;
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                site.number(),
                "kind_",
                quoted(check.position().file()),
                check.position().line(),
                check.position().column(),
                quoted(check.message()),
                "holds_"));
    arguments.addAll(site.values);
    define(site, "__strclean_check" + listed(arguments));
  }

  /** One check, or all those of one access, which are tested where the first stands. */
  private void compiled(List<Site> group, int first) {
    Access access = group.get(0).access;
    Set<CheckKind> kinds = EnumSet.noneOf(CheckKind.class);
    group.forEach(site -> kinds.add(site.check.kind()));
    for (int i = 0; i < group.size(); i++) {
      Site site = group.get(i);
      List<String> parts = new ArrayList<>();
      if (access != null && i == 0) {
        parts.add(access.test(first, kinds, kinds));
      }
      String alone =
          site.check.kind() == CheckKind.ARITHMETIC ? "STRCLEAN_TEST_MOVE" : "STRCLEAN_TEST";
      parts.add((access == null ? alone : "STRCLEAN_TESTED") + test(site, first + i));
      if (site.marks) {
        parts.add("STRCLEAN_MARK(" + (first + i) + ")");
      }
      parts.addAll(site.audits);
      define(site, parts.size() == 1 ? parts.get(0) : listed(parts));
    }
  }

  private static String test(Site site, int index) {
    List<Object> arguments = new ArrayList<>(List.of("holds_", index, site.buffer));
    List<?> values =
        site.check.kind() == CheckKind.LIFETIME
            ? List.of("(long)" + site.buffer + ".start")
            : site.values;
    arguments.addAll(values);
    arguments.addAll(Collections.nCopies(VALUES - values.size(), 0));
    return listed(arguments);
  }

  private void define(Site site, String body) {
    line("#define STRCLEAN_SITE_" + site.number() + "(kind_, holds_) " + body);
  }

  /** Each table is one string of terminated fields, which costs the compiler next to nothing. */
  private void tables(List<Site> sites, List<String> origins) {
    line("static const char strclean_sites[] =");
    String file = "";
    String function = "";
    for (Site site : sites) {
      CheckSite check = site.check;
      String numbers =
          " "
              + check.position().line()
              + " "
              + check.position().column()
              + (site.marks ? " 1" : " 0");
      fields(
          site.number(),
          numbers,
          check.kind().label(),
          check.position().file().equals(file) ? "" : check.position().file(),
          check.function().equals(function) ? "" : check.function(),
          check.message());
      file = check.position().file();
      function = check.function();
    }
    line("  \"\";");
    line("static const char strclean_origins[] =");
    origins.forEach(origin -> fields("", origin));
    line("  \"\";");
    line("STRCLEAN_UNIT(" + sites.size() + ")");
  }

  private void fields(String verbatim, String... fields) {
    line("  \"" + verbatim + quoted(String.join("\0", fields) + "\0").substring(1));
  }

  private static String listed(List<?> items) {
    return items.stream().map(String::valueOf).collect(Collectors.joining(", ", "(", ")"));
  }

  private void line(String text) {
    out.append(text).append('\n');
  }
}
