package strclean.crosscheck;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import strclean.check.CheckSite;
import strclean.export.Format;
import strclean.export.HornClauses;
import strclean.export.Precision;
import strclean.export.SvComp;
import strclean.json.JsonValue;
import strclean.results.CheckResult;
import strclean.results.Verdict;

/** A checker that the user describes: its command, its format, and how to read its answer. */
public final class ConfiguredChecker implements Checker {
  private final Executable executable;
  private final List<String> arguments;
  private final Format format;
  private final Pattern safe;
  private final Optional<Pattern> violated;

  public ConfiguredChecker(JsonValue description) {
    List<String> command = description.stringsOrEmpty("command");
    if (command.isEmpty()) {
      throw description.error("needs a \"command\"");
    }
    format = description.get("format").oneOf(Format.values(), Format::label);
    safe = pattern(description.get("safe"));
    violated = description.find("violated").map(ConfiguredChecker::pattern);
    executable =
        Executable.find(
            command.get(0),
            description.find("install").map(JsonValue::string).orElse("put it on the PATH"));
    arguments =
        command.stream()
            .skip(1)
            .map(
                word ->
                    word.replace("{file}", format.mainFile())
                        .replace("{property}", SvComp.PROPERTY_FILE))
            .toList();
  }

  private static Pattern pattern(JsonValue json) {
    try {
      return Pattern.compile(json.string(), Pattern.MULTILINE);
    } catch (PatternSyntaxException e) {
      throw json.error("is no regular expression: " + e.getDescription());
    }
  }

  @Override
  public List<CheckResult> check(Task task) {
    return task.askEach(task.checks(), site -> ask(task, site));
  }

  private CheckResult ask(Task task, CheckSite site) {
    Set<Integer> ids = Set.of(site.id());
    Reply reply =
        executable.run(arguments, format.files(task.program(), task.graph(), ids), task.limits());
    if (isSafe(reply) == isViolated(reply)) {
      return Checker.unknown(site, reply.reason());
    }
    if (isSafe(reply)) {
      return Checker.safe(site);
    }
    if (format == Format.CHC) {
      byte[] exact =
          new HornClauses(task.graph(), ids, Precision.FEWER_RUNS)
              .text()
              .getBytes(StandardCharsets.UTF_8);
      if (!isViolated(executable.run(arguments, Map.of(format.mainFile(), exact), task.limits()))) {
        return Checker.unknown(site, HornChecker.UNCONFIRMED);
      }
    }
    return new CheckResult(site, Verdict.VIOLATED, Checker.message(site, List.of()));
  }

  private boolean isSafe(Reply reply) {
    return reply.mishap().isEmpty() && safe.matcher(reply.text()).find();
  }

  private boolean isViolated(Reply reply) {
    return reply.mishap().isEmpty()
        && violated.filter(pattern -> pattern.matcher(reply.text()).find()).isPresent();
  }
}
