package strclean.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import strclean.files.Disk;
import strclean.frontend.CompilerOptions;
import strclean.integer.IntProgram;
import strclean.models.Library;
import strclean.results.CheckResult;
import strclean.results.Verdict;
import strclean.solver.Solver;

/**
 * The programs in testdata/verdicts get the verdicts that their comments state, under the models in
 * a file of the same name. A folder is one project.
 */
class VerdictsTest {
  private static final Pattern EXPECTATION =
      Pattern.compile("// (SAFE|OPEN|FINDING|WARNING|ERROR|UNPROVED)$");

  private static final Pattern ASSUMPTION = Pattern.compile("// ASSUMES (.+)");

  static List<Path> programs() {
    return Disk.list(Path.of("..", "testdata", "verdicts")).stream()
        .filter(file -> file.toString().endsWith(".c") || Files.isDirectory(file))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("programs")
  void linesGetTheirStatedVerdicts(Path program) throws IOException {
    Path models = Path.of(program.toString().replaceFirst("(\\.c)?$", ".model"));
    Library library = Pipeline.library(Stream.of(models).filter(Files::exists).toList());
    List<Path> files = Files.isDirectory(program) ? Disk.list(program) : List.of(program);
    CompilerOptions options = new CompilerOptions(List.of("cc"), List.of());
    List<Source> sources = files.stream().map(file -> new Source(file, options)).toList();
    IntProgram extracted = Pipeline.extract(Pipeline.instrument(sources, library), Job.PLAIN);
    List<CheckResult> results = Solver.solve(extracted, Solver.Options.DEFAULT).results();
    for (Path file : files) {
      List<String> lines = Files.readAllLines(file);
      requireVerdicts(
          lines,
          results.stream()
              .filter(each -> each.site().position().file().equals(file.toString()))
              .toList());
      lines.stream()
          .map(ASSUMPTION::matcher)
          .filter(Matcher::find)
          .forEach(
              stated ->
                  assertThat(extracted.assumptions())
                      .anyMatch(each -> each.contains(stated.group(1))));
    }
  }

  private static void requireVerdicts(List<String> lines, List<CheckResult> results) {
    List<String> wrong = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      int number = i + 1;
      Matcher expected = EXPECTATION.matcher(lines.get(i));
      List<CheckResult> onLine =
          results.stream().filter(result -> result.site().position().line() == number).toList();
      if (expected.find()
          && !meets(expected.group(1), onLine.stream().map(CheckResult::verdict).toList())) {
        wrong.add(
            "\n"
                + number
                + ": "
                + lines.get(i).strip()
                + " got "
                + onLine.stream()
                    .map(
                        result ->
                            result.verdict() == Verdict.SAFE
                                ? "safe"
                                : result.verdict().label() + ": " + result.message())
                    .toList());
      }
    }
    assertThat(wrong).isEmpty();
  }

  private static boolean meets(String expected, List<Verdict> verdicts) {
    boolean finding = verdicts.contains(Verdict.ERROR) || verdicts.contains(Verdict.WARNING);
    return switch (expected) {
      case "SAFE" -> Set.copyOf(verdicts).equals(Set.of(Verdict.SAFE));
      case "FINDING" -> finding;
      case "ERROR" -> verdicts.contains(Verdict.ERROR);
      case "WARNING" -> finding && !verdicts.contains(Verdict.ERROR);
      case "UNPROVED" -> verdicts.contains(Verdict.UNPROVED) && !finding;
      default -> finding || verdicts.contains(Verdict.UNPROVED);
    };
  }
}
