package strclean.memo;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import strclean.files.Disk;

/** Tells one build of strclean from another, which may work things out differently. */
final class Build {
  private Build() {}

  /** The name, size and time of each file on the class path. */
  static String identity() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .flatMap(entry -> files(Path.of(entry)))
        .map(file -> file.getName() + " " + file.length() + " " + file.lastModified())
        .sorted()
        .collect(Collectors.joining("\n"));
  }

  private static Stream<File> files(Path path) {
    return Files.isDirectory(path)
        ? Disk.list(path).stream().flatMap(Build::files)
        : Stream.of(path.toFile());
  }
}
