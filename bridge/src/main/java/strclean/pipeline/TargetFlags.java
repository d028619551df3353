package strclean.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import strclean.files.Disk;
import strclean.frontend.CompilerOptions;
import strclean.json.Json;
import strclean.json.JsonValue;

/**
 * The flags that an instrumented file still needs: those that choose the dialect, the target and
 * the system headers. Macros and the user's headers are in the file itself.
 */
final class TargetFlags {
  static final String FILE = "flags.json";

  private static final int FORMAT = 1;
  private static final Set<String> WITH_FOLDER =
      Set.of("-isystem", "-idirafter", "--sysroot", "-isysroot", "-target");
  private static final Pattern KEPT =
      Pattern.compile(
          "-(?:std=|-sysroot=|-target=|isystem|idirafter|m(?!llvm)|O|f(?!.*(?:plugin|dump|=))).*|-ansi|-pthread|-nostdinc|-fpack-struct=\\d+");

  private TargetFlags() {}

  static List<String> among(List<String> flags) {
    List<String> kept = new ArrayList<>();
    Iterator<String> rest = flags.iterator();
    while (rest.hasNext()) {
      String flag = rest.next();
      if (WITH_FOLDER.contains(flag) && rest.hasNext()) {
        Collections.addAll(kept, flag, rest.next());
      } else if (KEPT.matcher(flag).matches()) {
        kept.add(flag);
      }
    }
    return kept;
  }

  /** The source with only those flags. */
  static Source kept(Source source) {
    CompilerOptions options = source.options();
    return new Source(
        source.file(), new CompilerOptions(options.compiler(), among(options.flags())));
  }

  static byte[] write(Map<String, Source> origins) {
    Map<String, Object> files = Json.object();
    origins.forEach(
        (name, origin) ->
            files.put(
                name,
                Json.object(
                    "source", origin.file().toString(),
                    "compiler", origin.options().compiler(),
                    "flags", origin.options().flags())));
    return Json.write(Json.object("format", FORMAT, "files", files));
  }

  /** The origin of each file that stage 1 wrote into the folder, in the order of the sources. */
  static Map<String, Source> read(Path folder) {
    Path file = folder.resolve(FILE);
    Map<String, Source> origins = new LinkedHashMap<>();
    if (Files.exists(file)) {
      JsonValue files = Json.read(Disk.read(file), file.toString()).ofFormat(FORMAT).get("files");
      files.keys().forEach(name -> origins.put(name, origin(files.get(name))));
    }
    return origins;
  }

  private static Source origin(JsonValue entry) {
    List<String> compiler = entry.stringsOrEmpty("compiler");
    if (compiler.isEmpty()) {
      throw entry.error("names no compiler");
    }
    return new Source(
        entry.get("source").path(),
        new CompilerOptions(compiler, among(entry.stringsOrEmpty("flags"))));
  }
}
