package strclean.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The C sources of the runtime. {@code strclean.c} is the one to compile; it includes the rest. */
public final class RuntimeFiles {
  private static final List<String> NAMES =
      List.of(
          "strclean.h",
          "strclean-extract.h",
          "strclean-buffers.h",
          "strclean-calls.h",
          "strclean-checks.h",
          "strclean-library.h",
          "strclean.c",
          "strclean-lifetimes.inc",
          "strclean-pointers.inc",
          "strclean-heap.inc",
          "strclean-strings.inc",
          "strclean-results.inc",
          "strclean-failures.inc",
          "strclean-audit.inc");

  private RuntimeFiles() {}

  /** Each file's bytes, by its name. */
  public static Map<String, byte[]> all() {
    Map<String, byte[]> files = new TreeMap<>();
    for (String name : NAMES) {
      try (InputStream in = Objects.requireNonNull(RuntimeFiles.class.getResourceAsStream(name))) {
        files.put(name, in.readAllBytes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return files;
  }
}
