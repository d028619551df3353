package strclean.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import strclean.check.CheckSite;
import strclean.diff.StageTable;
import strclean.files.Disk;
import strclean.json.Json;
import strclean.report.Finding;
import strclean.report.Review;
import strclean.results.CheckResult;
import strclean.results.OutputFolder;
import strclean.results.ResultFormat;
import strclean.results.SourceFiles;
import strclean.solver.Solution;
import strclean.source.Position;

/** One page that holds everything: its script lays out the data, and never treats it as markup. */
public final class HtmlReport {
  private HtmlReport() {}

  /** The solution gives the ranges at each check; there is none without an integer program. */
  public static byte[] write(OutputFolder folder, Review review, Optional<Solution> solution) {
    StageTable table = StageTable.of(folder);
    Map<Integer, String> ranges = solution.map(KnownRanges::of).orElse(Map.of());
    Map<Position, String> excuses = new HashMap<>();
    for (Finding finding : review.findings()) {
      if (review.isExcused(finding)) {
        excuses.put(
            finding.position(),
            review
                .suppression(finding)
                .map(reason -> "suppressed: " + reason)
                .orElse("accepted by the baseline"));
      }
    }
    SourceFiles sources = folder.sourceFiles();
    Map<String, Object> data =
        Json.object(
            "stages", table.stages(),
            "main", folder.mainResultName(),
            "assumptions", folder.results(folder.mainResultName()).assumptions(),
            "sources",
                table.rows().stream()
                    .map(row -> row.site().position().file())
                    .distinct()
                    .map(file -> text(file, sources.lines(file)))
                    .toList(),
            "instrumented",
                texts(
                    Disk.list(folder.path(OutputFolder.INSTRUMENTED)).stream()
                        .filter(
                            file ->
                                file.getFileName().toString().matches("(?s)(?!strclean).*\\.c"))),
            "integer", texts(Stream.of(folder.path(OutputFolder.PROGRAM)).filter(Files::exists)),
            "checks", table.rows().stream().map(row -> check(row, ranges, excuses)).toList());
    String page =
        resource("page.html")
            .replace("/*style*/", resource("page.css"))
            .replace("/*script*/", resource("pane.js") + resource("page.js"));
    return page.replace("/*data*/", Json.text(data).replace("<", "\\u003c")).getBytes(UTF_8);
  }

  private static List<Object> texts(Stream<Path> files) {
    SourceFiles disk = new SourceFiles(SourceFiles::fromDisk);
    return files
        .map(file -> text(file.getFileName().toString(), disk.lines(file.toString())))
        .toList();
  }

  private static Object text(String name, List<String> lines) {
    return Json.object("name", name, "lines", lines);
  }

  private static Object check(
      StageTable.Row row, Map<Integer, String> ranges, Map<Position, String> excuses) {
    CheckSite site = row.site();
    Map<String, Object> json = ResultFormat.json(site);
    Map<String, Object> stages = Json.object();
    row.results()
        .forEach(
            (stage, result) ->
                stages.put(stage, List.of(result.verdict().label(), result.message())));
    json.put("stages", stages);
    json.put(
        "calls",
        row.results().values().stream()
            .map(CheckResult::calls)
            .flatMap(List::stream)
            .map(Position::toString)
            .distinct()
            .toList());
    json.put("ranges", ranges.getOrDefault(site.id(), ""));
    json.put("excuse", excuses.getOrDefault(site.position(), ""));
    return json;
  }

  private static String resource(String name) {
    return new String(Disk.resource(HtmlReport.class, name), UTF_8);
  }
}
