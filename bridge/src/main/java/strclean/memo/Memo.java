package strclean.memo;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import strclean.files.Fingerprint;
import strclean.parallel.Workers;

/**
 * What an earlier run worked out, by a digest of all that it was worked out from. Only what this
 * run asks for or adds is saved for the next. Several threads may use one memo.
 */
public final class Memo {
  /** Remembers nothing, and spends no time on trying. */
  public static final Memo NONE = new Memo(false, "");

  private record Whole(Object value, List<String> parts) {}

  private static final int KEY_LENGTH = 64;
  private static final int HEAD_LENGTH = KEY_LENGTH + Integer.BYTES;
  private static final int SEAL_LENGTH = 16;

  private final boolean remembers;
  private final String build;
  private final Map<String, byte[]> earlier;
  private final Map<String, Supplier<byte[]>> current;
  private final AtomicInteger added;

  /** The keys that were used through this object, of all those that share its entries. */
  private final Set<String> used = new ConcurrentSkipListSet<>();

  private Memo(boolean remembers, String build) {
    this.remembers = remembers;
    this.build = build;
    earlier = new HashMap<>();
    current = new ConcurrentSkipListMap<>();
    added = new AtomicInteger();
  }

  private Memo(Memo shared) {
    remembers = shared.remembers;
    build = shared.build;
    earlier = shared.earlier;
    current = shared.current;
    added = shared.added;
  }

  /** Bytes that are damaged, or that another build of strclean saved, give an empty memo. */
  public static Memo of(byte[] saved) {
    Memo memo = new Memo(true, Build.identity());
    int size = saved.length - SEAL_LENGTH;
    if (size >= 0
        && Arrays.equals(memo.seal(saved, size), Arrays.copyOfRange(saved, size, saved.length))) {
      ByteBuffer entries = ByteBuffer.wrap(saved, 0, size);
      while (entries.hasRemaining()) {
        String key = new String(take(entries, KEY_LENGTH), StandardCharsets.US_ASCII);
        memo.earlier.put(key, take(entries, entries.getInt()));
      }
    }
    return memo;
  }

  public byte[] saved() {
    int size = current.values().stream().mapToInt(value -> HEAD_LENGTH + value.get().length).sum();
    ByteBuffer out = ByteBuffer.allocate(size + SEAL_LENGTH);
    current.forEach(
        (key, value) ->
            out.put(key.getBytes(StandardCharsets.US_ASCII))
                .putInt(value.get().length)
                .put(value.get()));
    return out.put(seal(out.array(), size)).array();
  }

  public boolean remembers() {
    return remembers;
  }

  /** How many values this run had to work out. */
  public int added() {
    return added.get();
  }

  /** The digest of these values, each an array of bytes or something that can be packed. */
  public String key(Object... inputs) {
    if (!remembers) {
      return "";
    }
    try {
      // Without the processor's help, which Java's quick compiler forgoes, SHA-256 is slower.
      MessageDigest digest = MessageDigest.getInstance("SHA-512/256");
      for (Object input : inputs) {
        byte[] bytes = input instanceof byte[] raw ? raw : Packer.spell(input);
        digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
        digest.update(bytes);
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  public <T> T get(String key, Class<T> type, Supplier<T> work) {
    return find(key, type).orElseGet(() -> put(key, work.get()));
  }

  /**
   * The same for work that uses the memo that it is given. What it used stays with its value, for a
   * later run in which that has changed.
   */
  public <T> T getWithParts(String key, Class<T> type, Function<Memo, T> work) {
    Whole whole =
        get(
            key,
            Whole.class,
            () -> {
              Memo view = new Memo(this);
              return new Whole(work.apply(view), List.copyOf(view.used));
            });
    whole.parts.forEach(this::keep);
    return type.cast(whole.value);
  }

  public <T> Optional<T> find(String key, Class<T> type) {
    return find(key, type, UnaryOperator.identity());
  }

  /** The earlier run's value, with each record in it replaced by what the function gives. */
  public <T> Optional<T> find(String key, Class<T> type, UnaryOperator<Object> adjust) {
    return keep(key).map(bytes -> type.cast(Unpacker.unpack(bytes, adjust)));
  }

  /** Saves the earlier run's value for the next, without reading it. */
  public Optional<byte[]> keep(String key) {
    Optional<byte[]> bytes = Optional.ofNullable(earlier.get(key));
    bytes.ifPresent(found -> use(key, () -> found));
    return bytes;
  }

  public <T> T put(String key, T value) {
    if (remembers) {
      byte[] packed = Packer.pack(value);
      add(key, () -> packed);
    }
    return value;
  }

  /** The same for a large value that never changes, which is packed while the caller goes on. */
  public <T> T putMeanwhile(String key, T value) {
    if (remembers) {
      add(key, Workers.start(() -> Packer.pack(value)));
    }
    return value;
  }

  private void add(String key, Supplier<byte[]> packed) {
    use(key, packed);
    added.incrementAndGet();
  }

  private void use(String key, Supplier<byte[]> packed) {
    current.put(key, packed);
    used.add(key);
  }

  private byte[] seal(byte[] bytes, int size) {
    return Fingerprint.of(build + Fingerprint.ofStart(bytes, size))
        .getBytes(StandardCharsets.US_ASCII);
  }

  private static byte[] take(ByteBuffer buffer, int length) {
    byte[] bytes = new byte[length];
    buffer.get(bytes);
    return bytes;
  }
}
