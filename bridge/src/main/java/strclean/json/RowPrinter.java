package strclean.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/** Breaks lines on the two outer levels only, so that one check or edge is one line to grep. */
final class RowPrinter extends MinimalPrettyPrinter {
  private static final long serialVersionUID = 1L;
  private static final int BROKEN_LEVELS = 2;

  @Override
  public void beforeObjectEntries(JsonGenerator out) throws IOException {
    space(out, 0, "");
  }

  @Override
  public void beforeArrayValues(JsonGenerator out) throws IOException {
    space(out, 0, "");
  }

  @Override
  public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
    out.writeRaw(": ");
  }

  @Override
  public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
    writeArrayValueSeparator(out);
  }

  @Override
  public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
    out.writeRaw(',');
    space(out, 0, " ");
  }

  @Override
  public void writeEndObject(JsonGenerator out, int size) throws IOException {
    end(out, size, '}');
  }

  @Override
  public void writeEndArray(JsonGenerator out, int size) throws IOException {
    end(out, size, ']');
  }

  private static void end(JsonGenerator out, int size, char bracket) throws IOException {
    if (size > 0) {
      space(out, 1, "");
    }
    out.writeRaw(bracket);
  }

  private static void space(JsonGenerator out, int outdent, String inline) throws IOException {
    int depth = out.getOutputContext().getNestingDepth();
    out.writeRaw(depth <= BROKEN_LEVELS ? "\n" + "  ".repeat(depth - outdent) : inline);
  }
}
