package strclean.memo;

import java.lang.reflect.Field;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads what {@link Packer} wrote. It makes no object of a class that is not strclean's. */
final class Unpacker {
  private static final List<Tag> TAGS = List.of(Tag.values());

  private final byte[] bytes;
  private final UnaryOperator<Object> adjust;
  private final List<Object> seen = new ArrayList<>();
  private int next;

  private Unpacker(byte[] bytes, UnaryOperator<Object> adjust) {
    this.bytes = bytes;
    this.adjust = adjust;
  }

  /** Each record is replaced, as soon as it is made, by what the function gives for it. */
  static Object unpack(byte[] bytes, UnaryOperator<Object> adjust) {
    try {
      return Objects.requireNonNull(new Unpacker(bytes, adjust).read());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private @Nullable Object read() throws ReflectiveOperationException {
    return switch (TAGS.get(bytes[next++])) {
      case NULL -> null;
      case SEEN -> seen.get(count());
      case FALSE -> false;
      case TRUE -> true;
      case INT -> count();
      case LONG -> number();
      case BIG -> noted(new BigInteger(take(count())));
      case BYTES -> take(count());
      case STRING -> noted(text());
      case CLASS -> noted(ownClass(text()));
      case ENUM -> type().getEnumConstants()[count()];
      case LIST -> items();
      case NUMBERS -> noted(items());
      case SET -> new LinkedHashSet<>(items());
      case RECORD -> noted(adjust.apply(record(Shape.of(type()))));
      case ENTITY -> entity(Shape.of(type()));
    };
  }

  private Object record(Shape shape) throws ReflectiveOperationException {
    @Nullable Object[] parts = new Object[shape.fields().size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = read();
    }
    return Objects.requireNonNull(shape.constructor()).newInstance(parts);
  }

  private Object entity(Shape shape) throws ReflectiveOperationException {
    Object entity = noted(shape.blank());
    for (Field field : shape.fields()) {
      field.set(entity, read());
    }
    return entity;
  }

  private List<@Nullable Object> items() throws ReflectiveOperationException {
    int size = count();
    List<@Nullable Object> items = new ArrayList<>(size);
    while (items.size() < size) {
      items.add(read());
    }
    return size == 0 ? List.of() : items;
  }

  private Class<?> type() throws ReflectiveOperationException {
    return (Class<?>) Objects.requireNonNull(read());
  }

  private static Class<?> ownClass(String name) throws ClassNotFoundException {
    if (!name.startsWith("strclean.")) {
      throw new ClassNotFoundException(name);
    }
    return Class.forName(name);
  }

  private Object noted(Object value) {
    seen.add(value);
    return value;
  }

  private byte[] take(int length) {
    next += length;
    return Arrays.copyOfRange(bytes, next - length, next);
  }

  private String text() {
    char[] chars = new char[count()];
    for (int i = 0; i < chars.length; i++) {
      chars[i] = (char) number();
    }
    return new String(chars);
  }

  private int count() {
    return (int) number();
  }

  private long number() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte part = bytes[next++];
      value |= (part & 0x7FL) << shift;
      if (part >= 0) {
        return value;
      }
    }
  }
}
