package strclean.report;

import static strclean.json.Json.object;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import strclean.check.CheckKind;
import strclean.json.Json;
import strclean.results.CheckResult;
import strclean.results.SourceFiles;
import strclean.source.Position;

/** Findings as SARIF 2.1.0, with paths relative to the working folder. */
public record SarifReport(Review review, SourceFiles sources, String toolVersion) {
  private static final String SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";

  /** Unproved findings are left out unless {@code all} is set. */
  public byte[] write(boolean all) {
    Object driver =
        object(
            "name",
            "strclean",
            "semanticVersion",
            toolVersion,
            "rules",
            Stream.of(CheckKind.values()).map(SarifReport::rule).toList());
    List<Object> results =
        review.findings().stream()
            .filter(finding -> all || finding.isFault())
            .map(this::result)
            .toList();
    Object run =
        object(
            "tool", object("driver", driver), "columnKind", "utf16CodeUnits", "results", results);
    return Json.write(object("$schema", SCHEMA, "version", "2.1.0", "runs", List.of(run)));
  }

  private static Object rule(CheckKind kind) {
    Object description = object("text", description(kind));
    return object(
        "id", kind.label(),
        "shortDescription", description,
        "fullDescription", description,
        "help",
            object(
                "text",
                description(kind)
                    + " `strclean explain FILE --check ID` shows what is known there."),
        "defaultConfiguration", object("level", "warning"),
        "properties", object("tags", List.of("correctness", "security")));
  }

  private static String description(CheckKind kind) {
    return switch (kind) {
      case BOUNDS -> "An access leaves its array, member array or block.";
      case ARITHMETIC -> "A pointer is moved outside its buffer.";
      case TERMINATOR -> "A string has no terminator within its buffer.";
      case CAPACITY -> "A library call needs more room than a buffer has.";
      case OVERLAP -> "Source and destination overlap where they may not.";
      case NULL -> "A null pointer is used.";
      case LIFETIME ->
          "A freed block or a dead local is used, or something is freed that may not be.";
      case READ_ONLY -> "A literal is written.";
      case ASSERT -> "The program's own assertion fails.";
    };
  }

  private Object result(Finding finding) {
    CheckResult check = finding.check();
    Map<String, Object> location = location(finding.position());
    location.put(
        "logicalLocations", List.of(object("name", check.site().function(), "kind", "function")));
    Map<String, Object> result =
        object(
            "ruleId", check.site().kind().label(),
            "ruleIndex", List.of(CheckKind.values()).indexOf(check.site().kind()),
            "level",
                List.of("none", "note", "warning", "error").get(Finding.gravity(check.verdict())),
            "message", message(check.message()),
            "locations", List.of(location),
            "partialFingerprints", object("strclean/v1", finding.fingerprint()),
            "properties", object("check", check.site().id(), "verdict", check.verdict().label()));
    if (!check.calls().isEmpty()) {
      result.put(
          "codeFlows", List.of(object("threadFlows", List.of(object("locations", flow(check))))));
    }
    review
        .suppression(finding)
        .ifPresent(
            reason ->
                result.put(
                    "suppressions", List.of(object("kind", "inSource", "justification", reason))));
    if (review.isAccepted(finding)) {
      result.put(
          "suppressions", List.of(object("kind", "external", "justification", "in the baseline")));
    }
    return result;
  }

  /** In a message, square brackets start a link unless they are escaped. */
  private static Object message(String text) {
    return object("text", text.replaceAll("\\[([^\\]]*)](?=\\()", "\\\\[$1\\\\]"));
  }

  private List<Object> flow(CheckResult check) {
    List<Object> steps = new ArrayList<>();
    check.calls().forEach(call -> steps.add(step(call, "called from here", steps.size())));
    steps.add(step(check.site().position(), check.message(), steps.size()));
    return steps;
  }

  private Object step(Position position, String text, int depth) {
    Map<String, Object> location = location(position);
    location.put("message", message(text));
    return object("location", location, "nestingLevel", depth);
  }

  private Map<String, Object> location(Position position) {
    String path = Finding.plainPath(position.file());
    Object artifact =
        path.startsWith("/")
            ? object("uri", "file://" + encoded(path))
            : object("uri", encoded(path), "uriBaseId", "%SRCROOT%");
    int column =
        sources.line(position).isEmpty()
            ? position.column()
            : sources.before(position).length() + 1;
    Object region =
        object("startLine", Math.max(1, position.line()), "startColumn", Math.max(1, column));
    return object("physicalLocation", object("artifactLocation", artifact, "region", region));
  }

  private static String encoded(String path) {
    return URLEncoder.encode(path, StandardCharsets.UTF_8).replace("+", "%20").replace("%2F", "/");
  }
}
