package strclean.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import strclean.json.Json;
import strclean.json.JsonValue;
import strclean.process.Ending;
import strclean.source.InputException;

/**
 * A folder that one process at a time changes. Its manifest lists the files that we wrote, and no
 * other file is ever replaced or deleted. Changes wait in memory until {@link #commit}.
 */
public final class OwnedFolder implements AutoCloseable {
  private static final String LOCK = ".strclean-lock";
  private static final String MANIFEST = ".strclean-files";
  private static final int FORMAT = 1;
  private static final long POLL_NANOS = 50_000_000;

  private final Path root;
  private final @Nullable FileChannel lock;
  private final Set<String> owned = new TreeSet<>();
  private final Map<String, String> notes = new TreeMap<>();
  private final Map<String, byte[]> written = new LinkedHashMap<>();
  private final Set<String> dropped = new TreeSet<>();

  /** Opens an existing folder. If another process has it, this tells of the wait and waits. */
  public OwnedFolder(Path root, Runnable onWait) {
    this.root = root;
    this.lock = Files.isWritable(root) ? lock(root, onWait) : null;
    Path manifest = root.resolve(MANIFEST);
    if (Files.exists(manifest)) {
      JsonValue json = Json.read(Disk.read(manifest), manifest.toString()).ofFormat(FORMAT);
      json.stringsOrEmpty("files").stream().filter(this::isInside).forEach(owned::add);
      json.get("notes").keys().forEach(key -> notes.put(key, json.get("notes").get(key).string()));
    }
  }

  /** Makes sure that the folder exists, can be written, and is empty or ours. */
  public static void prepare(Path root) {
    if (!Disk.list(root).isEmpty() && !isOurs(root)) {
      throw new InputException(
          "the output folder "
              + root
              + " holds files that strclean did not write; name a new or empty folder with -o");
    }
    try {
      if (!Files.isDirectory(root)) {
        Files.createDirectories(root);
      }
    } catch (IOException e) {
      throw Disk.failure("create the output folder", root, e);
    }
    if (!Files.isWritable(root)) {
      throw new InputException("cannot write the output folder " + root + ": permission denied");
    }
  }

  public static boolean isOurs(Path folder) {
    return Files.exists(folder.resolve(LOCK)) || Files.exists(folder.resolve(MANIFEST));
  }

  private static FileChannel lock(Path root, Runnable onWait) {
    try {
      FileChannel channel =
          FileChannel.open(root.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!tryLock(channel)) {
        onWait.run();
        while (!tryLock(channel)) {
          LockSupport.parkNanos(POLL_NANOS);
        }
      }
      return channel;
    } catch (IOException e) {
      throw Disk.failure("write the output folder", root, e);
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  /** Whether the name stays in the folder: no way up, and no linked folder on the way. */
  private boolean isInside(String name) {
    Path path = root;
    for (String part : name.split("/", -1)) {
      boolean linked = !path.equals(root) && Files.isSymbolicLink(path);
      if (linked || part.isEmpty() || part.equals("..") || part.indexOf('\0') >= 0) {
        return false;
      }
      path = path.resolve(part);
    }
    return true;
  }

  public Path root() {
    return root;
  }

  /** A value kept in the manifest; empty if there is none. */
  public String note(String key) {
    return notes.getOrDefault(key, "");
  }

  /** Whether the file is ours, is there, and is not about to go. */
  public boolean keeps(String name) {
    return owned.contains(name) && !dropped.contains(name) && Files.exists(root.resolve(name));
  }

  /** What was put under the name and is not on disk yet. */
  public Optional<byte[]> pending(String name) {
    return Optional.ofNullable(written.get(name));
  }

  public void put(String name, byte[] bytes) {
    Path file = root.resolve(name);
    if (!isInside(name) || (!owned.contains(name) && Files.exists(file, NOFOLLOW_LINKS))) {
      throw new InputException(
          file
              + " is not strclean's own, and stays as it is; move it, or name another folder with -o");
    }
    dropped.remove(name);
    written.put(name, bytes);
  }

  public void drop(Predicate<String> names) {
    owned.stream().filter(names).forEach(dropped::add);
    written.keySet().removeIf(names);
  }

  /** A signal that came before changes nothing, and one that comes now waits for the end. */
  public void commit(Map<String, String> newNotes) {
    Ending.holdOff(() -> replaceFiles(newNotes));
  }

  /** Writes everything beside its place first, so that a full disk leaves the old files whole. */
  private void replaceFiles(Map<String, String> newNotes) {
    owned.addAll(written.keySet());
    writeManifest();
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      written.forEach(
          (name, bytes) -> drafts.put(Disk.draft(root.resolve(name), bytes), root.resolve(name)));
      dropped.stream().filter(name -> Disk.discard(root.resolve(name))).forEach(owned::remove);
      drafts.forEach(Disk::publish);
    } finally {
      drafts.keySet().forEach(Disk::discard);
    }
    notes.putAll(newNotes);
    writeManifest();
    written.clear();
    dropped.clear();
  }

  private void writeManifest() {
    Disk.write(
        root.resolve(MANIFEST),
        Json.write(Json.object("format", FORMAT, "notes", notes, "files", owned)));
  }

  @Override
  public void close() {
    try {
      if (lock != null) {
        lock.close();
      }
    } catch (IOException e) {
      throw Disk.failure("unlock", root, e);
    }
  }
}
