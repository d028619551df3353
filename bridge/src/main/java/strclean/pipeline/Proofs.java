package strclean.pipeline;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import strclean.c.TranslationUnit;
import strclean.check.CheckSite;
import strclean.files.Disk;
import strclean.files.Fingerprint;
import strclean.frontend.FrontEnd;
import strclean.instrument.InstrumentedProgram;
import strclean.instrument.InstrumentedUnit;
import strclean.instrument.Instrumenter;
import strclean.instrument.Omissions;
import strclean.models.Library;
import strclean.parallel.Workers;
import strclean.results.OutputFolder;
import strclean.results.StageResults;
import strclean.results.Verdict;
import strclean.source.InputException;

/** What {@code check} has proved of a program, by which a build of those very sources does less. */
public final class Proofs {
  /** A file that was checked. Its text is without the paths, which depend on the working folder. */
  private record Checked(Path name, String text, List<String> target, int checksBefore) {}

  private static final Pattern PATHS =
      Pattern.compile("(?m)^#(?:line |include \".*\\.shadows\\.h\").*\n");
  private static final Pattern SITE = Pattern.compile("#define STRCLEAN_SITE_(\\d{1,9})\\(");
  private static final Pattern TARGET_FLAG =
      Pattern.compile(
          "-(?:m(?:x?32|64|abi=)|-?target|-sysroot|f(?:no-)?(?:(?:un)?signed-|short-|pack-)).*");

  private final Path root;
  private final List<Checked> files = new ArrayList<>();
  private final Set<Integer> proved;
  private final boolean provesAll;
  private final long identity;
  private final String models;

  private Proofs(Path root, Path instrumented, StageResults results) {
    this.root = root;
    proved =
        results.checks().stream()
            .filter(
                check -> check.verdict() == Verdict.SAFE || check.verdict() == Verdict.UNREACHABLE)
            .map(check -> check.site().id())
            .collect(Collectors.toSet());
    provesAll = proved.size() == results.checks().size();
    identity =
        Long.parseUnsignedLong(
                Fingerprint.of(results.sources() + results.program()).substring(0, 15), 16)
            + 1;
    Path modelFile = instrumented.resolve(Pipeline.MODELS);
    models = Files.exists(modelFile) ? Disk.readText(modelFile) : "";
    TargetFlags.read(instrumented)
        .forEach((name, origin) -> files.add(checked(instrumented, name, origin)));
  }

  /** Reads the solver's results in an output folder. */
  public static Proofs in(Path root, Consumer<String> notices) {
    try (OutputFolder folder = OutputFolder.open(root, notices)) {
      if (!folder.resultNames().contains(StageResults.SOLVER)) {
        throw new InputException(root + " holds no proofs; `strclean check` writes them");
      }
      return new Proofs(
          root, folder.path(OutputFolder.INSTRUMENTED), folder.results(StageResults.SOLVER));
    }
  }

  private static Checked checked(Path folder, String name, Source origin) {
    Matcher first = SITE.matcher(text(folder.resolve(name.replaceFirst("\\.c$", ".shadows.h"))));
    return new Checked(
        origin.file().getFileName(),
        withoutPaths(text(folder.resolve(name))),
        target(origin),
        first.find() ? Integer.parseInt(first.group(1)) - 1 : 0);
  }

  private static String text(Path file) {
    return new String(Disk.read(file), StandardCharsets.ISO_8859_1);
  }

  private static String withoutPaths(String code) {
    return PATHS.matcher(code).replaceAll("");
  }

  private static List<String> target(Source source) {
    return source.options().flags().stream().filter(TARGET_FLAG.asMatchPredicate()).toList();
  }

  public int count() {
    return proved.size();
  }

  /** Instruments a whole program without its proved checks. */
  public InstrumentedProgram instrument(List<Source> sources, Library library) {
    if (sources.size() != files.size()) {
      throw stale("they are of " + files.size() + " files, not " + sources.size());
    }
    return InstrumentedProgram.of(
        Workers.map(sources, Workers.cores(), source -> instrument(source, library)));
  }

  /**
   * Instruments a file without its proved checks.
   *
   * @throws InputException if it is not one that was checked, with the same macros, headers, target
   *     and models
   */
  public InstrumentedUnit instrument(Source source, Library library) {
    if (!library.usersText().equals(models)) {
      throw stale("the models are not those of the check");
    }
    TranslationUnit unit = new FrontEnd(source.options()).read(source.file());
    InstrumentedUnit whole = Instrumenter.instrument(unit, library);
    List<Checked> same =
        files.stream()
            .filter(file -> file.name().equals(source.file().getFileName()))
            .filter(file -> file.target().equals(target(source)))
            .filter(file -> file.text().equals(withoutPaths(whole.codeAfter(file.checksBefore()))))
            .toList();
    if (same.isEmpty()) {
      throw stale(
          source.file() + " was not checked as it is now, with these headers, macros and flags");
    }
    Set<Integer> ids = new HashSet<>();
    for (CheckSite site : whole.checks()) {
      if (same.stream().allMatch(file -> proved.contains(file.checksBefore() + site.id()))) {
        ids.add(site.id());
      }
    }
    // An assert keeps its condition, which in a contract speaks of buffers.
    boolean everywhere = provesAll && models.isEmpty();
    return Instrumenter.instrument(unit, library, new Omissions(identity, ids, everywhere));
  }

  private InputException stale(String cause) {
    return new InputException(
        "the proofs in " + root + " are stale: " + cause + "; run `strclean check` again");
  }
}
