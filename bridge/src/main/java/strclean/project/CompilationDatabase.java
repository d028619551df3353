package strclean.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import strclean.driver.Argument;
import strclean.driver.Argument.Role;
import strclean.driver.Words;
import strclean.files.Disk;
import strclean.frontend.CompilerOptions;
import strclean.json.Json;
import strclean.json.JsonValue;
import strclean.pipeline.Source;

/** Reads {@code compile_commands.json}, as CMake, Meson and Bear write it. */
public final class CompilationDatabase {
  private static final String NAME = "compile_commands.json";
  private static final Set<String> LAUNCHERS =
      Set.of("ccache", "sccache", "distcc", "icecc", "buildcache", "env");
  private static final List<String> PATH_OPTIONS =
      List.of(
          "-I",
          "-isystem",
          "-iquote",
          "-idirafter",
          "-isysroot",
          "-include",
          "-imacros",
          "-B",
          "--sysroot=",
          "--sysroot");

  /** Options that do not change what the code means, or that write files. */
  private static final Pattern IRRELEVANT =
      Pattern.compile(
          "-(?:W(?!p,).*|w|g(?!cc).*|pedantic.*|pipe|v|-?save-temps.*|-coverage|f(?:PI[CE]|pi[ce])"
              + "|f(?:plugin|dump|diagnostics|color|profile|test-coverage|time).*|-serialize.*"
              + "|aux-info|dump.*|wrapper)");

  private final Path folder;

  private CompilationDatabase(Path folder) {
    this.folder = folder;
  }

  /**
   * The C files in the database, or in the one that a folder holds. A file that is built twice
   * comes twice only if the flags differ in what they mean.
   */
  public static List<Source> read(Path path) {
    Path file = Files.isDirectory(path) ? path.resolve(NAME) : path;
    Set<Source> sources = new LinkedHashSet<>();
    for (JsonValue entry : Json.read(Disk.read(file), file.toString()).list()) {
      Path folder = file.toAbsolutePath().resolveSibling(entry.get("directory").string());
      new CompilationDatabase(folder).source(entry).ifPresent(sources::add);
    }
    return List.copyOf(sources);
  }

  private Optional<Source> source(JsonValue entry) {
    List<String> words =
        withoutLaunchers(
            entry.find("arguments").isPresent()
                ? entry.stringsOrEmpty("arguments")
                : Words.ofCommand(entry.get("command").string()));
    if (words.isEmpty()) {
      throw entry.error("names no compiler");
    }
    Path file = locate(entry.get("file").string());
    List<Argument> arguments =
        Argument.parse(Words.withResponseFiles(words.subList(1, words.size()), folder));
    String compiler = words.get(0);
    if (!isC(file, compiler, arguments) || words.contains("-cc1")) {
      return Optional.empty();
    }
    List<String> flags =
        arguments.stream()
            .filter(argument -> argument.role() == Role.OTHER || argument.role() == Role.MACROS)
            .filter(argument -> !IRRELEVANT.matcher(argument.first()).matches())
            .flatMap(argument -> located(argument).stream())
            .toList();
    String program = compiler.contains("/") ? folder.resolve(compiler).toString() : compiler;
    return Optional.of(new Source(file, new CompilerOptions(List.of(program), flags)));
  }

  private static List<String> withoutLaunchers(List<String> words) {
    List<String> rest = words;
    while (rest.size() > 1 && isLauncher(rest.get(0))) {
      rest = rest.subList(1, rest.size());
    }
    return rest;
  }

  /** What follows {@code strclean} is {@code cc}, which is also a compiler's name. */
  private static boolean isLauncher(String word) {
    String name = word.substring(word.lastIndexOf('/') + 1);
    return LAUNCHERS.contains(name) || name.equals("strclean") || word.matches("(?s)\\w+=.*");
  }

  private boolean isC(Path file, String compiler, List<Argument> arguments) {
    Argument input =
        arguments.stream()
            .filter(argument -> argument.role() == Role.INPUT)
            .filter(argument -> locate(argument.first()).equals(file))
            .findFirst()
            .orElse(new Argument(Role.INPUT, List.of(file.toString()), ""));
    return input.isC() && !(input.language().isEmpty() && compiler.matches(".*\\+\\+[^/]*"));
  }

  /** The argument with its path, if it has one, made to hold from the working folder. */
  private List<String> located(Argument argument) {
    for (String option : PATH_OPTIONS) {
      if (argument.first().startsWith(option)) {
        Path path = locate(argument.value(option));
        boolean searched = argument.role() == Role.MACROS && !Files.exists(path);
        return searched ? argument.words() : List.of(option.replace("=", ""), path.toString());
      }
    }
    return argument.words();
  }

  /** A path from the entry's folder, as the user would type it in the working folder. */
  private Path locate(String name) {
    Path path = folder.resolve(name);
    Path plain = path.normalize();
    try {
      // Past a symbolic link, ".." is not the folder that the name suggests.
      plain = Files.exists(plain) && Files.isSameFile(path, plain) ? plain : path.toRealPath();
    } catch (IOException e) {
      // It does not exist, which whatever needs it will say.
    }
    Path here = folder.getFileSystem().getPath("").toAbsolutePath();
    if (plain.equals(here)) {
      return folder.getFileSystem().getPath(".");
    }
    return plain.startsWith(here) ? here.relativize(plain) : plain;
  }
}
