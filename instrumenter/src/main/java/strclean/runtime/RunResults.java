package strclean.runtime;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strclean.check.CheckSite;
import strclean.runtime.Observation.Outcome;

/** Reads the results that instrumented programs write, which have one check on each line. */
public final class RunResults {
  /** The environment variable that names the file. */
  public static final String VARIABLE = "STRCLEAN_RESULTS";

  private static final Pattern ROW =
      Pattern.compile(
          "\\{\"id\": (\\d{1,9}),[^\n]*\"verdict\": \"(passed|failed)\", \"message\": \"([^\"]*)\"");
  private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");

  private RunResults() {}

  /** One observation for each check. If the program wrote no file, none of them was seen to run. */
  public static List<Observation> read(Path file, List<CheckSite> checks) throws IOException {
    Map<Integer, Observation> observations = new LinkedHashMap<>();
    checks.forEach(
        site ->
            observations.put(site.id(), new Observation(site, Outcome.NOT_RUN, site.message())));
    Matcher row =
        ROW.matcher(
            Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "");
    while (row.find()) {
      Outcome outcome = row.group(2).equals("failed") ? Outcome.FAILED : Outcome.PASSED;
      String message = unescaped(row.group(3));
      observations.computeIfPresent(
          Integer.valueOf(row.group(1)),
          (id, old) -> new Observation(old.site(), outcome, message));
    }
    return List.copyOf(observations.values());
  }

  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
