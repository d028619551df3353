package strclean.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import strclean.files.Disk;
import strclean.files.Fingerprint;
import strclean.files.OwnedFolder;
import strclean.source.InputException;

/**
 * The output folder, with a place for each stage's files. When a stage's input changes, all that
 * was derived from the old input goes. Nothing changes on disk before {@link #commit}.
 */
public final class OutputFolder implements AutoCloseable {
  public static final String DEFAULT = "strclean-out";
  public static final String INSTRUMENTED = "instrumented/";
  public static final String PROGRAM = "integer/program.c";
  public static final String EXPORT = "export/";
  public static final String REPORT = "report.";

  private static final String RESULTS = "results/";
  private static final String COPIES = "sources/";
  private static final String MEMO = ".strclean-memo";
  private static final String JSON = ".json";

  private final OwnedFolder folder;
  private String sources;
  private String program;

  private OutputFolder(Path root, Consumer<String> notices) {
    folder =
        new OwnedFolder(
            root, () -> notices.accept("waiting for another strclean to finish with " + root));
    sources = folder.note("sources");
    program = folder.note("program");
  }

  public static OutputFolder create(Path root, Consumer<String> notices) {
    OwnedFolder.prepare(root);
    return new OutputFolder(root, notices);
  }

  public static OutputFolder open(Path root, Consumer<String> notices) {
    if (Stream.of(INSTRUMENTED, PROGRAM, RESULTS)
        .noneMatch(part -> Files.exists(root.resolve(part)))) {
      throw new InputException(
          root
              + (Files.exists(root) ? " is no output folder of strclean" : " does not exist")
              + "; `strclean check FILE -o DIR` makes one");
    }
    return new OutputFolder(root, notices);
  }

  public Path path(String name) {
    return folder.root().resolve(name);
  }

  /** Refuses an input that lies in the folder, where the next files could replace it. */
  public void requireOutside(Path input) {
    if (contains(input)) {
      throw new InputException(
          input
              + " is inside the output folder "
              + folder.root()
              + "; name another folder with -o");
    }
  }

  /** Whether the file is the one that the folder has under this name. */
  public boolean isAt(String name, Path file) {
    try {
      return Files.isSameFile(path(name), file);
    } catch (IOException missing) {
      return false;
    }
  }

  private boolean contains(Path file) {
    try {
      return file.toRealPath().startsWith(folder.root().toRealPath());
    } catch (IOException missing) {
      return false;
    }
  }

  public void put(String name, byte[] bytes) {
    folder.put(name, bytes);
  }

  /** Keeps the instrumented files, and a copy of each source file that has a check. */
  public void putSources(Map<String, byte[]> instrumented, Map<String, byte[]> originals) {
    folder.drop(name -> name.startsWith(INSTRUMENTED) || name.startsWith(COPIES));
    adoptSources(instrumented.isEmpty() ? originals : instrumented);
    instrumented.forEach((name, bytes) -> put(INSTRUMENTED + name, bytes));
    originals.forEach((file, bytes) -> put(copyName(file), bytes));
  }

  /** Takes these files, which may have been edited by hand, as what all else derives from. */
  public void adoptSources(Map<String, byte[]> files) {
    List<byte[]> parts = new ArrayList<>();
    new TreeMap<>(files)
        .forEach((name, bytes) -> Collections.addAll(parts, name.getBytes(UTF_8), bytes));
    String fingerprint = Fingerprint.of(parts);
    if (!fingerprint.equals(sources)) {
      folder.drop(
          name -> !name.startsWith(INSTRUMENTED) && !name.startsWith(COPIES) && !name.equals(MEMO));
      sources = fingerprint;
    }
  }

  /** The source as it was when it was checked; failing that, as it is now. */
  public SourceFiles sourceFiles() {
    return new SourceFiles(
        file -> {
          Path copy = path(copyName(file));
          return folder
              .pending(copyName(file))
              .or(
                  () ->
                      Files.exists(copy)
                          ? Optional.of(Disk.read(copy))
                          : SourceFiles.fromDisk(file));
        });
  }

  private static String copyName(String file) {
    String base = file.substring(file.lastIndexOf('/') + 1).replaceAll("[^\\w.-]", "_");
    return COPIES
        + base.substring(0, Math.min(base.length(), 100))
        + "-"
        + Fingerprint.of(file)
        + ".txt";
  }

  /** What the last check remembered. The file is replaced in one step, so this needs no lock. */
  public static byte[] savedMemo(Path root) {
    return SourceFiles.fromDisk(root.resolve(MEMO).toString()).orElse(new byte[0]);
  }

  public void putMemo(byte[] saved) {
    put(MEMO, saved);
  }

  public void putProgram(String text) {
    adoptProgram(text);
    put(PROGRAM, text.getBytes(UTF_8));
  }

  /** The integer program's text, edits included. The results of any other text go. */
  public String programText() {
    if (!Files.exists(path(PROGRAM))) {
      throw new InputException(
          path(PROGRAM) + " does not exist; `strclean extract` or `strclean check` writes it");
    }
    String text = Disk.readText(path(PROGRAM));
    adoptProgram(text);
    return text;
  }

  private void adoptProgram(String text) {
    String fingerprint = Fingerprint.of(text);
    if (!fingerprint.equals(program)) {
      folder.drop(
          name ->
              name.startsWith(EXPORT)
                  || name.startsWith(REPORT)
                  || (name.startsWith(RESULTS) && !name.equals(resultFile(StageResults.RUNTIME))));
      program = fingerprint;
    }
  }

  /** The fingerprint of the integer program that was last put or read. */
  public String programFingerprint() {
    return program;
  }

  public void putResults(
      String name, String stage, List<String> assumptions, List<CheckResult> checks) {
    String of = stage.equals(StageResults.RUNTIME) ? "" : program;
    put(
        resultFile(name),
        ResultFormat.write(new StageResults(stage, sources, of, assumptions, checks)));
  }

  /** The names of the result files, without their extension. */
  public List<String> resultNames() {
    return Disk.list(path(RESULTS)).stream()
        .map(file -> file.getFileName().toString())
        .filter(name -> name.endsWith(JSON) && !name.startsWith("."))
        .map(name -> name.substring(0, name.length() - JSON.length()))
        .sorted()
        .toList();
  }

  /** Reads a result file, and refuses one that is not of this folder's sources and program. */
  public StageResults results(String name) {
    Path file = path(resultFile(name));
    StageResults results = ResultFormat.read(Disk.read(file), file.toString());
    if (sources.isEmpty()) {
      sources = results.sources();
    }
    if (!results.sources().equals(sources)) {
      throw new InputException(
          file
              + " is from other sources than the rest of "
              + folder.root()
              + "; remove it, or run its stage again");
    }
    if (!results.program().isEmpty()
        && Files.exists(path(PROGRAM))
        && !results.program().equals(Fingerprint.of(Disk.readText(path(PROGRAM))))) {
      throw new InputException(
          file + " is from another version of " + path(PROGRAM) + "; run `strclean solve` again");
    }
    return results;
  }

  /** What an earlier command left under this name, by id; nothing if that is out of date. */
  public Map<Integer, CheckResult> earlierResults(String name) {
    return folder.keeps(resultFile(name)) ? results(name).byId() : Map.of();
  }

  /** The name of the results that stand for the folder: the solver's, or else those of runs. */
  public String mainResultName() {
    List<String> names = resultNames();
    return names.stream()
        .filter(name -> name.startsWith(StageResults.SOLVER))
        .findFirst()
        .or(() -> names.stream().filter(StageResults.RUNTIME::equals).findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    folder.root() + " has no results; `strclean check` writes them"));
  }

  public static String invariantFile(String resultName) {
    return RESULTS + "invariants/" + resultName + JSON;
  }

  private static String resultFile(String name) {
    return RESULTS + name + JSON;
  }

  public void commit() {
    folder.commit(Map.of("sources", sources, "program", program));
  }

  @Override
  public void close() {
    folder.close();
  }
}
