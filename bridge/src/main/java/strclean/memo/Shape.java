package strclean.memo;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import strclean.c.Qualifiers;
import strclean.c.Span;
import strclean.c.Struct;
import strclean.c.Symbol;
import strclean.c.Type;

/**
 * How to take an object of one class apart and to make one.
 *
 * @param constructor a record's canonical one
 */
record Shape(Class<?> type, List<Field> fields, @Nullable Constructor<?> constructor) {
  private static final ClassValue<Shape> KNOWN =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return study(type);
        }
      };

  static Shape of(Class<?> type) {
    return KNOWN.get(type);
  }

  private static Shape study(Class<?> type) {
    if (!type.isRecord() && type != Symbol.class && type != Struct.class) {
      throw new IllegalArgumentException("cannot pack " + type);
    }
    try {
      Field[] fields =
          Arrays.stream(type.getDeclaredFields())
              .filter(field -> !Modifier.isStatic(field.getModifiers()))
              .toArray(Field[]::new);
      Field.setAccessible(fields, true);
      Constructor<?> constructor = null;
      if (type.isRecord()) {
        constructor =
            type.getDeclaredConstructor(
                Arrays.stream(fields).map(Field::getType).toArray(Class<?>[]::new));
        constructor.setAccessible(true);
      }
      return new Shape(type, List.of(fields), constructor);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A symbol or a struct whose fields are yet to be set. */
  Object blank() {
    return type == Struct.class
        ? new Struct("", false)
        : new Symbol("", new Type.None(), Qualifiers.NONE, Symbol.Storage.STATIC, new Span(0, 0));
  }
}
