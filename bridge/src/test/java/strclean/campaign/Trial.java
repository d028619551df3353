package strclean.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import strclean.check.CheckKind;
import strclean.files.Scratch;
import strclean.frontend.CompilerOptions;
import strclean.pipeline.Pipeline;
import strclean.pipeline.Source;
import strclean.process.Command;
import strclean.process.Outcome;
import strclean.results.CheckResult;
import strclean.results.Verdict;

/**
 * Runs one generated program under the run-time checks, and holds the static verdicts against what
 * the runs saw. Each value that a probe showed becomes an assertion that it cannot occur, which
 * must not be proved; nor must the line on which a run first failed.
 */
record Trial(
    List<String> violations, String program, long proved, int failedLines, int valuesSeen) {
  private static final int RUNS = 24;
  private static final String PROBE = "PROBE(";
  private static final Pattern SHOWN = Pattern.compile("probe (\\d+) (-?\\d+)");
  private static final Pattern FAILURE = Pattern.compile("prog\\.c:(\\d+):");

  static Trial of(long seed) throws IOException {
    List<String> lines = StringPrograms.generate(seed);
    Map<Integer, Set<Long>> seen = new TreeMap<>();
    Set<Integer> failed = new TreeSet<>();
    try (Scratch scratch = new Scratch()) {
      Path source = scratch.folder().resolve("prog.c");
      Files.writeString(
          source,
          probed(
              lines,
              (line, value) -> "fprintf(stderr, \"probe " + line + " %ld\\n\", " + value + ");"));
      run(source, new Random(seed), seen, failed);
      String program =
          probed(lines, (line, value) -> denials(value, seen.getOrDefault(line, Set.of())));
      Files.writeString(source, program);
      List<CheckResult> results = Pipeline.check(source);
      List<String> violations = new ArrayList<>();
      results.stream()
          .filter(result -> result.site().kind() == CheckKind.ASSERT && isProved(result))
          .forEach(
              result ->
                  violations.add(
                      "a value that was seen is ruled out at "
                          + result.site().position().line()
                          + ":"
                          + result.site().position().column()));
      for (int line : failed) {
        if (results.stream()
            .filter(
                result ->
                    result.site().position().line() == line
                        && result.site().kind() != CheckKind.ASSERT)
            .allMatch(Trial::isProved)) {
          violations.add("line " + line + " failed in a run but is proved");
        }
      }
      long proved = results.stream().filter(result -> result.verdict() == Verdict.SAFE).count();
      return new Trial(
          violations,
          program,
          proved,
          failed.size(),
          seen.values().stream().mapToInt(Set::size).sum());
    }
  }

  private static boolean isProved(CheckResult result) {
    return result.verdict() == Verdict.SAFE || result.verdict() == Verdict.UNREACHABLE;
  }

  private static String denials(String value, Set<Long> seen) {
    StringBuilder code = new StringBuilder("{ long seen = " + value + ";");
    seen.forEach(
        each -> code.append(" if (getchar() == 1) { assert(seen != " + each + "); exit(0); }"));
    return code + " }";
  }

  private static String probed(List<String> lines, BiFunction<Integer, String, String> probe) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      text.append(
              line.startsWith(PROBE)
                  ? probe.apply(i + 1, "(long)" + line.substring(PROBE.length() - 1))
                  : line)
          .append('\n');
    }
    return text.toString();
  }

  private static void run(
      Path source, Random random, Map<Integer, Set<Long>> seen, Set<Integer> failed) {
    Source input = new Source(source, new CompilerOptions(List.of("cc"), List.of()));
    try (Scratch built = Scratch.holding(Pipeline.instrument(List.of(input)).files())) {
      Outcome build = Command.of("sh", "-c", "cc -w *.c -o program").in(built.folder()).run();
      if (!build.succeeded()) {
        throw new AssertionError(build.err());
      }
      for (int i = 0; i < RUNS; i++) {
        List<String> words = new ArrayList<>(List.of(built.folder().resolve("program").toString()));
        words.addAll(StringPrograms.arguments(random));
        read(
            Command.of(words).in(built.folder()).withTimeout(Duration.ofSeconds(20)).run().err(),
            seen,
            failed);
      }
    }
  }

  private static void read(String report, Map<Integer, Set<Long>> seen, Set<Integer> failed) {
    for (String line : report.lines().toList()) {
      Matcher shown = SHOWN.matcher(line);
      if (!shown.matches()) {
        Matcher failure = FAILURE.matcher(line);
        if (failure.find()) {
          failed.add(Integer.parseInt(failure.group(1)));
        }
        return;
      }
      seen.computeIfAbsent(Integer.parseInt(shown.group(1)), key -> new TreeSet<>())
          .add(Long.parseLong(shown.group(2)));
    }
  }
}
