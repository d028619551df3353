package strclean.pipeline;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.c.TranslationUnit;
import strclean.extract.Extractor;
import strclean.files.Disk;
import strclean.files.Scratch;
import strclean.frontend.CompilerOptions;
import strclean.frontend.FrontEnd;
import strclean.instrument.InstrumentedProgram;
import strclean.instrument.Instrumenter;
import strclean.integer.IntProgram;
import strclean.models.Library;
import strclean.results.CheckResult;
import strclean.solver.Solver;
import strclean.source.InputException;

/** Joins the stages, from C files to verdicts. */
public final class Pipeline {
  /** The file in the folder {@code instrumented} that holds the user's models. */
  private static final String MODELS = "user.model";

  private record Reading(Source source, @Nullable TranslationUnit unit, String failure) {}

  private Pipeline() {}

  /** The default solver's verdicts on one file, which {@code cc} preprocesses with these flags. */
  public static List<CheckResult> check(Path file, String... flags) {
    return check(file, Library.builtIn(), flags);
  }

  public static List<CheckResult> check(Path file, Library library, String... flags) {
    return Solver.solve(integerProgram(file, library, flags), Solver.Options.DEFAULT).results();
  }

  public static IntProgram integerProgram(Path file, String... flags) {
    return integerProgram(file, Library.builtIn(), flags);
  }

  private static IntProgram integerProgram(Path file, Library library, String... flags) {
    CompilerOptions options = new CompilerOptions(List.of("cc"), List.of(flags));
    return extract(instrument(List.of(new Source(file, options)), library), options.compiler());
  }

  /** Stage 1. Files that cannot be read are left out and named, unless that leaves none. */
  public static Instrumented instrument(List<Source> sources) {
    return instrument(sources, Library.builtIn());
  }

  public static Instrumented instrument(List<Source> sources, Library library) {
    List<Reading> readings = Workers.map(sources, Workers.cores(), Pipeline::tryToRead);
    List<Reading> read = readings.stream().filter(reading -> reading.unit() != null).toList();
    List<String> failures =
        readings.stream().filter(reading -> reading.unit() == null).map(Reading::failure).toList();
    if (read.isEmpty()) {
      throw new InputException(failures.stream().distinct().collect(Collectors.joining("\n")));
    }
    InstrumentedProgram program =
        Instrumenter.instrument(
            read.stream().map(r -> Objects.requireNonNull(r.unit())).toList(), library);
    Map<String, List<String>> flags = new LinkedHashMap<>();
    for (int i = 0; i < read.size(); i++) {
      flags.put(
          program.sources().get(i), TargetFlags.among(read.get(i).source().options().flags()));
    }
    Map<String, byte[]> files = new TreeMap<>(program.files());
    files.put(TargetFlags.FILE, TargetFlags.write(flags));
    if (!library.usersText().isEmpty()) {
      files.put(MODELS, library.usersText().getBytes(StandardCharsets.UTF_8));
    }
    return new Instrumented(program, files, failures);
  }

  private static Reading tryToRead(Source source) {
    try {
      return new Reading(source, read(source), "");
    } catch (InputException e) {
      return new Reading(source, null, String.valueOf(e.getMessage()));
    }
  }

  private static TranslationUnit read(Source source) {
    return new FrontEnd(source.options()).read(source.file());
  }

  /** Stage 2, on files that are not in an output folder yet. */
  public static IntProgram extract(Instrumented instrumented, List<String> compiler) {
    try (Scratch scratch = Scratch.holding(instrumented.files())) {
      return extract(scratch.folder(), new CompilerOptions(compiler, List.of()));
    }
  }

  /** Stage 2, on the C files of a folder {@code instrumented}, but for the runtime's. */
  public static IntProgram extract(Path folder, CompilerOptions options) {
    Map<String, List<String>> recorded = TargetFlags.read(folder);
    Set<String> present =
        stageFiles(folder).stream()
            .map(file -> file.getFileName().toString())
            .collect(Collectors.toCollection(TreeSet::new));
    Set<String> names = new LinkedHashSet<>(recorded.keySet());
    names.retainAll(present);
    present.stream()
        .filter(name -> name.endsWith(".c") && !name.startsWith("strclean"))
        .forEach(names::add);
    if (names.isEmpty()) {
      throw new InputException(
          folder + " holds no instrumented C; `strclean instrument FILE` writes it");
    }
    List<Source> sources = new ArrayList<>();
    for (String name : names) {
      List<String> flags = new ArrayList<>(recorded.getOrDefault(name, List.of()));
      flags.addAll(options.flags());
      flags.add("-DSTRCLEAN_EXTRACT");
      sources.add(new Source(folder.resolve(name), new CompilerOptions(options.compiler(), flags)));
    }
    List<TranslationUnit> units = Workers.map(sources, Workers.cores(), Pipeline::read);
    Library library = library(Stream.of(folder.resolve(MODELS)).filter(Files::exists).toList());
    return Extractor.extract(units, library, Extractor.LARGEST_OBJECT);
  }

  /** The built-in models and those in these files. */
  public static Library library(List<Path> modelFiles) {
    Library library = Library.builtIn();
    for (Path file : modelFiles) {
      library = library.with(Disk.readText(file), file.toString());
    }
    return library;
  }

  /** The files in a folder {@code instrumented} that stage 2 depends on. */
  public static List<Path> stageFiles(Path folder) {
    return Disk.list(folder).stream()
        .filter(
            file ->
                file.toString().matches("(?s).*\\.(c|h|inc|model)")
                    || file.endsWith(TargetFlags.FILE))
        .toList();
  }

  /** The command that compiles what stage 1 made of a file with these options. */
  public static List<String> buildCommand(CompilerOptions options) {
    return new CompilerOptions(options.compiler(), TargetFlags.among(options.flags())).command();
  }
}
