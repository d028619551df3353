package strclean.pipeline;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import strclean.frontend.FrontEnd;
import strclean.frontend.PreprocessedFile;
import strclean.instrument.InstrumentedProgram;
import strclean.instrument.InstrumentedUnit;
import strclean.instrument.Instrumenter;
import strclean.memo.Memo;
import strclean.models.Library;
import strclean.results.OutputFolder;
import strclean.results.SourceFiles;
import strclean.source.InputException;

/** Stage 1, and what it made of the user's files. */
public final class Instrumented {
  private record Reading(
      Source source, String key, @Nullable InstrumentedUnit unit, String failure) {}

  private static final String STAND_IN =
      """
      /* Stands for the files that could not be read, whose code may even run before main. */
      void a_file_that_could_not_be_read(void);
      __attribute__((constructor)) static void unread(void) { a_file_that_could_not_be_read(); }
      """;

  private final InstrumentedProgram program;
  private final Map<String, byte[]> files = new TreeMap<>();
  private final List<StageFile> stageFiles = new ArrayList<>();
  private final List<String> failures;

  /** Files that cannot be read are left out and named, unless that leaves none. */
  Instrumented(List<Source> sources, Library library, Job job) {
    List<Reading> all = job.map("instrumenting file", sources, s -> read(s, library, job.memo()));
    List<Reading> read = all.stream().filter(reading -> reading.unit != null).toList();
    failures = all.stream().filter(reading -> reading.unit == null).map(Reading::failure).toList();
    if (read.isEmpty()) {
      throw new InputException(failures.stream().distinct().collect(Collectors.joining("\n")));
    }
    List<InstrumentedUnit> units = read.stream().map(r -> Objects.requireNonNull(r.unit)).toList();
    program = InstrumentedProgram.of(units);
    Map<String, Source> origins = new LinkedHashMap<>();
    int checksBefore = 0;
    for (int i = 0; i < read.size(); i++) {
      String name = program.sources().get(i);
      Source origin = TargetFlags.kept(read.get(i).source);
      origins.put(name, origin);
      stageFiles.add(new StageFile(name, origin, read.get(i).key, checksBefore));
      checksBefore += units.get(i).checks().size();
    }
    files.putAll(program.files());
    files.put(TargetFlags.FILE, TargetFlags.write(origins));
    if (!failures.isEmpty()) {
      files.put(Pipeline.UNREAD, STAND_IN.getBytes(StandardCharsets.UTF_8));
    }
    if (!library.usersText().isEmpty()) {
      files.put(Pipeline.MODELS, library.usersText().getBytes(StandardCharsets.UTF_8));
    }
  }

  private static Reading read(Source source, Library library, Memo memo) {
    try {
      PreprocessedFile file = new FrontEnd(source.options()).preprocess(source.file());
      String key = memo.remembers() ? key(source, file, library, memo) : "";
      InstrumentedUnit unit =
          memo.get(
              key, InstrumentedUnit.class, () -> Instrumenter.instrument(file.parse(), library));
      return new Reading(source, key, unit, "");
    } catch (InputException e) {
      return new Reading(source, "", null, String.valueOf(e.getMessage()));
    }
  }

  private static String key(Source source, PreprocessedFile file, Library library, Memo memo) {
    String place = source.file().toAbsolutePath().toString();
    Stream<Object> settings =
        Stream.of(source.file().toString(), place, source.options(), library.usersText());
    return memo.key(Stream.concat(settings, file.inputs().stream()).toArray());
  }

  public InstrumentedProgram program() {
    return program;
  }

  /** The contents of the folder {@code instrumented}. */
  public Map<String, byte[]> files() {
    return files;
  }

  /** One message for each file that could not be read, and so is left out. */
  public List<String> failures() {
    return failures;
  }

  List<StageFile> stageFiles() {
    return stageFiles;
  }

  public void putInto(OutputFolder folder) {
    Map<String, byte[]> originals = new TreeMap<>();
    Stream.concat(
            program.checks().stream().map(check -> check.position().file()),
            stageFiles.stream().map(file -> file.origin().file().toString()))
        .distinct()
        .forEach(file -> SourceFiles.fromDisk(file).ifPresent(bytes -> originals.put(file, bytes)));
    folder.putSources(files, originals);
  }
}
