package strclean.memo;

import java.lang.reflect.Field;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.c.Type;

/**
 * Turns records of records, lists, sets and plain values into bytes, which {@link Unpacker} reads.
 * Java's own serialisation is several times slower, and cannot read a cycle through a record.
 */
@SuppressWarnings("EnumOrdinal") // Only the build that packed the bytes unpacks them.
final class Packer {
  private final Map<Object, Integer> seenObjects = new IdentityHashMap<>();
  private final Map<Object, Integer> seenValues = new HashMap<>();
  private final boolean keepsIdentity;
  private int seen;
  private byte[] out = new byte[256];
  private int size;

  private Packer(boolean keepsIdentity) {
    this.keepsIdentity = keepsIdentity;
  }

  /** An object that the value holds twice is one object again when it is unpacked. */
  static byte[] pack(Object value) {
    return new Packer(true).bytes(value);
  }

  /** The same bytes for equal values, whatever they share. */
  static byte[] spell(Object value) {
    return new Packer(false).bytes(value);
  }

  private byte[] bytes(Object value) {
    write(value);
    return Arrays.copyOf(out, size);
  }

  private void write(@Nullable Object value) {
    if (value == null) {
      tag(Tag.NULL);
    } else if (value instanceof Record record) {
      record(record);
    } else if (value instanceof Boolean truth) {
      tag(truth ? Tag.TRUE : Tag.FALSE);
    } else if (value instanceof Integer number) {
      tag(Tag.INT).number(number);
    } else if (value instanceof Long number) {
      tag(Tag.LONG).number(number);
    } else if (value instanceof BigInteger number) {
      once(number, seenValues, () -> tag(Tag.BIG).raw(number.toByteArray()));
    } else if (value instanceof byte[] bytes) {
      tag(Tag.BYTES).raw(bytes);
    } else if (value instanceof Enum<?> constant) {
      tag(Tag.ENUM).shared(constant.getDeclaringClass());
      number(constant.ordinal());
    } else if (value instanceof List<?> list && isNumbers(list)) {
      once(list, seenValues, () -> items(Tag.NUMBERS, list));
    } else if (value instanceof List || value instanceof Set) {
      items(value instanceof List ? Tag.LIST : Tag.SET, (Collection<?>) value);
    } else {
      shared(value);
    }
  }

  private static boolean isNumbers(List<?> list) {
    return !list.isEmpty()
        && list.get(0) instanceof Integer
        && list.stream().allMatch(Integer.class::isInstance);
  }

  private void items(Tag tag, Collection<?> items) {
    tag(tag).number(items.size());
    items.forEach(this::write);
  }

  /** Equal types become one, as do numbers and the texts of literals. They are most of a tree. */
  private void record(Record value) {
    once(
        value,
        value instanceof Type ? seenValues : seenObjects,
        () -> {
          tag(Tag.RECORD).shared(value.getClass());
          fields(value);
        });
  }

  private void once(Object value, Map<Object, Integer> numbers, Runnable write) {
    Integer earlier = keepsIdentity ? numbers.get(value) : null;
    if (earlier != null) {
      tag(Tag.SEEN).number(earlier);
      return;
    }
    write.run();
    if (keepsIdentity) {
      numbers.put(value, seen++);
    }
  }

  private void shared(Object value) {
    Map<Object, Integer> numbers = value instanceof String ? seenValues : seenObjects;
    Integer earlier = numbers.get(value);
    if (earlier != null) {
      tag(Tag.SEEN).number(earlier);
    } else if (value instanceof String text) {
      tag(Tag.STRING).text(text);
      numbers.put(value, seen++);
    } else if (value instanceof Class<?> type) {
      tag(Tag.CLASS).text(type.getName());
      numbers.put(value, seen++);
    } else {
      tag(Tag.ENTITY).write(value.getClass());
      numbers.put(value, seen++);
      fields(value);
    }
  }

  private void fields(Object owner) {
    try {
      for (Field field : Shape.of(owner.getClass()).fields()) {
        write(field.get(owner));
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private Packer tag(Tag tag) {
    add(tag.ordinal());
    return this;
  }

  private void text(String text) {
    number(text.length());
    for (int i = 0; i < text.length(); i++) {
      number(text.charAt(i));
    }
  }

  private void raw(byte[] bytes) {
    number(bytes.length);
    for (byte each : bytes) {
      add(each);
    }
  }

  /** A stream would take a lock for each byte. */
  private void add(int each) {
    if (size == out.length) {
      out = Arrays.copyOf(out, 2 * size);
    }
    out[size++] = (byte) each;
  }

  /** Seven bits to a byte, the lowest first. */
  private void number(long value) {
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      add((int) (rest | 0x80));
      rest >>>= 7;
    }
    add((int) rest);
  }
}
