package strclean.json;

import java.math.BigInteger;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strclean.source.InputException;

/** A value read from a JSON file. Asking for the wrong shape gives an error that names the file. */
public final class JsonValue {
  /** Stands for a byte that is not UTF-8. Unicode keeps this code for such private use. */
  static final String STRAY_BYTE = "\uFDD0";

  private final @Nullable Object value;
  private final String file;
  private final String place;

  JsonValue(@Nullable Object value, String file, String place) {
    this.value = value;
    this.file = file;
    this.place = place;
  }

  /** This object, if its member {@code format} is the given version. */
  public JsonValue ofFormat(int version) {
    int found = get("format").integer();
    if (found != version) {
      throw error("has format " + found + ", and this strclean reads format " + version);
    }
    return this;
  }

  public JsonValue get(String key) {
    return find(key).orElseThrow(() -> error("lacks \"" + key + "\""));
  }

  public Optional<JsonValue> find(String key) {
    Object member = as(Map.class, "an object").get(key);
    return Optional.ofNullable(member).map(found -> new JsonValue(found, file, '"' + key + '"'));
  }

  /** The member's string, which is empty if there is no such member. */
  public String stringOrEmpty(String key) {
    return find(key).map(JsonValue::string).orElse("");
  }

  /** The member's elements, which are none if there is no such member. */
  public List<JsonValue> listOrEmpty(String key) {
    return find(key).map(JsonValue::list).orElse(List.of());
  }

  public List<String> stringsOrEmpty(String key) {
    return listOrEmpty(key).stream().map(JsonValue::string).toList();
  }

  public List<String> keys() {
    Map<?, ?> object = as(Map.class, "an object");
    return object.keySet().stream().map(Object::toString).toList();
  }

  public List<JsonValue> list() {
    List<?> array = as(List.class, "an array");
    return IntStream.range(0, array.size())
        .mapToObj(
            i ->
                new JsonValue(
                    array.get(i),
                    file,
                    place.startsWith("element") ? place : "element " + (i + 1) + " of " + place))
        .toList();
  }

  public boolean isString() {
    return value instanceof String;
  }

  public boolean isList() {
    return value instanceof List;
  }

  public String string() {
    String text = as(String.class, "a string");
    if (text.contains(STRAY_BYTE)) {
      throw error("is not UTF-8; convert the file with `iconv -f ITS_ENCODING -t UTF-8`");
    }
    return text;
  }

  public Path path() {
    try {
      return Path.of(string());
    } catch (InvalidPathException e) {
      throw error("is not a path: " + e.getReason());
    }
  }

  public BigInteger bigInteger() {
    return as(BigInteger.class, "a whole number");
  }

  public int integer() {
    if (bigInteger().bitLength() >= Integer.SIZE) {
      throw error("is too large");
    }
    return bigInteger().intValue();
  }

  /** The constant whose label this string is. */
  public <T> T oneOf(T[] choices, Function<T, String> label) {
    String text = string();
    for (T choice : choices) {
      if (label.apply(choice).equals(text)) {
        return choice;
      }
    }
    throw error("is \"" + text + "\", not one of " + Arrays.stream(choices).map(label).toList());
  }

  public InputException error(String complaint) {
    return new InputException(file + ": " + place + " " + complaint);
  }

  private <T> T as(Class<T> shape, String name) {
    if (!shape.isInstance(value)) {
      throw error("is not " + name);
    }
    return shape.cast(value);
  }
}
