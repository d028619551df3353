package strclean.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import strclean.check.CheckKind;
import strclean.check.CheckSite;
import strclean.files.Fingerprint;
import strclean.results.CheckResult;
import strclean.results.SourceFiles;
import strclean.results.Verdict;
import strclean.source.Position;

/**
 * One operation that is not proved clean, shown by the gravest of its checks.
 *
 * @param fingerprint the same for the same finding after its line has moved or been indented anew
 */
public record Finding(CheckResult check, String fingerprint) {
  private static final Comparator<Position> BY_PLACE =
      Comparator.comparing(Position::file)
          .thenComparingInt(Position::line)
          .thenComparingInt(Position::column);

  /** The findings among these results, unproved ones included, in the order of the source. */
  public static List<Finding> among(List<CheckResult> results, SourceFiles sources) {
    Map<Position, CheckResult> gravest = new TreeMap<>(BY_PLACE);
    for (CheckResult result : results) {
      if (gravity(result.verdict()) > 0) {
        gravest.merge(
            result.site().position(),
            result,
            (first, later) -> saysMore(later, first) ? later : first);
      }
    }
    Map<String, Integer> occurrences = new HashMap<>();
    List<Finding> findings = new ArrayList<>();
    for (CheckResult result : gravest.values()) {
      CheckSite site = result.site();
      String line = sources.line(site.position());
      String key =
          String.join(
              "\n",
              plainPath(site.position().file()),
              site.function(),
              site.kind().label(),
              withoutLayout(line));
      findings.add(
          new Finding(
              result, Fingerprint.of(key + "\n" + occurrences.merge(key, 1, Integer::sum))));
    }
    return findings;
  }

  /** 3 for a certain fault, 2 for a likely one, 1 for an open check and 0 for the rest. */
  public static int gravity(Verdict verdict) {
    return switch (verdict) {
      case ERROR, FAILED -> 3;
      case WARNING, VIOLATED -> 2;
      case UNPROVED, UNKNOWN -> 1;
      case SAFE, UNREACHABLE, PASSED, NOT_RUN -> 0;
    };
  }

  /** The path relative to the working folder if it is below it, however the user spelled it. */
  public static String plainPath(String file) {
    String here = Path.of("").toAbsolutePath() + "/";
    return (file.startsWith(here) ? file.substring(here.length()) : file)
        .replaceAll("(?<![^/])\\./", "");
  }

  /** Of an operation that rests on unknowns, the room that it needs says the most. */
  private static boolean saysMore(CheckResult later, CheckResult first) {
    return (later.verdict() == Verdict.UNPROVED && first.verdict() == Verdict.UNPROVED)
        ? isAboutRoom(later) && !isAboutRoom(first)
        : gravity(later.verdict()) > gravity(first.verdict());
  }

  private static boolean isAboutRoom(CheckResult result) {
    return result.site().kind() == CheckKind.CAPACITY || result.site().kind() == CheckKind.BOUNDS;
  }

  private static String withoutLayout(String line) {
    return line.replaceAll("/\\*.*?\\*/|//.*|\\s+", "");
  }

  public Position position() {
    return check.site().position();
  }

  /** Whether it is shown without being asked for. */
  public boolean isFault() {
    return gravity(check.verdict()) >= gravity(Verdict.WARNING);
  }
}
