package strclean.results;

import java.util.Map;
import strclean.check.CheckKind;
import strclean.check.CheckSite;
import strclean.json.Json;
import strclean.json.JsonValue;
import strclean.source.Position;

/** Results as JSON, and the parts of it that other files share. */
public final class ResultFormat {
  public static final int VERSION = 1;

  private ResultFormat() {}

  public static byte[] write(StageResults results) {
    Map<String, Object> file =
        Json.object("format", VERSION, "stage", results.stage(), "sources", results.sources());
    putUnlessEmpty(file, "program", results.program());
    file.put("assumptions", results.assumptions());
    file.put("checks", results.checks().stream().map(ResultFormat::json).toList());
    return Json.write(file);
  }

  public static StageResults read(byte[] bytes, String fileName) {
    JsonValue file = Json.read(bytes, fileName).ofFormat(VERSION);
    return new StageResults(
        file.get("stage").string(),
        file.stringOrEmpty("sources"),
        file.stringOrEmpty("program"),
        file.stringsOrEmpty("assumptions"),
        file.get("checks").list().stream().map(ResultFormat::check).toList());
  }

  public static Map<String, Object> json(Position position) {
    return Json.object(
        "file", position.file(), "line", position.line(), "column", position.column());
  }

  /** Everything of the site but its message. */
  public static Map<String, Object> json(CheckSite site) {
    Map<String, Object> json = Json.object("id", site.id());
    json.putAll(json(site.position()));
    json.put("function", site.function());
    json.put("kind", site.kind().label());
    return json;
  }

  public static Map<String, Object> json(CheckResult check) {
    Map<String, Object> json = json(check.site());
    json.put("verdict", check.verdict().label());
    json.put("message", check.message());
    putUnlessEmpty(json, "cause", check.cause());
    putUnlessEmpty(json, "by", check.prover());
    if (!check.calls().isEmpty()) {
      json.put("calls", check.calls().stream().map(ResultFormat::json).toList());
    }
    if (!check.path().isEmpty()) {
      json.put("path", check.path().stream().map(ResultFormat::json).toList());
    }
    return json;
  }

  private static Map<String, Object> json(CheckResult.Step step) {
    Map<String, Object> json = json(step.position());
    json.put("values", step.values());
    return json;
  }

  public static Position position(JsonValue json) {
    return new Position(
        json.get("file").string(), json.get("line").integer(), json.get("column").integer());
  }

  public static CheckSite site(JsonValue json) {
    return new CheckSite(
        json.get("id").integer(),
        json.get("kind").oneOf(CheckKind.values(), CheckKind::label),
        position(json),
        json.get("function").string(),
        json.stringOrEmpty("message"));
  }

  private static CheckResult check(JsonValue json) {
    return new CheckResult(
        site(json),
        json.get("verdict").oneOf(Verdict.values(), Verdict::label),
        json.stringOrEmpty("message"),
        json.stringOrEmpty("cause"),
        json.listOrEmpty("calls").stream().map(ResultFormat::position).toList(),
        json.stringOrEmpty("by"),
        json.listOrEmpty("path").stream()
            .map(step -> new CheckResult.Step(position(step), step.stringOrEmpty("values")))
            .toList());
  }

  private static void putUnlessEmpty(Map<String, Object> json, String key, String value) {
    if (!value.isEmpty()) {
      json.put(key, value);
    }
  }
}
