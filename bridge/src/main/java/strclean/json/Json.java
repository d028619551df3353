package strclean.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import strclean.source.InputException;

/** JSON to and from maps, lists and plain values. A data binder would double the start-up time. */
public final class Json {
  private static final int DEEPEST = 20_000;

  private Json() {}

  /** An object with these keys and values in turn, to which more may be added. */
  public static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return object;
  }

  /** The text in UTF-8, with one line for each member and each element of a member. */
  public static byte[] write(Object tree) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = factory().createGenerator(bytes)) {
      out.setPrettyPrinter(new RowPrinter());
      write(tree, out);
      out.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static String text(Object tree) {
    return new String(write(tree), StandardCharsets.UTF_8);
  }

  private static void write(@Nullable Object tree, JsonGenerator out) throws IOException {
    if (tree instanceof Map<?, ?> object) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : object.entrySet()) {
        out.writeFieldName(member.getKey().toString());
        write(member.getValue(), out);
      }
      out.writeEndObject();
    } else if (tree instanceof Collection<?> array) {
      out.writeStartArray();
      for (Object element : array) {
        write(element, out);
      }
      out.writeEndArray();
    } else {
      out.writeObject(tree);
    }
  }

  /**
   * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. People write some of these
   * files, so comments and trailing commas are allowed, and so are stray bytes that nothing reads.
   */
  public static JsonValue read(byte[] bytes, String file) {
    try (JsonParser in = factory().createParser(withoutStrayBytes(bytes))) {
      if (in.nextToken() == null) {
        throw new InputException(file + " is empty");
      }
      Object tree = read(in);
      if (in.nextToken() != null) {
        throw new InputException(file + " has text after its JSON value");
      }
      return new JsonValue(tree, file, "the file");
    } catch (JsonEOFException e) {
      throw new InputException(file + " is cut off", e);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      String said = e.getOriginalMessage().replaceFirst(": enable `.*", "");
      throw new InputException(file + line + ": cut off or not JSON: " + said, e);
    } catch (IOException e) {
      throw new InputException(file + " is not JSON: " + e.getMessage(), e);
    }
  }

  /** The wider encodings, which the parser knows by their zeros, stay as they are. */
  private static byte[] withoutStrayBytes(byte[] bytes) throws CharacterCodingException {
    if (IntStream.range(0, Math.min(bytes.length, 4)).anyMatch(i -> bytes[i] == 0)) {
      return bytes;
    }
    return StandardCharsets.UTF_8
        .newDecoder()
        .onMalformedInput(CodingErrorAction.REPLACE)
        .replaceWith(JsonValue.STRAY_BYTE)
        .decode(ByteBuffer.wrap(bytes))
        .toString()
        // The second byte of a Shift-JIS letter may look like a backslash.
        .replace(JsonValue.STRAY_BYTE + "\\", JsonValue.STRAY_BYTE)
        .getBytes(StandardCharsets.UTF_8);
  }

  private static @Nullable Object read(JsonParser in) throws IOException {
    if (in.isExpectedStartObjectToken()) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      while (in.nextToken() != JsonToken.END_OBJECT) {
        String key = in.currentName();
        in.nextToken();
        object.put(key, read(in));
      }
      return object;
    }
    if (in.isExpectedStartArrayToken()) {
      List<@Nullable Object> array = new ArrayList<>();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        array.add(read(in));
      }
      return array;
    }
    return switch (in.currentToken()) {
      case VALUE_STRING -> in.getText();
      case VALUE_NUMBER_INT -> in.getBigIntegerValue();
      case VALUE_NUMBER_FLOAT -> in.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> in.getBooleanValue();
      default -> null;
    };
  }

  private static JsonFactory factory() {
    return JsonFactory.builder()
        .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
        .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
        .streamWriteConstraints(StreamWriteConstraints.builder().maxNestingDepth(DEEPEST).build())
        .build();
  }
}
