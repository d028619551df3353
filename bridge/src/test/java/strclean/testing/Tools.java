package strclean.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.util.List;
import strclean.process.Command;

/** Outside tools that judge what strclean writes. */
public final class Tools {
  private Tools() {}

  /** Skips the test, and says so, if the program is not installed. */
  public static void assumeInstalled(String program) {
    boolean installed = Command.of("sh", "-c", "command -v \"$0\"", program).run().succeeded();
    if (!installed) {
      System.err.println("Skipping a test that needs " + program + "; .ci/run installs it.");
    }
    assumeTrue(installed, program + " is not installed");
  }

  public static List<String> schemaViolations(String schema, String json) {
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(schema)
        .validate(json, InputFormat.JSON)
        .stream()
        .map(Object::toString)
        .toList();
  }
}
