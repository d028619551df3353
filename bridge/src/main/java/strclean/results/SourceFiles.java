package strclean.results;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import strclean.files.Disk;
import strclean.source.Position;

/** The lines of the user's files, for showing them. A file that is gone has no lines. */
public final class SourceFiles {
  private final Function<String, Optional<byte[]>> contents;

  /** Each line with one char for each byte, since columns count bytes. */
  private final Map<String, List<String>> rawLines = new ConcurrentHashMap<>();

  public SourceFiles(Function<String, Optional<byte[]>> contents) {
    this.contents = contents;
  }

  /** Only a regular file is read: a {@code #line} directive may name anything. */
  public static Optional<byte[]> fromDisk(String file) {
    try {
      return Optional.of(Path.of(file))
          .filter(Files::isRegularFile)
          .filter(Files::isReadable)
          .map(Disk::read);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  public List<String> lines(String file) {
    return raw(file).stream().map(SourceFiles::decoded).toList();
  }

  /** The line of the position; empty if it is not known. */
  public String line(Position position) {
    return decoded(rawLine(position));
  }

  /** The part of the line that comes before the position. */
  public String before(Position position) {
    String line = rawLine(position);
    return decoded(line.substring(0, Math.max(0, Math.min(position.column() - 1, line.length()))));
  }

  private String rawLine(Position position) {
    List<String> lines = raw(position.file());
    return position.line() >= 1 && position.line() <= lines.size()
        ? lines.get(position.line() - 1)
        : "";
  }

  private List<String> raw(String file) {
    return rawLines.computeIfAbsent(
        file, name -> contents.apply(name).map(SourceFiles::split).orElse(List.of()));
  }

  private static List<String> split(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    return (text.startsWith("\357\273\277") ? text.substring(3) : text).lines().toList();
  }

  /** UTF-8 where it is valid, and otherwise Latin-1. */
  private static String decoded(String raw) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(raw.getBytes(StandardCharsets.ISO_8859_1));
      return StandardCharsets.UTF_8.newDecoder().decode(bytes).toString();
    } catch (CharacterCodingException e) {
      return raw;
    }
  }
}
