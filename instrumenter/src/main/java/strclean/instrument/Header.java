package strclean.instrument;

import static strclean.instrument.CText.quoted;
import static strclean.instrument.Sites.OWN_CONDITION;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strclean.check.CheckKind;
import strclean.check.CheckSite;
import strclean.instrument.Sites.Site;

/** Writes the header that gives the names in one instrumented file their meaning. */
final class Header {
  private static final int VALUES = 2;

  private final StringBuilder out = new StringBuilder();

  private final List<Site> sites;
  private final Omissions omissions;

  private Header(List<Site> sites, Omissions omissions) {
    this.sites = sites;
    this.omissions = omissions;
  }

  /**
   * @param hasPlainCode whether a function was left as typed
   */
  static String of(Unit unit, Omissions omissions, boolean hasPlainCode) {
    List<Site> sites = unit.sites.all();
    Header header = new Header(sites, omissions);
    header.line("/* The shadows and checks of the C file of this name. Made by strclean. */");
    if (hasPlainCode) {
      header.line("#define STRCLEAN_HAS_PLAIN_CODE");
    }
    header.line("#include \"strclean.h\"\n");
    unit.names.definitions(!omissions.everywhere()).forEach(header::line);
    header.line("\n#ifdef STRCLEAN_EXTRACT");
    sites.forEach(header::extracted);
    header.line("#else");
    header.line("#pragma GCC system_header");
    unit.externalArrays.declarations().forEach(header::line);
    for (int index = 0; index < sites.size(); index += sites.get(index).groupSize) {
      header.compiled(sites.subList(index, index + sites.get(index).groupSize), index);
    }
    header.tables(unit.sites.origins());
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
                site.alsoToProve == null
                    ? OWN_CONDITION
                    : "(" + OWN_CONDITION + ") && " + site.alsoToProve));
    arguments.addAll(site.values);
    define(site, "__strclean_check" + listed(arguments));
  }

  /** One check, or all those of one access, which are tested where the first stands. */
  private void compiled(List<Site> group, int first) {
    Access whole = group.get(0).access;
    Set<CheckKind> wanted = kinds(group.stream().filter(this::isWanted));
    // On its own, a test against null keeps no buffer alive for its report.
    Access access = wanted.equals(Set.of(CheckKind.NULL)) ? null : whole;
    for (int i = 0; i < group.size(); i++) {
      Site site = group.get(i);
      List<String> parts = new ArrayList<>();
      if (whole != null && i == 0 && !omissions.everywhere()) {
        parts.addAll(whole.preparation(wanted));
      }
      if (access != null && i == 0 && !wanted.isEmpty()) {
        String mark =
            IntStream.range(first, first + group.size())
                .filter(index -> isWanted(sites.get(index)) && marks(index))
                .mapToObj(Header::mark)
                .findFirst()
                .orElse("(void)0");
        parts.add(access.test(first, kinds(group.stream()), wanted, mark));
      }
      String alone =
          site.check.kind() == CheckKind.ARITHMETIC ? "STRCLEAN_TEST_MOVE" : "STRCLEAN_TEST";
      if (isWanted(site)) {
        parts.add((access == null ? alone : "STRCLEAN_TESTED") + test(site, first + i));
        if (access == null && marks(first + i)) {
          parts.add(mark(first + i));
        }
      } else {
        // The condition of the program's own assert may have effects.
        parts.add(
            site.check.kind() == CheckKind.ASSERT ? "(void)(" + OWN_CONDITION + ")" : "(void)0");
      }
      parts.addAll(site.audits);
      define(site, parts.size() == 1 ? parts.get(0) : listed(parts));
    }
  }

  private static String mark(int index) {
    return "STRCLEAN_MARK(" + index + ")";
  }

  private static Set<CheckKind> kinds(Stream<Site> sites) {
    return sites.map(site -> site.check.kind()).collect(Collectors.toSet());
  }

  private boolean isWanted(Site site) {
    return !omissions.includes(site.check);
  }

  /** Whether no later check that is made is sure to run after this one, and so to speak for it. */
  private boolean marks(int index) {
    int at = index;
    while (!sites.get(at).marks) {
      if (isWanted(sites.get(++at))) {
        return false;
      }
    }
    return true;
  }

  private static String test(Site site, int index) {
    List<Object> arguments = new ArrayList<>(List.of(site.quickTest, index, site.buffer));
    List<?> values =
        site.check.kind() == CheckKind.LIFETIME
            ? List.of("(long)" + site.buffer + ".start")
            : site.values;
    arguments.addAll(values);
    arguments.addAll(Collections.nCopies(VALUES - values.size(), 0));
    return listed(arguments);
  }

  private void define(Site site, String body) {
    line("#define STRCLEAN_SITE_" + site.number() + "(kind_, " + OWN_CONDITION + ") " + body);
  }

  /** Each table is one string of terminated fields, which costs the compiler next to nothing. */
  private void tables(List<String> origins) {
    line("static const char strclean_sites[] =");
    String file = "";
    String function = "";
    for (int index = 0; index < sites.size(); index++) {
      Site site = sites.get(index);
      CheckSite check = site.check;
      String numbers =
          " "
              + check.position().line()
              + " "
              + check.position().column()
              + (marks(index) ? " 1" : " 0");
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
    line("STRCLEAN_UNIT(" + sites.size() + ", 0x" + Long.toHexString(omissions.proof()) + "ULL)");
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
