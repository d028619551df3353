package strclean.frontend.lex;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import strclean.source.InputException;

/** Reads a C file as its compiler would, and refuses by name what is not C text. */
public final class SourceFile {
  /** The largest of the user's files that is read, in bytes. */
  public static final int MAX_SIZE = 32 << 20;

  private static final String UTF8_MARK = "\u00ef\u00bb\u00bf";
  private static final int SAMPLE = 4096;

  private SourceFile() {}

  /** The bytes, one a char, without a byte-order mark and with a lone CR turned into LF. */
  public static String read(Path path, String name) {
    return read(path, name, MAX_SIZE);
  }

  public static String read(Path path, String name, int maxSize) {
    String text = new String(bytes(path, name, maxSize), StandardCharsets.ISO_8859_1);
    requireText(text.substring(0, Math.min(text.length(), SAMPLE)), name);
    String unmarked = text.startsWith(UTF8_MARK) ? text.substring(UTF8_MARK.length()) : text;
    return unmarked.indexOf('\r') < 0 ? unmarked : unmarked.replaceAll("\r(?!\n)", "\n");
  }

  private static byte[] bytes(Path path, String name, int maxSize) {
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        throw new InputException(name + ": not a regular file");
      }
      if (Files.size(path) > maxSize) {
        throw new InputException(name + ": larger than the limit of " + (maxSize >> 20) + " MiB");
      }
      return Files.readAllBytes(path);
    } catch (NoSuchFileException e) {
      throw new InputException(name + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new InputException(name + ": permission denied", e);
    } catch (IOException e) {
      throw new InputException(name + ": cannot be read: " + e.getMessage(), e);
    }
  }

  private static void requireText(String sample, String name) {
    String encoding = wideEncoding(sample);
    if (encoding != null) {
      throw new InputException(
          "%s: saved as %s, which C compilers do not read; convert it with: iconv -f %s -t UTF-8 '%s'"
              .formatted(name, encoding, encoding, name.replace("'", "'\\''")));
    }
    int controls = 0;
    for (int i = 0; i < sample.length(); i++) {
      char c = sample.charAt(i);
      controls += c < '\t' || (c > '\r' && c < '\032') ? 1 : 0;
    }
    if (controls > 1 && controls * 50 > sample.length()) {
      throw new InputException(name + ": a binary file, not C source");
    }
  }

  private static @Nullable String wideEncoding(String sample) {
    if (sample.startsWith("\u00ff\u00fe\0\0") || sample.startsWith("\0\0\u00fe\u00ff")) {
      return "UTF-32";
    } else if (sample.startsWith("\u00ff\u00fe") || sample.startsWith("\u00fe\u00ff")) {
      return "UTF-16";
    } else if (isWideAscii(sample, 0)) {
      return "UTF-16LE";
    }
    return isWideAscii(sample, 1) ? "UTF-16BE" : null;
  }

  /** Whether most pairs of bytes are a zero and, at this place in the pair, a printable byte. */
  private static boolean isWideAscii(String sample, int place) {
    int pairs = 0;
    for (int i = 0; i + 1 < sample.length(); i += 2) {
      pairs += sample.charAt(i + place) >= '\t' && sample.charAt(i + 1 - place) == 0 ? 1 : 0;
    }
    return pairs * 3 > sample.length();
  }
}
