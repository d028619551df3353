package strclean.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import strclean.files.Disk;
import strclean.json.Json;
import strclean.json.JsonValue;
import strclean.source.InputException;

/** The optional file that holds a project's settings. Its paths are relative to its own folder. */
final class ProjectFile {
  private static final String DEFAULT = "strclean.json";
  private static final List<String> KEYS =
      List.of("flags", "models", "exclude", "baseline", "largestObject", "checkers");
  private static final Pattern CHECKER_NAME =
      Pattern.compile("(?!solver|runtime$|certificate$)\\w[\\w.-]*");

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description =
          "The project file (default: " + DEFAULT + " in the working folder, if it is there).")
  private @Nullable Path named;

  private @Nullable JsonValue settings;

  private Path file() {
    return named == null ? Path.of(DEFAULT) : named;
  }

  private Optional<JsonValue> setting(String key) {
    if (settings == null && (named != null || Files.exists(file()))) {
      JsonValue read = Json.read(Disk.read(file()), file().toString());
      for (String found : read.keys()) {
        if (!KEYS.contains(found)) {
          throw read.error("has the key \"" + found + "\", not one of " + KEYS);
        }
      }
      settings = read;
    }
    return Optional.ofNullable(settings).flatMap(all -> all.find(key));
  }

  private Stream<String> strings(String key) {
    return setting(key).stream().flatMap(list -> list.list().stream()).map(JsonValue::string);
  }

  private Path resolve(String path) {
    return file().resolveSibling(path);
  }

  /** Flags for the compiler, with the paths in them made to hold from the working folder. */
  List<String> flags() {
    List<String> flags = new ArrayList<>();
    boolean isPath = false;
    for (String word : strings("flags").toList()) {
      boolean joined = word.startsWith("-I") && word.length() > 2;
      flags.add(
          isPath ? resolve(word).toString() : joined ? "-I" + resolve(word.substring(2)) : word);
      isPath = Set.of("-I", "-isystem", "-iquote", "-include").contains(word);
    }
    return flags;
  }

  List<Path> models() {
    return strings("models").map(this::resolve).toList();
  }

  Optional<String> largestObject() {
    return setting("largestObject").map(JsonValue::string);
  }

  Optional<Path> baseline() {
    return setting("baseline").map(JsonValue::string).map(this::resolve);
  }

  /** Whether a pattern under "exclude" matches the file or a folder above it. */
  boolean excludes(Path source) {
    Path relative =
        resolve("").toAbsolutePath().normalize().relativize(source.toAbsolutePath().normalize());
    try {
      return strings("exclude")
          .map(glob -> glob.replaceAll("^\\./|/+$", ""))
          .flatMap(glob -> Stream.of(glob, glob + "/**"))
          .anyMatch(
              glob -> source.getFileSystem().getPathMatcher("glob:" + glob).matches(relative));
    } catch (PatternSyntaxException e) {
      throw new InputException(
          file() + ": \"exclude\" has a bad pattern: " + e.getDescription(), e);
    }
  }

  List<String> checkerNames() {
    return setting("checkers").map(JsonValue::keys).orElse(List.of());
  }

  Optional<JsonValue> checker(String name) {
    Optional<JsonValue> description = setting("checkers").flatMap(checkers -> checkers.find(name));
    if (description.isPresent() && !CHECKER_NAME.matcher(name).matches()) {
      throw description.get().error("cannot be the name of a checker's result file");
    }
    return description;
  }
}
