package strclean.files;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Tells contents apart. It guards against mix-ups, not forgery, and loads faster than SHA-256. */
public final class Fingerprint {
  private Fingerprint() {}

  public static String of(String text) {
    return of(List.of(text.getBytes(StandardCharsets.UTF_8)));
  }

  public static String of(List<byte[]> parts) {
    return ofBuffers(parts.stream().map(ByteBuffer::wrap).toList());
  }

  /** That of the first bytes, without copying them. */
  public static String ofStart(byte[] bytes, int length) {
    return ofBuffers(List.of(ByteBuffer.wrap(bytes, 0, length)));
  }

  private static String ofBuffers(List<ByteBuffer> parts) {
    CRC32 high = new CRC32();
    CRC32C low = new CRC32C();
    for (ByteBuffer part : parts) {
      high.update(part.duplicate());
      high.update(0);
      low.update(part);
      low.update(0);
    }
    return HexFormat.of().toHexDigits(high.getValue() << 32 | low.getValue());
  }
}
