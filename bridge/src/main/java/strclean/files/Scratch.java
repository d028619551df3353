package strclean.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import strclean.process.Ending;
import strclean.source.InputException;

/** A private temporary folder, which goes when it is closed or the process is told to end. */
public final class Scratch implements AutoCloseable {
  private final Path folder = create();
  private final Thread cleaner = new Thread(() -> delete(folder));

  public Scratch() {
    try {
      Runtime.getRuntime().addShutdownHook(cleaner);
    } catch (IllegalStateException shuttingDown) {
      delete(folder);
      throw shuttingDown;
    }
  }

  public static Scratch holding(Map<String, byte[]> files) {
    Scratch scratch = new Scratch();
    files.forEach((name, bytes) -> Disk.write(scratch.folder.resolve(name), bytes));
    return scratch;
  }

  /** Like {@code Files.createTempDirectory}, without the time it takes to seed a secure random. */
  private static Path create() {
    Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    while (true) {
      Path folder = parent.resolve("strclean-" + Long.toHexString(System.nanoTime()));
      try {
        return Files.createDirectory(
            folder,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      } catch (FileAlreadyExistsException taken) {
        Thread.onSpinWait();
      } catch (IOException e) {
        throw Disk.failure("write", parent, e);
      }
    }
  }

  public Path folder() {
    return folder;
  }

  @Override
  public void close() {
    delete(folder);
    Ending.forget(cleaner);
  }

  private static void delete(Path path) {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      try {
        Disk.list(path).forEach(Scratch::delete);
      } catch (InputException | UncheckedIOException gone) {
        // On a signal, the hook and the folder's owner both delete it.
      }
    }
    Disk.discard(path);
  }
}
