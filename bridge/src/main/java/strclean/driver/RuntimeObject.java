package strclean.driver;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import strclean.files.Disk;
import strclean.files.Fingerprint;
import strclean.frontend.CompilerOptions;
import strclean.process.Command;
import strclean.process.Outcome;
import strclean.runtime.RuntimeFiles;
import strclean.source.InputException;

/** Compiles the runtime, once for each compiler and target if there is a cache to keep it in. */
final class RuntimeObject {
  private static final String NAME = "strclean-runtime.o";
  private static final Pattern TARGET_FLAG =
      Pattern.compile("-(?:m(?!llvm)|target|-target=|arch|-sysroot|isysroot|B|DSTRCLEAN_).*");

  private RuntimeObject() {}

  /** Puts the object for this call's target into the folder. */
  static Path place(List<String> compiler, CompilerCall call, Optional<Path> cache, Path folder) {
    List<String> flags =
        call.arguments().stream()
            .filter(argument -> TARGET_FLAG.matcher(argument.first()).matches())
            .flatMap(argument -> argument.words().stream())
            .toList();
    CompilerOptions options = new CompilerOptions(compiler, flags);
    Map<String, byte[]> sources = RuntimeFiles.all();
    Path object = folder.resolve(NAME);
    Optional<Path> kept = cache.map(root -> root.resolve(key(options, sources) + ".o"));
    if (kept.filter(Files::isReadable).isPresent()) {
      Disk.write(object, Disk.read(kept.get()));
      return object;
    }
    sources.forEach((name, bytes) -> Disk.write(folder.resolve(name), bytes));
    String main = folder.resolve("strclean.c").toString();
    // The compiler that links may be one for C++.
    Outcome outcome =
        Command.of(
                options.command("-O2", "-fPIC", "-w", "-c", "-xc", main, "-o", object.toString()))
            .run();
    if (!outcome.succeeded()) {
      throw new InputException("the runtime does not compile:\n" + outcome.err().strip());
    }
    kept.ifPresent(file -> keep(object, file));
    return object;
  }

  private static String key(CompilerOptions options, Map<String, byte[]> sources) {
    List<byte[]> parts = new ArrayList<>(sources.values());
    parts.add(String.join("\0", options.command()).getBytes(StandardCharsets.UTF_8));
    parts.add(Command.of(options.command("--version")).run().outBytes());
    return Fingerprint.of(parts);
  }

  /** Builds that run side by side each write a draft of their own, and the last one's stays. */
  private static void keep(Path object, Path file) {
    Path draft = file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid());
    try {
      Disk.write(draft, Disk.read(object));
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException | InputException e) {
      // A cache that cannot be written costs only time.
    }
  }
}
