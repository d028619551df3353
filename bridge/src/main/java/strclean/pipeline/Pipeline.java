package strclean.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import strclean.files.Disk;
import strclean.files.Scratch;
import strclean.frontend.CompilerOptions;
import strclean.integer.IntProgram;
import strclean.memo.Memo;
import strclean.models.Library;
import strclean.results.CheckResult;
import strclean.solver.Solver;
import strclean.source.InputException;

/** Joins the stages, from C files to verdicts. */
public final class Pipeline {
  /** The file in the folder {@code instrumented} that holds the user's models. */
  static final String MODELS = "user.model";

  /** The file in that folder that stands for those that could not be read, in every program. */
  static final String UNREAD = "strclean-unread.c";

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
    return extract(instrument(List.of(new Source(file, options)), library), Job.PLAIN);
  }

  /** Stage 1. Files that cannot be read are left out and named, unless that leaves none. */
  public static Instrumented instrument(List<Source> sources) {
    return instrument(sources, Library.builtIn());
  }

  public static Instrumented instrument(List<Source> sources, Library library) {
    return instrument(sources, library, Job.PLAIN);
  }

  public static Instrumented instrument(List<Source> sources, Library library, Job job) {
    return new Instrumented(sources, library, job);
  }

  /** Stage 2, on files that are not in an output folder yet, and were made for the same job. */
  public static IntProgram extract(Instrumented instrumented, Job job) {
    try (Scratch scratch = Scratch.holding(instrumented.files())) {
      return extract(scratch.folder(), instrumented.stageFiles(), job);
    }
  }

  /**
   * Stage 2, on the C files of a folder {@code instrumented}, but for the runtime's.
   *
   * @param options gives each file's options, from those that stage 1 recorded
   */
  public static IntProgram extract(Path folder, UnaryOperator<CompilerOptions> options, Job job) {
    Map<String, Source> origins = TargetFlags.read(folder);
    CompilerOptions usual =
        origins.values().stream()
            .map(Source::options)
            .findFirst()
            .orElse(new CompilerOptions(List.of("cc"), List.of()));
    List<String> present =
        stageFiles(folder).stream().map(file -> file.getFileName().toString()).toList();
    origins.keySet().retainAll(present);
    present.stream()
        .filter(name -> name.endsWith(".c") && !name.startsWith("strclean"))
        .forEach(name -> origins.putIfAbsent(name, new Source(folder.resolve(name), usual)));
    if (origins.isEmpty()) {
      throw new InputException(
          folder + " holds no instrumented C; `strclean instrument FILE` writes it");
    }
    List<StageFile> files = new ArrayList<>();
    origins.forEach(
        (name, origin) ->
            files.add(
                new StageFile(
                    name, new Source(origin.file(), options.apply(origin.options())), "", 0)));
    return extract(
        folder, files, new Job(Memo.NONE, job.progress(), job.largestObject(), job.largestWhole()));
  }

  private static IntProgram extract(Path folder, List<StageFile> files, Job job) {
    Library library = library(Stream.of(folder.resolve(MODELS)).filter(Files::exists).toList());
    return new Extraction(folder, library, job).of(files);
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
