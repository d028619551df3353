package strclean.frontend.origin;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import strclean.frontend.lex.SourceFile;

/**
 * Where the files of one translation unit are.
 *
 * @param base the folder that relative names start from
 * @param userFolders those given with {@code -I} or {@code -iquote}
 * @param systemFolders those given with {@code -isystem} or {@code -idirafter}
 */
public record Headers(Path base, List<Path> userFolders, List<Path> systemFolders) {
  String read(String file) {
    return SourceFile.read(locate(file), file);
  }

  /** The header as typed; empty if the name is one that the compiler made up. */
  public String readIfThere(String file) {
    return Files.isRegularFile(locate(file)) ? read(file) : "";
  }

  Path locate(String file) {
    return base.resolve(file).toAbsolutePath();
  }

  /** Whether the compiler finds this system header only thanks to a flag. */
  boolean needsFlag(String file) {
    for (Path folder : systemFolders) {
      if (locate(file).normalize().startsWith(folder.toAbsolutePath().normalize())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the header is in a place that the joined text, compiled elsewhere, would not search.
   */
  boolean isLocal(String header, boolean quoted, String includer) {
    return (quoted && Files.isRegularFile(locate(includer).resolveSibling(header)))
        || Stream.concat(userFolders.stream(), systemFolders.stream())
            .anyMatch(folder -> Files.isRegularFile(folder.resolve(header)));
  }
}
