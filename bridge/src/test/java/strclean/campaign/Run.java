package strclean.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What one run of a generated program showed.
 *
 * @param probes those before the first failure
 * @param failure the first report of the run-time checks or the sanitizer; empty if there is none
 * @param output all that it wrote, and its exit status
 */
record Run(List<Probe> probes, String failure, String output) {
  record Probe(int number, long value) {}

  private static final Pattern PROBE = Pattern.compile("probe (\\d+) (-?\\d+)");
  private static final Pattern FAILURE =
      Pattern.compile(": failed: |: audit: |ERROR: AddressSanitizer");

  static List<Run> allIn(String output) {
    return Stream.of(output.split("(?<=\nend of run \\d{1,5}\n)", 0)).map(Run::read).toList();
  }

  private static Run read(String output) {
    List<Probe> probes = new ArrayList<>();
    for (String line : output.lines().toList()) {
      Matcher probe = PROBE.matcher(line);
      if (probe.matches()) {
        probes.add(new Probe(Integer.parseInt(probe.group(1)), Long.parseLong(probe.group(2))));
      } else if (FAILURE.matcher(line).find()) {
        return new Run(probes, line, output);
      }
    }
    return new Run(probes, "", output);
  }

  boolean isClean() {
    return failure.isEmpty();
  }
}
