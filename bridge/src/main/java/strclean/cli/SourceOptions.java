package strclean.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import strclean.files.Disk;
import strclean.files.OwnedFolder;
import strclean.frontend.CompilerOptions;
import strclean.memo.Memo;
import strclean.models.Library;
import strclean.pipeline.Instrumented;
import strclean.pipeline.Job;
import strclean.pipeline.Pipeline;
import strclean.pipeline.Source;
import strclean.project.CompilationDatabase;
import strclean.results.OutputFolder;
import strclean.source.InputException;

/** The options of every command that reads C, and its first steps. */
final class SourceOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The output folder (default: " + OutputFolder.DEFAULT + ").")
  Path output = Path.of(OutputFolder.DEFAULT);

  @Option(
      names = "-p",
      paramLabel = "FILE",
      description =
          "Take files and flags from this compile_commands.json, or the one in this folder.")
  private @Nullable Path database;

  @Mixin CompilerFlags compiler = new CompilerFlags();
  @Mixin ProjectFile project = new ProjectFile();
  @Mixin private ModelOptions models = new ModelOptions();

  boolean namesDatabase() {
    return database != null;
  }

  /** The named files, and the C files below the named folders. */
  List<Source> sources(List<Path> paths, Terminal terminal) {
    CompilerOptions typed = compiler.options(terminal);
    CompilerOptions options =
        new CompilerOptions(
            typed.compiler(),
            Stream.concat(project.flags().stream(), typed.flags().stream()).toList());
    if (database != null) {
      return built(database, paths, options);
    }
    Set<Path> seen = new HashSet<>();
    List<Source> sources =
        paths.stream()
            .flatMap(SourceOptions::files)
            .filter(file -> paths.contains(file) || !project.excludes(file))
            .filter(file -> seen.add(Disk.realPath(file)))
            .map(file -> new Source(file, options))
            .toList();
    if (sources.isEmpty()) {
      throw new InputException(
          paths.isEmpty() ? "name a C file or a folder" : "there is no C file in " + paths.get(0));
    }
    return sources;
  }

  /** What the build compiles, or the part of it in the named files and folders. */
  private List<Source> built(Path commands, List<Path> paths, CompilerOptions typed) {
    List<Source> all = CompilationDatabase.read(commands);
    for (Path path : paths) {
      if (all.stream().noneMatch(source -> holds(path, source))) {
        throw new InputException(commands + " has no C file at " + path);
      }
    }
    List<Source> sources =
        all.stream()
            .filter(source -> paths.isEmpty() || paths.stream().anyMatch(p -> holds(p, source)))
            .filter(source -> paths.contains(source.file()) || !project.excludes(source.file()))
            .map(source -> new Source(source.file(), combined(source.options(), typed)))
            .toList();
    if (sources.isEmpty()) {
      throw new InputException("there is no C file in " + commands);
    }
    return sources;
  }

  private static boolean holds(Path path, Source source) {
    return source.file().toAbsolutePath().startsWith(path.toAbsolutePath().normalize());
  }

  private CompilerOptions combined(CompilerOptions built, CompilerOptions typed) {
    return new CompilerOptions(
        (compiler.namesCompiler() ? typed : built).compiler(),
        Stream.concat(built.flags().stream(), typed.flags().stream()).toList());
  }

  private static Stream<Path> files(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    return Disk.list(path).stream()
        .map(entry -> path.toString().equals(".") ? entry.getFileName() : entry)
        .filter(entry -> !entry.getFileName().toString().startsWith("."))
        .filter(
            entry ->
                Files.isDirectory(entry)
                    ? !Files.isSymbolicLink(entry) && !OwnedFolder.isOurs(entry)
                    : entry.toString().endsWith(".c"))
        .flatMap(SourceOptions::files);
  }

  Library library() {
    return models.library(project);
  }

  /** Runs stage 1, and tells of the files and functions that it had to leave. */
  Instrumented instrument(List<Source> sources, Terminal terminal) {
    return instrument(
        sources, new Job(Memo.NONE, terminal::progress, Job.PLAIN.largestObject()), terminal);
  }

  Instrumented instrument(List<Source> sources, Job job, Terminal terminal) {
    Instrumented instrumented = Pipeline.instrument(sources, library(), job);
    terminal.progress("");
    instrumented.failures().forEach(terminal::tell);
    instrumented.program().notices().forEach(terminal::tell);
    return instrumented;
  }

  /** The output folder, with stage 1's files put into it. */
  OutputFolder folder(List<Source> sources, Instrumented instrumented, Terminal terminal) {
    OutputFolder folder = OutputFolder.create(output, terminal::tell);
    try {
      sources.forEach(source -> folder.requireOutside(source.file()));
      instrumented.putInto(folder);
      return folder;
    } catch (InputException e) {
      folder.close();
      throw e;
    }
  }
}
