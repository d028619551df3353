package strclean.diff;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import strclean.check.CheckKind;
import strclean.check.CheckSite;
import strclean.json.Json;
import strclean.report.Style;
import strclean.report.TextReport;
import strclean.results.CheckResult;
import strclean.results.OutputFolder;
import strclean.results.ResultFormat;
import strclean.results.StageResults;
import strclean.results.Verdict;
import strclean.source.InputException;

/** The verdicts in one output folder: a row for each check and a column for each result file. */
public record StageTable(List<String> stages, List<Row> rows) {
  /** One check, and the result of each stage that lists it. */
  public record Row(CheckSite site, Map<String, CheckResult> results, Agreement agreement) {
    private Row judged(boolean afterStrayMove) {
      List<Verdict> verdicts = results.values().stream().map(CheckResult::verdict).toList();
      return new Row(site, results, Agreement.of(verdicts, afterStrayMove));
    }
  }

  public static StageTable of(OutputFolder folder) {
    List<String> stages =
        folder.resultNames().stream().sorted(Comparator.comparingInt(StageTable::rank)).toList();
    if (stages.isEmpty()) {
      throw new InputException(
          folder.path("") + " has no results; `strclean check` and `strclean run` write them");
    }
    Map<Integer, Row> rows = new TreeMap<>();
    for (String stage : stages) {
      for (CheckResult check : folder.results(stage).checks()) {
        Row row =
            rows.computeIfAbsent(
                check.site().id(),
                id -> new Row(check.site(), new LinkedHashMap<>(), Agreement.AGREED));
        if (!check.cause().equals(CheckResult.NOT_ASKED)) {
          row.results().put(stage, check);
        }
      }
    }
    // Only after this kind of failure does a run go on, and proofs assume that none came before.
    boolean strayMove =
        rows.values().stream()
            .filter(row -> row.site().kind() == CheckKind.ARITHMETIC)
            .anyMatch(row -> row.judged(false).agreement() == Agreement.CONFIRMED);
    return new StageTable(
        stages, rows.values().stream().map(row -> row.judged(strayMove)).toList());
  }

  /** From the weakest domain to the default, then the checkers, then run time. */
  private static int rank(String stage) {
    return switch (stage) {
      case StageResults.SOLVER + "-sign" -> 0;
      case StageResults.SOLVER -> 2;
      case StageResults.RUNTIME -> 4;
      default -> stage.startsWith(StageResults.SOLVER + "-") ? 1 : 3;
    };
  }

  public long count(Agreement agreement) {
    return rows.stream().filter(row -> row.agreement() == agreement).count();
  }

  private List<Row> shown(boolean all) {
    return all
        ? rows
        : rows.stream()
            .filter(row -> row.agreement() != Agreement.AGREED)
            .sorted(Comparator.comparing(Row::agreement))
            .toList();
  }

  public String json(boolean all) {
    Map<String, Object> counts = Json.object();
    Stream.of(Agreement.values())
        .forEach(agreement -> counts.put(agreement.label(), count(agreement)));
    List<Object> checks = new ArrayList<>();
    for (Row row : shown(all)) {
      Map<String, Object> verdicts = Json.object();
      row.results().forEach((stage, check) -> verdicts.put(stage, check.verdict().label()));
      Map<String, Object> json = ResultFormat.json(row.site());
      json.put("verdicts", verdicts);
      json.put("agreement", row.agreement().label());
      checks.add(json);
    }
    return Json.text(
        Json.object(
            "format", ResultFormat.VERSION, "stages", stages, "counts", counts, "checks", checks));
  }

  public void print(PrintWriter out, Style style, boolean all) {
    List<Row> shown = shown(all);
    if (!shown.isEmpty()) {
      List<String> heading = new ArrayList<>(List.of("check", "position", "kind"));
      heading.addAll(stages);
      List<List<String>> cells = shown.stream().map(this::cells).toList();
      int[] widths =
          IntStream.range(0, heading.size())
              .map(
                  column ->
                      Stream.concat(Stream.of(heading), cells.stream())
                          .mapToInt(line -> line.get(column).length())
                          .max()
                          .orElse(0))
              .toArray();
      out.println(style.bold(padded(heading, widths) + "agreement"));
      for (int i = 0; i < shown.size(); i++) {
        out.println(
            Style.plain(padded(cells.get(i), widths)) + painted(shown.get(i).agreement(), style));
      }
    }
    out.println(
        TextReport.count(rows.size(), "check")
            + " in "
            + TextReport.count(stages.size(), "stage")
            + ": "
            + TextReport.count(count(Agreement.CONTRADICTION), "contradiction")
            + ", "
            + count(Agreement.CONFIRMED)
            + " confirmed at run time, "
            + TextReport.count(count(Agreement.FAULT) + count(Agreement.CONSEQUENCE), "other fault")
            + ", "
            + TextReport.count(count(Agreement.PRECISION), "difference")
            + " in precision");
  }

  private List<String> cells(Row row) {
    CheckSite site = row.site();
    List<String> cells =
        new ArrayList<>(
            List.of(Integer.toString(site.id()), site.position().toString(), site.kind().label()));
    stages.forEach(
        stage ->
            cells.add(
                Optional.ofNullable(row.results().get(stage))
                    .map(check -> check.verdict().label())
                    .orElse("-")));
    return cells;
  }

  private static String padded(List<String> cells, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(i -> cells.get(i) + " ".repeat(widths[i] - cells.get(i).length() + 2))
        .collect(Collectors.joining());
  }

  private static String painted(Agreement agreement, Style style) {
    return switch (agreement) {
      case CONTRADICTION -> style.of(Verdict.ERROR, agreement.name());
      case CONFIRMED, CONSEQUENCE, FAULT -> style.of(Verdict.WARNING, agreement.label());
      case PRECISION, AGREED -> agreement.label();
    };
  }
}
