package strclean.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import strclean.source.InputException;

/** File operations whose failures are messages for the user. */
public final class Disk {
  private static final long LARGEST_FILE = 1L << 30;

  private Disk() {}

  public static byte[] read(Path file) {
    try {
      if (Files.size(file) > LARGEST_FILE) {
        throw new InputException("cannot read " + file + ": it is larger than 1 GiB");
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw failure("read", file, e);
    }
  }

  /** The text of a file that a user may have written: UTF-8, or UTF-16 with its byte-order mark. */
  public static String readText(Path file) {
    byte[] bytes = read(file);
    boolean wide = bytes.length >= 2 && bytes[0] + bytes[1] == -3 && bytes[0] < 0 && bytes[1] < 0;
    return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
  }

  /** A file that comes with strclean, beside the class. */
  public static byte[] resource(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same for all names of one file. */
  public static Path realPath(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException missing) {
      return file;
    }
  }

  /** The folder's entries by name; none if there is no such folder. */
  public static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw failure("read", folder, e);
    }
  }

  /** Replaces the file in one step, so that nobody ever sees a part of it. */
  public static void write(Path file, byte[] bytes) {
    publish(draft(file, bytes), file);
  }

  /** Writes the bytes beside the file, which stays as it is until {@link #publish}. */
  static Path draft(Path file, byte[] bytes) {
    Path draft = file.resolveSibling("." + file.getFileName() + ".strclean-draft");
    try {
      Path folder = draft.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.deleteIfExists(draft);
      return Files.write(draft, bytes, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      discard(draft);
      throw failure("write", file, e);
    }
  }

  static void publish(Path draft, Path file) {
    try {
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      discard(draft);
      throw failure("write", file, e);
    }
  }

  /** Deletes a file of our own if that can be done, and says whether it is gone. */
  static boolean discard(Path file) {
    try {
      Files.deleteIfExists(file);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  static InputException failure(String verb, Path file, IOException cause) {
    return new InputException("cannot " + verb + " " + file + ": " + reason(cause), cause);
  }

  private static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException || failure instanceof NotDirectoryException) {
      return ((FileSystemException) failure).getFile() + " is not a folder";
    }
    return String.valueOf(
        failure instanceof FileSystemException detailed
            ? detailed.getReason()
            : failure.getMessage());
  }
}
